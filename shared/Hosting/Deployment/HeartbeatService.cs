using System.Diagnostics;
using MassTransit;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Hosting.Bus;
using SupplyChainAgents.Hosting.Desks;

namespace SupplyChainAgents.Hosting.Deployment;

/// <summary>What every deployed process does by the clock: it looks at its database, stops the solves of ended runs, and sends a heartbeat.</summary>
internal sealed class HeartbeatService(
    ServiceSettings settings, Database database, PostgresDeskStore desks, Workload workload, Workers workers, IBusControl bus, IPost post,
    ILogger<HeartbeatService> log)
    : BackgroundService, IHealthCheck
{
    private const string NoDatabase = "it cannot use its database";
    private const int BeatsUntilIdle = 2;

    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan TombstoneAge = TimeSpan.FromDays(7);
    private static readonly TimeSpan CopyAge = TimeSpan.FromSeconds(10);

    private volatile string? _trouble = NoDatabase;
    private long? _pruned;

    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
        Task.FromResult(_trouble is { } trouble ? HealthCheckResult.Unhealthy(trouble) : HealthCheckResult.Healthy());

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(settings.Heartbeat);
        do
        {
            desks.DropCopiesUnusedFor(CopyAge);
            var heartbeat = await Examine(workload.Report(), stoppingToken);
            _trouble = heartbeat.Trouble;
            // A process that is not reading its queues must not vouch for its service.
            if (bus.CheckHealth().Status == BusHealthStatus.Healthy)
                await Send(heartbeat, stoppingToken);
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    private async Task<Heartbeat> Examine(Heartbeat heartbeat, CancellationToken shutdown)
    {
        if (!database.Migrated.IsCompleted)
            return heartbeat with { Trouble = NoDatabase };
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(shutdown);
        timeout.CancelAfter(TimeLimit);
        try
        {
            var idle = await desks.IdleFor(BeatsUntilIdle * settings.Heartbeat, timeout.Token);
            // Only one replica is told that a run has ended. The others learn it here.
            foreach (var run in heartbeat.Working.Where(run => !run.Run.Contains('\0')))
            {
                if (await desks.IsOver(run, timeout.Token))
                    workers.Stop(run.Run, run.Attempt);
            }
            if (_pruned is not { } last || Stopwatch.GetElapsedTime(last) > TimeSpan.FromHours(1))
            {
                _pruned = Stopwatch.GetTimestamp();
                await desks.PruneTombstones(TombstoneAge, timeout.Token);
            }
            return heartbeat with { Idle = idle };
        }
        catch (Exception error) when (!shutdown.IsCancellationRequested)
        {
            if (_trouble is null)
                log.LogWarning("The database cannot be used: {Cause}", error.Message);
            return heartbeat with { Trouble = NoDatabase };
        }
    }

    private async Task Send(Heartbeat heartbeat, CancellationToken shutdown)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(shutdown);
        timeout.CancelAfter(TimeLimit);
        try
        {
            await post.Send([new(new("", 0, 0), new("", settings.Queue), Address.Coordinator, 0, [new(0, 0, heartbeat)])], timeout.Token);
        }
        catch (Exception error) when (!shutdown.IsCancellationRequested)
        {
            log.LogWarning("A heartbeat was not sent: {Cause}", error.Message);
        }
    }
}
