using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Coordinator.Api;
using SupplyChainAgents.Coordinator.Plays;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Coordinator.Storage;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Hosting.Bus;
using SupplyChainAgents.Hosting.Deployment;
using SupplyChainAgents.Hosting.Desks;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Coordinator.Deployment;

/// <summary>The coordinator as a process of its own: its queue, its store on PostgreSQL, the watchdog and the HTTP API.</summary>
internal static class CoordinatorHost
{
    public static async Task<int> Run()
    {
        try
        {
            return await ServiceHost.Run(Services.Coordinator, Build);
        }
        catch (InputException error)
        {
            await Console.Error.WriteLineAsync($"error: {error.Message}");
            return 2;
        }
    }

    private static WebApplication Build(ServiceSettings settings)
    {
        if (settings.Queue != Services.Coordinator)
            throw new SettingException("SCA_QUEUE", "the coordinator's queue cannot be changed");
        var api = ApiOptions.FromEnvironment();
        var builder = ApiServer.NewBuilder(api);
        var silence = settings.Seconds("SCA_SILENCE_SECONDS", 60, least: 6 * settings.Heartbeat.TotalSeconds, most: 86_400);
        builder.Services.AddDeployment(settings, connections: 16)
            .AddSingleton(new Schema(typeof(PostgresRunSchema)))
            .AddSingleton(new RunServiceOptions(settings.Count("SCA_IN_FLIGHT", 8, most: 10_000)))
            .AddSingleton(new FailureDetector(silence, settings.Heartbeat))
            .AddSingleton(provider => new RunStore(provider.GetRequiredService<Database>().Open))
            .AddSingleton(provider => new CoordinatorService(
                provider.GetRequiredService<RunStore>(), provider.GetRequiredService<PostgresDeskStore>(), provider.GetRequiredService<Workers>())
            {
                InFlight = provider.GetRequiredService<RunServiceOptions>().InFlight,
            })
            .AddSingleton<Service>(provider => provider.GetRequiredService<CoordinatorService>())
            .AddSingleton<BestEffortPost>()
            .AddSingleton<IHeartbeatListener, Watchdog>()
            .AddHostedService<Sweeper>();
        var app = builder.Build();
        app.MapApi(ActivatorUtilities.CreateInstance<RunService>(app.Services, app.Services.GetRequiredService<BestEffortPost>()), api);
        return app;
    }
}
