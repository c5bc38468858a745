using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Scenarios.SalesFiles;
using SupplyChainAgents.Scenarios.Schema;
using SupplyChainAgents.Web;

namespace SupplyChainAgents.Coordinator.Api;

/// <param name="Outline">Null if there are errors.</param>
internal sealed record Review(StudyOutline? Outline, IReadOnlyList<InputError> Errors);

/// <summary>The routes behind the editor: what to start from, and what is wrong with a draft.</summary>
internal static class DraftRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/examples", () => Example.All).WithSummary("The example scenarios");

        api.MapGet("/examples/{**path}", (string path) => TypedResults.Bytes(
                Example.File(path) ?? throw new RefusedException(Refusal.NotFound, $"There is no example file '{path}'."), "application/octet-stream"))
            .WithSummary("An example scenario, or a table that one names");

        api.MapGet("/schema", () => TypedResults.Text(ScenarioSchema.Json, "application/json")).WithSummary("The JSON Schema of scenarios, with each key's meaning");

        api.MapPost("/sales-file", Survey).WithSummary("How a sales file would be read, and a scenario for it");

        api.MapPost("/review", Review).WithSummary("As /check, but a wrong scenario is an ordinary answer that lists its errors");
    }

    private static SalesSurvey Survey(SalesFile file) =>
        file is { FileName.Length: > 0, Content: not null, Given: not null } && file.Given.Values.All(value => value is not null)
            ? SalesSurvey.Of(file)
            : throw new InputException(new("request"), "", "give file_name, the file as content in base64, and optionally given, whose values are text");

    private static Review Review(RunRequest request)
    {
        try
        {
            request.Check();
            return new(StudyOutline.Of(Study.Load(request.Scenario)), []);
        }
        catch (InputException wrong)
        {
            return new(null, wrong.Errors);
        }
    }
}
