using SupplyChainAgents.Coordinator.Plays;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Coordinator.Storage;
using SupplyChainAgents.Hosting.Bus;

namespace SupplyChainAgents.Coordinator;

/// <summary>The coordinator on an embedded bus, with its runs in a SQLite folder that other processes may be using too.</summary>
public sealed class EmbeddedCoordinator : IAsyncDisposable
{
    private readonly string _owner = Guid.NewGuid().ToString("N");
    private readonly SqliteFolder _folder;
    private readonly FileStream? _ownerLock;
    private readonly EmbeddedBus _bus;
    private readonly CoordinatorService _coordinator;
    private readonly PeriodicTimer _timer = new(TimeSpan.FromMilliseconds(250));
    private readonly Task _watching;

    /// <param name="bus">Is disposed with the coordinator.</param>
    public EmbeddedCoordinator(string dataFolder, EmbeddedBus bus)
    {
        _bus = bus;
        _folder = new(dataFolder);
        _ownerLock = _folder.TryLock(_owner);
        Store = new(_folder.Open);
        // Twice the workers keeps them all busy while some jobs wait for a message.
        _coordinator = new(Store, bus.Desks, bus.Workers) { InFlight = 2 * bus.Workers.Count };
        bus.Add(_coordinator);
        Service = new(Store, _coordinator, bus, new(_coordinator.InFlight, _owner) { ReachesSealed = bus.HostsSealed });
        MarkAbandonedRuns();
        _watching = Watch();
    }

    public IRunService Runs => Service;

    /// <summary>Faults if the process can no longer drive or even fail its runs.</summary>
    public Task Fault => Task.WhenAny(_bus.Fault, _watching).Unwrap();

    internal RunService Service { get; }

    internal RunStore Store { get; }

    /// <summary>Marks this process's unfinished runs as interrupted and stops their solves. They can be resumed.</summary>
    public void Interrupt()
    {
        foreach (var run in Store.Running().Where(run => run.Owner == _owner))
        {
            Store.End(run.Id, run.Attempt, RunStatus.Interrupted);
            _bus.Workers.Stop(run.Id, run.Attempt);
        }
    }

    public async ValueTask DisposeAsync()
    {
        _timer.Dispose();
        Interrupt();
        await _watching.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await _bus.DisposeAsync();
        _folder.Close();
        _ownerLock?.Dispose();
    }

    private async Task Watch()
    {
        while (await _timer.WaitForNextTickAsync())
        {
            await _bus.Send(_coordinator.Sweep(), CancellationToken.None);
            MarkAbandonedRuns();
        }
    }

    private void MarkAbandonedRuns()
    {
        foreach (var run in Store.Running().Where(run => run.Owner is not null && run.Owner != _owner))
        {
            using var orphaned = _folder.TryLock(run.Owner!);
            if (orphaned is not null)
                Store.End(run.Id, run.Attempt, RunStatus.Interrupted);
        }
    }
}
