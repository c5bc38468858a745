using System.Diagnostics;
using System.Text.Json;
using SupplyChainAgents.Contracts.CyclicDelivery;
using SupplyChainAgents.Hosting;
using SupplyChainAgents.Models.CyclicDelivery;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Benchmarks.CyclicDelivery;

internal sealed class CyclicBenchmark : Benchmark
{
    private static readonly int[] ClusteredDemands = [300, 320, 2000], ClusteredOrderCosts = [20, 400, 900];

    // Utilisation and setup time: capacity is ample, then it limits the multipliers, then it sets the basic period too.
    private static readonly (double Utilisation, double SetupTime)[] Plants = [(0.5, 0.005), (0.95, 0), (0.7, 0.03), (0.9, 0.02)];

    public override string Name => "cyclic-delivery";

    public override string Summary => "the schedule search on made-up chains of 5 to 50 buyers, from ample to tight capacity";

    public override async Task Run()
    {
        foreach (var (schedule, buyers, seeds, clustered) in new[]
        {
            (Schedules.PowerOfTwo, 5, 25, false), (Schedules.GeneralInteger, 5, 25, false),
            (Schedules.PowerOfTwo, 50, 3, false), (Schedules.PowerOfTwo, 50, 3, true), (Schedules.GeneralInteger, 50, 1, false),
        })
        {
            var solves = Plants.SelectMany(plant => Enumerable.Range(1, seeds).Select(seed => Solve(MadeUp(schedule, buyers, plant, seed, clustered)))).ToList();
            Console.WriteLine($"{schedule}, {buyers}{(clustered ? " clustered" : "")} buyers, {solves.Count} chains: slowest {solves.Max(solve => solve.Seconds):F3} s "
                + $"({solves.Max(solve => solve.Cpu):F2} s of CPU), largest gap {solves.Max(solve => solve.Gap):P3}, "
                + $"{solves.Count(solve => solve.Gap == 0)} proven optimal");
        }
        foreach (var buyers in (int[])[5, 50])
        {
            using var folder = new TempFolder();
            var file = Path.Combine(folder.Path, "chain.json");
            var chain = MadeUp(Schedules.PowerOfTwo, buyers, Plants[^1], 1, clustered: true);
            await File.WriteAllTextAsync(file, JsonSerializer.Serialize(new { Version = 1, Model = "cyclic-delivery", chain.Vendor, chain.Buyers }, Wire.Json));
            var run = await Measured.Sca("run", file, "--json");
            Console.WriteLine($"sca run, both policies, {buyers} buyers, tight: {run}, "
                + $"largest gap {run.Results.Points[0].Policies.Max(policy => policy.Gap):P3}");
        }
    }

    private static (double Seconds, double Cpu, double Gap) Solve(CyclicScenario chain)
    {
        var clock = Stopwatch.StartNew();
        var cpu = Environment.CpuUsage.TotalTime;
        var plan = CyclicPlanner.Centralized(chain, new(0.001, 60));
        return (clock.Elapsed.TotalSeconds, (Environment.CpuUsage.TotalTime - cpu).TotalSeconds, 1 - plan.Bound / plan.Cost);
    }

    /// <summary>Demands from 50 to 5,000, so that the buyers want very different cycles. Clustered buyers are nearly alike within nine kinds, and harder to level.</summary>
    private static CyclicScenario MadeUp(string schedule, int count, (double Utilisation, double SetupTime) plant, int seed, bool clustered)
    {
        var random = new Random(seed);
        BuyerData[] buyers =
        [
            .. Enumerable.Range(1, count).Select(buyer => new BuyerData(
                $"B{buyer}", Math.Round(50 * Math.Pow(100, random.NextDouble())),
                random.Next(15, 150), random.Next(5, 35), random.Next(2, 5), random.Next(1, 4))),
        ];
        if (clustered)
        {
            buyers = Array.ConvertAll(buyers, buyer => new BuyerData(
                buyer.Name, ClusteredDemands[random.Next(3)] + random.Next(20), ClusteredOrderCosts[random.Next(3)], 15, 2.5, 1.5));
        }
        return new(new(schedule, 8, null), new("V", Math.Ceiling(buyers.Sum(buyer => buyer.Demand) / plant.Utilisation), 100, plant.SetupTime, 5, 4), buyers);
    }
}
