using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Agents;

namespace SupplyChainAgents.Hosting.Desks;

/// <summary>Where a service keeps its parties' desks between parcels.</summary>
public interface IDeskStore
{
    /// <summary>
    /// Applies <paramref name="step"/> to the desk that the parcel is for, with no other step on that desk at the same time, and
    /// returns the parcels to send. For a job that has ended it does nothing.
    /// </summary>
    Task<Parcel[]> Step(Parcel parcel, Func<Desk, Task<Parcel[]>> step, CancellationToken cancellation);

    Task EndJob(Job job, CancellationToken cancellation);

    /// <summary>Ends every job of the run, in this attempt and earlier ones.</summary>
    Task EndRun(string run, int attempt, CancellationToken cancellation);
}
