using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Desks;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Hosting.Agents;

/// <summary>Embedded desks that show a watcher each model that one party solves in one batch.</summary>
public sealed class WatchedDesks(string party, int batch, Action<LinearModel> watcher) : IDeskStore
{
    private readonly MemoryDeskStore _desks = new();

    public async Task<Parcel[]> Step(Parcel parcel, Func<Desk, Task<Parcel[]>> step, CancellationToken cancellation)
    {
        ModelExport.Watcher = parcel.To.Party == party && parcel.Job.Batch == batch ? watcher : null;
        return await _desks.Step(parcel, step, cancellation);
    }

    public Task EndJob(Job job, CancellationToken cancellation) => _desks.EndJob(job, cancellation);

    public Task EndRun(string run, int attempt, CancellationToken cancellation) => _desks.EndRun(run, attempt, cancellation);
}
