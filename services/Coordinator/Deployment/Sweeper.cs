using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using SupplyChainAgents.Coordinator.Plays;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Hosting.Deployment;

namespace SupplyChainAgents.Coordinator.Deployment;

/// <summary>Lets each replica of the coordinator forget the runs that another one has ended.</summary>
internal sealed class Sweeper(CoordinatorService coordinator, ServiceSettings settings, BestEffortPost post, ILogger<Sweeper> log) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(settings.Heartbeat);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                await post.Send(coordinator.Sweep(), stoppingToken);
            }
            catch (Exception error) when (Outages.IsOutage(error))
            {
                log.LogDebug("A sweep is left out: {Cause}", error.Message);
            }
        }
    }
}
