using System.Diagnostics;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.ChipSupply;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Hosting.Bus;

namespace SupplyChainAgents.Benchmarks;

/// <summary>What the embedded runtime itself costs, which is the most that any model can reach.</summary>
internal sealed class BusBenchmark : Benchmark
{
    private static readonly Address[] Tiers = [new("maker", Services.Buyer), new("wholesaler", Services.Buyer), new("shop", Services.Buyer)];

    public override string Name => "bus";

    public override string Summary => "party-periods a second of three embedded tiers that pass orders up and goods down and compute nothing";

    public override async Task Run()
    {
        await Play(periods: 1000, plays: 25, products: 1);
        foreach (var (periods, plays, products) in new[] { (10_000, 1, 1), (2000, 25, 1), (2000, 100, 1), (2000, 1, 200) })
        {
            var cpuBefore = Environment.CpuUsage.TotalTime;
            var clock = Stopwatch.StartNew();
            var partyPeriods = await Play(periods, plays, products);
            var cpu = Environment.CpuUsage.TotalTime - cpuBefore;
            Console.WriteLine($"{plays} plays a job, {products} products: "
                + $"{partyPeriods / clock.Elapsed.TotalSeconds:N0} a second, {cpu.TotalMicroseconds / partyPeriods:F1} µs of CPU each");
        }
    }

    private static async Task<int> Play(int periods, int plays, int products)
    {
        var jobs = 2 * Environment.ProcessorCount;
        await using var bus = new EmbeddedBus([new(Services.Buyer, typeof(Tier).Assembly)], Environment.ProcessorCount);
        var finish = new FinishLine(jobs, bus);
        bus.Add(finish);
        var opening = new PlaceOrders(periods, [.. Enumerable.Range(1, products).Select(product => Math.Sqrt(product + 0.5))]);
        foreach (var job in Enumerable.Range(0, jobs).Select(batch => new Job("bus", 1, batch)))
        {
            await bus.Send(
                Tiers.Select(tier => new Parcel(job, Address.Coordinator, tier, 1,
                    [.. Enumerable.Range(0, plays).Select(play => new Letter(play, 0, opening) { Settings = new([.. Tiers.Except([tier])], false, 0, 0) })])),
                default);
        }
        await finish.Reached;
        return jobs * plays * periods * Tiers.Length;
    }

    /// <param name="Opening">Holds the number of periods, and what the shop orders in each.</param>
    private sealed record Place(PlaceOrders Opening, string? Supplier, string? Buyer);

    private sealed class Tier : Agent<PlaceOrders, Place>
    {
        protected override Place Start(PlaceOrders brief, Turn turn)
        {
            var tier = Array.FindIndex(Tiers, address => !turn.Settings.Partners.Contains(address));
            var place = new Place(brief, Tiers.ElementAtOrDefault(tier - 1)?.Party, Tiers.ElementAtOrDefault(tier + 1)?.Party);
            OpenPeriod(place, 1, turn);
            return place;
        }

        protected override Place Step(Place place, Turn turn)
        {
            if (turn.Received is PlaceOrders orders && place.Supplier is { } supplier)
            {
                turn.Send(supplier, orders);
                turn.WaitFor(supplier);
                return place;
            }
            var goods = turn.Received as ChipsOffered ?? new(((PlaceOrders)turn.Received).Period, ((PlaceOrders)turn.Received).Quantities);
            if (place.Buyer is { } buyer)
                turn.Send(buyer, goods);
            if (goods.Period < place.Opening.Period)
                OpenPeriod(place, goods.Period + 1, turn);
            else if (place.Buyer is null)
                turn.Report(goods);
            return place;
        }

        private static void OpenPeriod(Place place, int period, Turn turn)
        {
            if (place.Buyer is null)
                turn.Send(place.Supplier!, place.Opening with { Period = period });
            turn.WaitFor(place.Buyer ?? place.Supplier!);
        }
    }

    /// <summary>Stands in for the coordinator, and waits for the shop's report in every job.</summary>
    private sealed class FinishLine(int jobs, EmbeddedBus bus) : Service(Services.Coordinator, bus.Desks, bus.Workers)
    {
        private readonly TaskCompletionSource _reached = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private int _reports;

        public Task Reached => _reached.Task;

        protected override Task<Parcel[]> Answer(Parcel parcel, CancellationToken shutdown)
        {
            if (parcel.Letters is [{ Message: PlayFailed failure }])
                _reached.TrySetException(new InvalidOperationException(failure.Cause));
            else if (Interlocked.Increment(ref _reports) == jobs)
                _reached.TrySetResult();
            return Task.FromResult<Parcel[]>([]);
        }
    }
}
