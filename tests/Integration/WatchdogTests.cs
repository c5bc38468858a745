using System.Diagnostics;
using Microsoft.Extensions.Logging.Abstractions;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Coordinator.Plays;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Coordinator.Storage;
using SupplyChainAgents.Hosting.Bus;
using SupplyChainAgents.Hosting.Deployment;
using SupplyChainAgents.Hosting.Desks;

namespace SupplyChainAgents.Integration;

public sealed class WatchdogTests(Deployed deployed)
{
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(4);

    [Fact]
    public async Task A_service_that_never_comes_back_fails_its_runs_by_name_and_they_can_be_resumed()
    {
        await StartWithShortSilence(Services.Sawmill, Services.PaperMill);
        var run = await deployed.Submit(CrashTests.Chips);
        await deployed.Replicas(Services.Sawmill)[0].DisposeAsync();
        var clock = Stopwatch.StartNew();
        await deployed.Run(Same.Starter("chip-supply", "policies=[centralized]"));

        run = await deployed.Finish(run);

        Assert.Equal("North and South fell silent: the service sawmill has not been heard from for 4 s.", run.Error);
        // The upper bound leaves room for a busy machine; FailureDetectorTests has the exact moment.
        Assert.InRange(clock.Elapsed, Silence - TimeSpan.FromSeconds(1), Silence + TimeSpan.FromSeconds(30));
        await deployed.Forgotten(run.Run, Services.Coordinator, Services.PaperMill);
        await (await deployed.Start(Services.Sawmill)).Ready();
        await Same.AsEmbedded(CrashTests.Chips, await deployed.Results(await deployed.Runs.Resume(run.Run, default)));
    }

    [Fact]
    public async Task A_service_that_is_alive_but_never_answers_is_named_once_it_no_longer_claims_to_be_solving()
    {
        await StartWithShortSilence(Services.Sawmill);
        await using var line = await deployed.LineOf(Services.PaperMill);
        var run = await deployed.Submit(Same.Short);
        await line.Take(Services.PaperMill, run.Run);
        async Task<bool> HasEndedAfter(Heartbeat heartbeat)
        {
            await line.Send(new(new("", 0, 0), new("", Services.PaperMill), Address.Coordinator, 0, [new(0, 0, heartbeat)]));
            return (run = await deployed.Runs.Find(run.Run, default)).Status != RunStatus.Running;
        }

        for (var solve = Stopwatch.StartNew(); solve.Elapsed < 1.5 * Silence; await Task.Delay(200))
            Assert.False(await HasEndedAfter(new([new(run.Run, 1)])), run.Error);
        await Shell.Until("the run has ended", () => HasEndedAfter(new([])));

        Assert.Equal("Mill did not answer for 4 s, though the service paper-mill is alive and has room.", run.Error);
    }

    [Fact]
    public async Task An_outage_of_both_servers_that_is_longer_than_the_limit_fails_nothing()
    {
        deployed.RequireOwnServers();
        await StartWithShortSilence(Services.Sawmill, Services.PaperMill);
        var before = await deployed.Submit(CrashTests.Chips);
        await deployed.Crash(Servers.Broker);
        var meanwhile = await deployed.Submit(Same.Short);
        await deployed.Crash(Servers.Database);
        await Task.Delay(Silence / 2);
        await deployed.StartServers();

        await Same.AsEmbedded(CrashTests.Chips, await deployed.Results(before));
        await Same.AsEmbedded(Same.Short, await deployed.Results(meanwhile));
    }

    [Fact]
    public async Task A_run_whose_openings_were_lost_is_started_again()
    {
        await deployed.Standard();
        using var database = new Database((await deployed.Account(Services.Coordinator))["SCA_DATABASE"], 2);
        var store = new RunStore(database.Open);
        var coordinator = new CoordinatorService(store, new PostgresDeskStore(database, new(NullLogger<Outages>.Instance)), new(1));

        var run = await new RunService(store, coordinator, new LostPost(), new(8)).Submit(Same.Short, default);

        await Same.AsEmbedded(Same.Short, await deployed.Results(run));
    }

    private async Task StartWithShortSilence(params string[] agents)
    {
        await deployed.Only(agents);
        await (await deployed.Start(Services.Coordinator, new() { ["SCA_SILENCE_SECONDS"] = $"{Silence.TotalSeconds}" })).Ready();
    }

    private sealed class LostPost : IPost
    {
        public Task Send(IEnumerable<Parcel> parcels, CancellationToken cancellation) => Task.CompletedTask;
    }
}
