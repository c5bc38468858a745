using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Web;

namespace SupplyChainAgents.Coordinator.Api;

/// <summary>The web server of <c>sca serve</c> and of the deployed coordinator.</summary>
public static class ApiServer
{
    public const string Prefix = "/api/v1";

    /// <summary>The empty builder reads no configuration, so no stray setting can open another address.</summary>
    public static WebApplicationBuilder NewBuilder(ApiOptions options)
    {
        var endpoint = options.Endpoint();
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(endpoint);
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = ApiOptions.MostRequestBytes;
        });
        builder.Services.AddRouting();
        builder.Services.AddOpenApi(openApi => openApi.AddDocumentTransformer((document, _, _) =>
        {
            document.Info = new() { Title = "SupplyChainAgents", Version = Product.Version, Description = "With SCA_API_KEY set, send Authorization: Bearer KEY." };
            return Task.CompletedTask;
        }));
        builder.Services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        builder.Services.ConfigureHttpJsonOptions(json =>
        {
            var serializer = json.SerializerOptions;
            serializer.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
            serializer.NumberHandling = JsonNumberHandling.Strict;
            serializer.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
            serializer.RespectNullableAnnotations = true;
            serializer.RespectRequiredConstructorParameters = true;
        });
        return builder;
    }

    /// <summary>Serves an embedded coordinator. Dispose the result to stop.</summary>
    public static async Task<WebApplication> Start(EmbeddedCoordinator coordinator, ApiOptions options, CancellationToken cancellation)
    {
        var app = NewBuilder(options).Build();
        app.MapApi(coordinator.Service, options);
        await app.StartAsync(cancellation);
        return app;
    }

    internal static void MapApi(this WebApplication app, RunService runs, ApiOptions options)
    {
        app.Use(ApiErrors.Answer);
        app.Use(new RequestGuard(options).Check);
        app.MapOpenApi(Prefix + "/openapi.json");
        var api = app.MapGroup(Prefix);
        ScenarioRoutes.Map(api);
        RunRoutes.Map(api.MapGroup("/runs"), runs, app.Lifetime.ApplicationStopping);
        RunRoutes.MapDeals(api, runs);
        PartyRoutes.Map(api, runs);
        DraftRoutes.Map(api);
        PlayRoutes.Map(api.MapGroup("/runs/{run}"), runs);
        WebPage.Map(app);
    }
}
