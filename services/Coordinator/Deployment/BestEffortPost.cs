using Microsoft.Extensions.Logging;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Bus;

namespace SupplyChainAgents.Coordinator.Deployment;

/// <summary>For openings and endings, which the watchdog sends again if they are lost. It gives up soon, so no request waits for a broker that is away.</summary>
internal sealed class BestEffortPost(IPost post, ILogger<BestEffortPost> log) : IPost
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(3);

    public async Task Send(IEnumerable<Parcel> parcels, CancellationToken cancellation)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(TimeLimit);
        try
        {
            await post.Send(parcels, timeout.Token);
        }
        catch (Exception) when (timeout.IsCancellationRequested)
        {
            log.LogWarning("The broker did not take some parcels in time; the watchdog will send them.");
        }
    }
}
