using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Agents;

namespace SupplyChainAgents.Hosting.Desks;

/// <summary>Desks for the embedded hosting, where an unfinished replication is simply played again after a crash.</summary>
internal sealed class MemoryDeskStore : IDeskStore
{
    private readonly Dictionary<Job, Dictionary<string, (Desk Desk, SemaphoreSlim Gate)>> _jobs = [];
    private readonly HashSet<Job> _endedJobs = [];
    private readonly Dictionary<string, int> _endedAttempts = [];
    private readonly Lock _lock = new();

    public int OpenJobs => _jobs.Count;

    public async Task<Parcel[]> Step(Parcel parcel, Func<Desk, Task<Parcel[]>> step, CancellationToken cancellation)
    {
        (Desk Desk, SemaphoreSlim Gate) place;
        lock (_lock)
        {
            if (_endedJobs.Contains(parcel.Job) || parcel.Job.Attempt <= _endedAttempts.GetValueOrDefault(parcel.Job.Run))
                return [];
            if (!_jobs.TryGetValue(parcel.Job, out var desks))
                _jobs[parcel.Job] = desks = [];
            if (!desks.TryGetValue(parcel.To.Party, out place))
                desks[parcel.To.Party] = place = (new(), new(1));
        }
        await place.Gate.WaitAsync(cancellation);
        try
        {
            return await step(place.Desk);
        }
        finally
        {
            place.Gate.Release();
        }
    }

    public Task EndJob(Job job, CancellationToken cancellation)
    {
        lock (_lock)
        {
            _jobs.Remove(job);
            if (job.Attempt > _endedAttempts.GetValueOrDefault(job.Run))
                _endedJobs.Add(job);
        }
        return Task.CompletedTask;
    }

    public Task EndRun(string run, int attempt, CancellationToken cancellation)
    {
        bool IsOver(Job job) => job.Run == run && job.Attempt <= attempt;
        lock (_lock)
        {
            _endedAttempts[run] = Math.Max(attempt, _endedAttempts.GetValueOrDefault(run));
            _endedJobs.RemoveWhere(IsOver);
            foreach (var job in _jobs.Keys.Where(IsOver).ToList())
                _jobs.Remove(job);
        }
        return Task.CompletedTask;
    }
}
