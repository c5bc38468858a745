using System.Diagnostics;
using Microsoft.Extensions.Logging.Abstractions;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Coordinator.Storage;
using SupplyChainAgents.Hosting.Deployment;
using SupplyChainAgents.Hosting.Desks;

namespace SupplyChainAgents.Benchmarks;

internal sealed class DeployedCosts : Benchmark
{
    private const int Batch = 25;

    public override string Name => "deployed-costs";

    public override string Summary => "the cost of one message, one commit and one finished batch, with the services stopped";

    public override async Task Run()
    {
        await using var stack = new DeployedStack();
        await stack.Up(replicas: 1);
        var (run, _) = await stack.Play(Batch);
        foreach (var service in (string[])[Services.Coordinator, Services.Sawmill, Services.PaperMill, Services.Vendor, Services.Buyer])
            await stack.Script("stop", service);
        using var database = new Database(await stack.Setting(Services.Coordinator, "SCA_DATABASE"), 32);

        await Messages(await stack.Setting(Services.Buyer, "SCA_BROKER"));
        await Commits(database);
        await Batches(new(database.Open), run);
    }

    private static async Task Messages(string broker)
    {
        await using var connection = await new ConnectionFactory { Uri = new(broker) }.CreateConnectionAsync();
        await using var channel = await connection.CreateChannelAsync(new(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true));
        var consumer = new AsyncEventingBasicConsumer(channel);
        consumer.ReceivedAsync += async (_, delivery) => await channel.BasicAckAsync(delivery.DeliveryTag, multiple: false);
        await channel.BasicConsumeAsync(Services.Buyer, autoAck: false, consumer);
        var body = new byte[5000];
        await Measure("a confirmed message of 5 kB on one queue", (_, _) =>
            channel.BasicPublishAsync("", Services.Buyer, mandatory: true, new BasicProperties { Persistent = true }, body).AsTask());
    }

    private static Task Commits(Database database)
    {
        var desks = new PostgresDeskStore(database, new(NullLogger<Outages>.Instance));
        return Measure("a step on an empty desk, read and committed", (lane, number) =>
            desks.Step(new(new("costs", 1, lane), Address.Coordinator, Address.Coordinator, number, []), _ => Task.FromResult<Parcel[]>([]), default));
    }

    /// <summary>These writes lock the run's row, so more replicas cannot make them faster for one run.</summary>
    private static Task Batches(RunStore store, string finished)
    {
        var outcomes = store.Outcomes.Read(finished).Select(play => play.ByPolicy.Values.Single()).ToList();
        store.Add(new() { Id = "costs", Release = "", Model = "", Status = RunStatus.Running, Attempt = 1, Batches = int.MaxValue }, "{}");
        store.Batches.Fill("costs", 1, 64);
        return Measure($"storing a batch of {Batch} outcomes of one run and claiming the next", (_, batch) => Task.Run(() =>
        {
            var job = new Job("costs", 1, batch);
            store.Outcomes.Add(job, "", outcomes.Select((outcome, i) => (batch * Batch + i, outcome)), _ => false);
            store.Batches.Finish(job);
        }));
    }

    private static async Task Measure(string what, Func<int, int, Task> act)
    {
        var number = 0;
        async Task<double> Rate(int lanes, double seconds)
        {
            var first = number;
            var clock = Stopwatch.StartNew();
            await Task.WhenAll(Enumerable.Range(0, lanes).Select(async lane =>
            {
                while (clock.Elapsed.TotalSeconds < seconds)
                    await act(lane, Interlocked.Increment(ref number));
            }));
            return (number - first) / clock.Elapsed.TotalSeconds;
        }
        await Rate(4, 1);
        Console.WriteLine($"{what}: {1000 / await Rate(1, 2):F2} ms alone, {await Rate(16, 3):F0} a second with 16 at once");
    }
}
