using SupplyChainAgents.Contracts;

namespace SupplyChainAgents.Hosting.Bus;

/// <summary>The parcels that this process holds, and what it has held since it last said so in a heartbeat.</summary>
internal sealed class Workload(int slots)
{
    private readonly Dictionary<(Job Job, Address From, string To, int Sequence, int? Part), Task> _held = [];
    private readonly HashSet<RunAttempt> _finished = [];
    private readonly Lock _lock = new();
    private int _deliveries;
    private bool _wasFull;

    /// <summary>Starts the work on a parcel, or joins it if an earlier delivery of the same parcel is still being worked on.</summary>
    public async Task Hold(Parcel parcel, Func<Task> handle)
    {
        var identity = (parcel.Job, parcel.From, parcel.To.Party, parcel.Sequence, ParcelParts.PartIn(parcel)?.Number);
        Task? work;
        lock (_lock)
        {
            _deliveries++;
            _wasFull |= _deliveries >= slots;
            if (parcel.Sequence == 0 || !_held.TryGetValue(identity, out work))
                _held[identity] = work = Task.Run(handle);
        }
        try
        {
            await work;
        }
        finally
        {
            lock (_lock)
            {
                _deliveries--;
                _finished.Add(new(parcel.Job.Run, parcel.Job.Attempt));
                if (_held.GetValueOrDefault(identity) == work)
                    _held.Remove(identity);
            }
        }
    }

    public Heartbeat Report()
    {
        lock (_lock)
        {
            var heartbeat = new Heartbeat([.. _finished.Union(_held.Keys.Select(held => new RunAttempt(held.Job.Run, held.Job.Attempt)))]) { Full = _wasFull };
            _finished.Clear();
            _wasFull = _deliveries >= slots;
            return heartbeat;
        }
    }
}
