using Microsoft.AspNetCore.Builder;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Hosting.Bus;
using SupplyChainAgents.Hosting.Deployment;
using SupplyChainAgents.Hosting.Desks;

namespace SupplyChainAgents.Integration;

/// <summary>The real service host, in this process, around a solve that lasts until it is stopped.</summary>
public sealed class LongSolveTests(Deployed deployed)
{
    private const string Queue = "buyer.Spare";
    private const int Slots = 4;

    private readonly Job _job = new(Guid.NewGuid().ToString("N")[..12], 1, 0);
    private int _begun;
    private int _solving;

    [Fact]
    public async Task The_end_of_a_run_stops_its_solves_on_every_replica_while_all_are_full()
    {
        await deployed.Only();
        await using var line = await deployed.LineOf(Queue);
        await using var first = await StartHost();
        await using var second = await StartHost();
        for (var batch = 0; batch < 3 * Slots; batch++)
            await line.Send(ParcelOf(_job with { Batch = batch }));
        await Shell.Until("both replicas are solving", () => _solving == 2);

        await line.Send(new(_job, Address.Coordinator, new("", Queue), 0, [new(0, 0, new RunEnded())]));

        await Shell.Until("the solves have stopped and the queue is empty", async () => _solving == 0 && await line.Channel.MessageCountAsync(Queue) == 0);
        await deployed.Forgotten(_job.Run, Queue);
        await Task.WhenAll(first.StopAsync(), second.StopAsync());
    }

    [Fact]
    public async Task A_parcel_that_is_delivered_again_during_its_solve_is_not_solved_twice_at_once_and_its_run_is_reported_as_being_worked_on()
    {
        await deployed.Only(Services.Coordinator);
        await deployed.Only();
        await using var line = await deployed.LineOf(Services.Coordinator);
        await using var host = await StartHost(threads: 2);

        for (var delivery = 0; delivery < Slots; delivery++)
            await line.Send(ParcelOf(_job));

        await line.Take(Queues.Heartbeats, $$"""{"working":[{"run":"{{_job.Run}}","attempt":1}],"full":true""");
        await Shell.Until("the solve has begun", () => _begun > 0);
        Assert.Equal(1, _begun);
        await line.Send(new(_job, Address.Coordinator, new("", Queue), 0, [new(0, 0, new RunEnded())]));
        await Shell.Until("the solve has stopped", () => _solving == 0);
        await host.StopAsync();
    }

    [Fact]
    public async Task A_parcel_that_keeps_ending_its_process_is_set_aside_and_fails_its_run()
    {
        await deployed.Only();
        await using var line = await deployed.LineOf(Queue);
        await using var coordinator = await deployed.LineOf(Services.Coordinator);
        await line.Send(ParcelOf(_job));
        for (var life = 1; life <= 5; life++)
        {
            await using var doomed = await StartHost();
            await Shell.Until("the solve has begun", () => _begun == life);
            await doomed.StopAsync();
        }

        await using var host = await StartHost();

        Assert.Contains("Its service stopped 5 times while it worked on one message from V.", await coordinator.Take(Queues.Signals(Services.Coordinator), _job.Run));
        await line.Take(Queues.Poison(Queue), _job.Run);
        Assert.Equal(5, _begun);
        await host.StopAsync();
    }

    private static Parcel ParcelOf(Job job) => new(job, new("V", Services.Vendor), new("B", Queue), 1, []);

    private async Task<WebApplication> StartHost(int threads = 1)
    {
        var settings = new Dictionary<string, string>(await deployed.Account(Queue)) { ["SCA_THREADS"] = $"{threads}", ["SCA_HEARTBEAT_SECONDS"] = "0.2" };
        var app = ServiceHost.Build(new(Services.Buyer, settings.GetValueOrDefault), (desks, workers) => new Endless(this, desks, workers));
        await ServiceHost.Start(app);
        return app;
    }

    private Parcel[] Solve(CancellationToken stop)
    {
        Interlocked.Increment(ref _begun);
        Interlocked.Increment(ref _solving);
        stop.WaitHandle.WaitOne();
        Interlocked.Decrement(ref _solving);
        throw new OperationCanceledException(stop);
    }

    private sealed class Endless(LongSolveTests test, IDeskStore desks, Workers workers) : Service(Queue, desks, workers)
    {
        protected override Task<Parcel[]> Answer(Parcel parcel, CancellationToken shutdown) =>
            Desks.Step(parcel, _ => Workers.Compute(parcel.Job, test.Solve, shutdown), shutdown);
    }
}
