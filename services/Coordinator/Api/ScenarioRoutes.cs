using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Coordinator.Api;

internal sealed record ModelInfo(string Name, string Summary, IReadOnlyList<string> Policies, string Starter);

/// <summary>The routes that concern scenarios and store nothing.</summary>
internal static class ScenarioRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/models", () => ModelFormat.All.Select(format => new ModelInfo(format.Name, format.Summary, format.PolicyNames, format.Starter)))
            .WithSummary("The models, each with its policies and a starter scenario");

        api.MapPost("/check", (RunRequest request) =>
            {
                request.Check();
                return StudyOutline.Of(Study.Load(request.Scenario));
            })
            .WithSummary("Validate a scenario and say what it would run")
            .Produces<StudyOutline>()
            .Produces<ApiError>(StatusCodes.Status400BadRequest);
    }
}
