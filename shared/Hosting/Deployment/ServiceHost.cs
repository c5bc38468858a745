using System.Net;
using MassTransit;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Hosting.Bus;
using SupplyChainAgents.Hosting.Desks;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Scenarios.Sealed;

namespace SupplyChainAgents.Hosting.Deployment;

/// <summary>A service as a process of its own: bus, database, health and telemetry, wired once for all of them.</summary>
public static class ServiceHost
{
    public static Task<int> RunAgent(AgentServiceDefinition definition) => Run(definition.Name, settings =>
    {
        var own = definition with { Name = settings.Queue, Seal = SealOf(definition.Name, settings) };
        return Build(settings, (desks, workers) => new AgentService(own, desks, workers));
    });

    /// <summary>Runs until it is told to stop, and returns the exit status: 2 for a wrong setting.</summary>
    public static async Task<int> Run(string service, Func<ServiceSettings, WebApplication> build)
    {
        try
        {
            var settings = new ServiceSettings(service, Environment.GetEnvironmentVariable);
            // Steps block their threads, and the pool adds more only slowly.
            ThreadPool.GetMinThreads(out var workerThreads, out var completionThreads);
            ThreadPool.SetMinThreads(Math.Max(workerThreads, settings.Slots + 8), completionThreads);
            await using var app = build(settings);
            await Start(app);
            await app.WaitForShutdownAsync();
            return 0;
        }
        catch (Exception error) when (error is SettingException or InputException or IOException)
        {
            await Console.Error.WriteLineAsync($"error: {error.Message}");
            return error is IOException ? 1 : 2;
        }
    }

    /// <summary>The caller adds the <see cref="Service"/> that answers the parcels.</summary>
    /// <param name="connections">The size of the database pool, unless the connection string gives one.</param>
    public static IServiceCollection AddDeployment(this IServiceCollection services, ServiceSettings settings, int connections)
    {
        services.AddTelemetry(settings);
        services.AddRabbitBus(settings);
        services.Configure<MassTransitHostOptions>(bus =>
        {
            bus.ConsumerStopTimeout = TimeSpan.FromMilliseconds(100);
            bus.StopTimeout = TimeSpan.FromSeconds(3);
        });
        services.AddHealthChecks().AddCheck<HeartbeatService>("database");
        return services
            .AddSingleton(settings)
            .AddSingleton(_ => new Database(settings.Database, connections, settings.Password))
            .AddSingleton(DeskSchema.Tables)
            .AddSingleton(new Workers(settings.Threads))
            .AddSingleton(new Workload(settings.Slots))
            .AddSingleton<Outages>()
            .AddSingleton<PostgresDeskStore>()
            .AddSingleton<PartStore>()
            .AddSingleton<Publisher>()
            .AddSingleton<IPost, RabbitPost>()
            .AddSingleton<Inbox>()
            .AddSingleton<HeartbeatService>()
            .AddHostedService(provider => provider.GetRequiredService<HeartbeatService>());
    }

    /// <summary>A host whose web server answers only for its health.</summary>
    internal static WebApplication Build(ServiceSettings settings, Func<IDeskStore, Workers, Service> service)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        var endpoint = HealthEndpoint(settings);
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(endpoint));
        builder.Services.AddRouting().AddDeployment(settings, connections: 8)
            .AddSingleton(provider => service(provider.GetRequiredService<PostgresDeskStore>(), provider.GetRequiredService<Workers>()));
        return builder.Build();
    }

    /// <summary>The health endpoints and the heartbeat work at once; parcels wait until the database has been reached and migrated.</summary>
    internal static async Task Start(WebApplication app)
    {
        app.MapHealthChecks("/health/live", new() { Predicate = _ => false });
        app.MapHealthChecks("/health/ready", new() { ResultStatusCodes = { [HealthStatus.Degraded] = StatusCodes.Status503ServiceUnavailable } });
        await app.StartAsync();
        var services = app.Services;
        var shutdown = app.Lifetime.ApplicationStopping;
        var database = services.GetRequiredService<Database>();
        try
        {
            await services.GetRequiredService<Outages>().Retry(() => database.Migrate(services.GetServices<Schema>(), shutdown), shutdown);
        }
        catch (OperationCanceledException) when (shutdown.IsCancellationRequested)
        {
            // It was stopped while it waited for its database.
        }
    }

    private static (PrivateFile, string)? SealOf(string service, ServiceSettings settings)
    {
        if (settings.PrivateFile is not { } path)
            return settings.Queue == service ? null : throw new SettingException("SCA_PRIVATE_FILE", $"it is not set, and {settings.Queue} is a sealed party's queue");
        var file = ScenarioFile.LoadPrivate(path, service);
        return settings.Queue == $"{service}.{file.Party}"
            ? (file, settings.Broker.UserInfo)
            : throw new SettingException("SCA_QUEUE", $"the private file is {file.Party}'s, so the queue must be {service}.{file.Party}");
    }

    private static IPEndPoint HealthEndpoint(ServiceSettings settings)
    {
        const string Example = "http://127.0.0.1:8081";
        var listen = settings.Address("SCA_LISTEN", Example, "http") ?? new("http://127.0.0.1:0");
        return IPAddress.TryParse(listen.Host == "localhost" ? "127.0.0.1" : listen.IdnHost, out var address)
            ? new(address, listen.Port)
            : throw new SettingException("SCA_LISTEN", $"it is not an address to listen on; write it like {Example}");
    }
}
