using System.Net;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Coordinator.Runs;

namespace SupplyChainAgents.Integration;

/// <summary>Every chip-supply replication keeps its messages, so an order that was lost or applied twice would show in the comparison.</summary>
public sealed class CrashTests(Deployed deployed)
{
    internal static RunRequest Chips { get; } =
        Same.Starter("chip-supply", "periods=5", "horizon=3", "replications=32", "policies=[sawmill-led, paper-mill-led, stability-contract]") with { Detail = 32 };

    private static RunRequest Shipments { get; } = Same.Starter("steady-demand", "replications=1250") with { Detail = 10 };

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Runs_keep_their_numbers_when_each_service_and_each_server_is_killed_in_turn(int replicas)
    {
        deployed.RequireOwnServers();
        await deployed.Standard(replicas);
        foreach (var service in Deployed.AllServices)
        {
            await Survives(service is Services.Vendor or Services.Buyer ? Shipments : Chips, async () =>
            {
                await deployed.Replicas(service)[0].DisposeAsync();
                // With two replicas, the other one must finish the run alone.
                if (replicas == 1)
                    await (await deployed.Start(service)).Ready();
            });
        }
        await deployed.Standard(replicas);
        foreach (var server in (string[])[Servers.Database, Servers.Broker])
        {
            await Survives(Chips, async () =>
            {
                await deployed.Crash(server);
                await deployed.StartServers();
            });
        }
    }

    [Fact]
    public async Task A_service_that_is_told_to_stop_hands_its_parcels_back()
    {
        await deployed.Standard();
        await Survives(Chips, async () =>
        {
            var statuses = await Task.WhenAll(deployed.Replicas(Services.Sawmill)[0].Terminate(), deployed.Replicas(Services.Coordinator)[0].Terminate());
            Assert.Equal([0, 0], statuses);
            await deployed.Standard();
        });
    }

    [Fact]
    public async Task Services_wait_for_their_servers_and_a_run_waits_for_its_services()
    {
        deployed.RequireOwnServers();
        await deployed.Only();
        await Task.WhenAll(deployed.Crash(Servers.Broker), deployed.Crash(Servers.Database));
        var coordinator = await deployed.Start(Services.Coordinator);
        await coordinator.Answers("live", HttpStatusCode.OK);
        await coordinator.Answers("ready", HttpStatusCode.ServiceUnavailable);
        await deployed.Only(Services.Coordinator);

        var run = await deployed.Submit(Same.Short);
        await deployed.Only(Services.Coordinator, Services.PaperMill, Services.Sawmill);

        await Same.AsEmbedded(Same.Short, await deployed.Results(run));
    }

    private async Task Survives(RunRequest request, Func<Task> blow)
    {
        var run = await deployed.Submit(request);
        await Shell.Until("a play is done", async () => (run = await deployed.Runs.Find(run.Run, default)).PlaysDone > 0);
        Assert.True(run.PlaysDone < run.Plays, "The run was over before the blow.");
        await blow();
        await Same.AsEmbedded(request, await deployed.Results(run));
    }
}
