using SupplyChainAgents.Contracts;

namespace SupplyChainAgents.Hosting.Bus;

/// <summary>Sends parcels to the queues of their receivers.</summary>
public interface IPost
{
    /// <summary>Completes once the transport has taken every parcel.</summary>
    Task Send(IEnumerable<Parcel> parcels, CancellationToken cancellation);
}
