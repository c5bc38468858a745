using SupplyChainAgents.Buyer;
using SupplyChainAgents.Coordinator;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Hosting.Bus;
using SupplyChainAgents.PaperMill;
using SupplyChainAgents.Sawmill;
using SupplyChainAgents.Vendor;

namespace SupplyChainAgents.Cli;

/// <summary>Where a command's runs live and are played.</summary>
internal abstract class Backend : IAsyncDisposable
{
    /// <summary>How long a command waits for something to stop, so that Ctrl-C takes less than a second.</summary>
    protected static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(400);

    public static AgentServiceDefinition[] Agents =>
        [VendorService.Definition, BuyerService.Definition, SawmillService.Definition, PaperMillService.Definition];

    public abstract IRunService Runs { get; }

    /// <summary>Faults if runs can no longer be driven from here.</summary>
    public abstract Task Fault { get; }

    /// <summary>Stops a run on Ctrl-C, keeping what has finished. Returns whether that is certain.</summary>
    public abstract Task<bool> Interrupt(string run);

    public abstract ValueTask DisposeAsync();
}

internal sealed class EmbeddedBackend : Backend
{
    /// <param name="plays">Whether the command will play anything; the bus then starts while the store is opened.</param>
    public EmbeddedBackend(string folder, int threads, bool plays)
    {
        var bus = new EmbeddedBus(Agents, threads);
        if (plays)
            _ = bus.Start();
        Coordinator = new(folder, bus);
        Fault = Coordinator.Fault;
    }

    public EmbeddedCoordinator Coordinator { get; }

    public override IRunService Runs => Coordinator.Runs;

    public override Task Fault { get; }

    public override Task<bool> Interrupt(string run)
    {
        Coordinator.Interrupt();
        return Task.FromResult(true);
    }

    // A solver can be slow to notice that it should stop. The store is whole by then, so the process need not wait for it.
    public override async ValueTask DisposeAsync() => await Task.WhenAny(Coordinator.DisposeAsync().AsTask(), Task.Delay(Patience));
}

internal sealed class RemoteBackend(RemoteRuns server) : Backend
{
    public override IRunService Runs => server;

    public override Task Fault { get; } = new TaskCompletionSource().Task;

    public override async Task<bool> Interrupt(string run)
    {
        var cancelling = server.Cancel(run, CancellationToken.None);
        await Task.WhenAny(cancelling, Task.Delay(2 * Patience));
        return cancelling.IsCompletedSuccessfully;
    }

    public override ValueTask DisposeAsync()
    {
        server.Dispose();
        return ValueTask.CompletedTask;
    }
}
