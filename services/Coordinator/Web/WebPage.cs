using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using SupplyChainAgents.Coordinator.Api;
using SupplyChainAgents.Coordinator.Runs;

namespace SupplyChainAgents.Coordinator.Web;

internal static class WebPage
{
    public static void Map(WebApplication app, RouteGroupBuilder api, RunService runs) =>
        app.MapGet("/", () => TypedResults.Redirect($"{ApiServer.Prefix}/openapi.json")).ExcludeFromDescription();
}
