using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Hosting.Desks;

namespace SupplyChainAgents.Tests.Support;

/// <summary>
/// Desks stored as when deployed, with lists in place of PostgreSQL. Each step goes to one of two replicas at random.
/// Now and then that replica has just restarted, or loses its commit and takes the step again.
/// </summary>
internal sealed class StoredDesks(int seed) : IDeskStore
{
    private readonly MemoryDeskStore _turns = new();
    private readonly ConditionalWeakTable<Desk, Rows> _stored = [];
    private readonly Random _random = new(seed);

    /// <summary>By party, the size of each step's JSON before compression.</summary>
    public ConcurrentDictionary<string, List<int>> BytesWritten { get; } = [];

    public Task<Parcel[]> Step(Parcel parcel, Func<Desk, Task<Parcel[]>> step, CancellationToken cancellation) =>
        _turns.Step(parcel, key => Step(_stored.GetOrCreateValue(key), parcel, step), cancellation);

    public Task EndJob(Job job, CancellationToken cancellation) => _turns.EndJob(job, cancellation);

    public Task EndRun(string run, int attempt, CancellationToken cancellation) => _turns.EndRun(run, attempt, cancellation);

    private async Task<Parcel[]> Step(Rows rows, Parcel parcel, Func<Desk, Task<Parcel[]>> step)
    {
        var replica = Draw(2);
        if (Draw(10) == 0)
            rows.Copies[replica] = new();
        var copy = rows.Copies[replica];
        // The coordinator's step has effects beyond its desk, and a second one would not repeat the first one's answer.
        if (parcel.To != Address.Coordinator && Draw(10) == 0)
        {
            var lost = copy.Open(rows.UpdateFor(copy));
            await step(lost);
            copy.ChangeOf(lost, parcel);
        }

        var desk = copy.Open(rows.UpdateFor(copy));
        var answer = await step(desk);
        var change = copy.ChangeOf(desk, parcel);
        rows.Steps.Add(change);
        copy.Confirm(desk);

        var sizes = BytesWritten.GetOrAdd(parcel.To.Party, _ => []);
        lock (sizes)
            sizes.Add(new[] { change.Changing, change.Additions, change.Filed }.OfType<byte[]>().Sum(part => Packed.Unpack(part).Length));
        return answer;
    }

    private int Draw(int choices)
    {
        lock (_random)
            return _random.Next(choices);
    }

    private sealed class Rows
    {
        public List<DeskChange> Steps { get; } = [];

        public DeskCopy[] Copies { get; } = [new(), new()];

        public DeskUpdate UpdateFor(DeskCopy copy)
        {
            var written = Steps.FindLastIndex(change => change.Changing is not null) + 1;
            var held = copy.HasChangingPart ? copy.Version : 0;
            return new(
                Steps.Count,
                written > held ? Steps[written - 1].Changing : null,
                [.. Steps.Skip(copy.Version).Select(change => change.Additions).OfType<byte[]>()],
                [.. Steps.Skip(Math.Max(held, written)).Select(change => change.Filed!)]);
        }
    }
}
