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
internal sealed class Backend(EmbeddedCoordinator embedded) : IAsyncDisposable
{
    // A solver can be slow to notice that it should stop. The store is whole by then, so the process need not wait for it.
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(400);

    public IRunService Runs => embedded.Runs;

    public Task Fault => embedded.Fault;

    public static AgentServiceDefinition[] Agents =>
        [VendorService.Definition, BuyerService.Definition, SawmillService.Definition, PaperMillService.Definition];

    /// <param name="plays">Whether the command will play anything; the bus then starts while the store is opened.</param>
    public static Backend Embedded(string folder, int threads, bool plays)
    {
        var bus = new EmbeddedBus(Agents, threads);
        if (plays)
            _ = bus.Start();
        return new(new(folder, bus));
    }

    /// <summary>Stops a run on Ctrl-C, keeping what has finished.</summary>
    public Task Interrupt(string run)
    {
        embedded.Interrupt();
        return Task.CompletedTask;
    }

    public async ValueTask DisposeAsync() => await Task.WhenAny(embedded.DisposeAsync().AsTask(), Task.Delay(Patience));
}
