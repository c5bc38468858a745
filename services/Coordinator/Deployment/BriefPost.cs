using Microsoft.Extensions.Logging;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Bus;

namespace SupplyChainAgents.Coordinator.Deployment;

/// <summary>For openings and endings, which the watchdog sends again if they are lost. It gives up soon, so no request waits for a broker that is away.</summary>
internal sealed class BriefPost(IPost post, ILogger<BriefPost> log) : IPost
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    public async Task Send(IEnumerable<Parcel> parcels, CancellationToken cancellation)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(Patience);
        try
        {
            await post.Send(parcels, patience.Token);
        }
        catch (Exception) when (patience.IsCancellationRequested)
        {
            log.LogWarning("The broker did not take some parcels in time; the watchdog will send them.");
        }
    }
}
