using MathNet.Numerics.Distributions;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Benchmarks.Replenishment;

internal sealed class ChainBenchmark : Benchmark
{
    private const int Parties = 3, Periods = 2000, Replications = 1000;

    public override string Name => "replenishment-chain";

    public override string Summary => "three tiers and one product through the agents; the target is 200,000 party-periods a second";

    public override async Task Run()
    {
        using var folder = new TempFolder();
        await File.WriteAllTextAsync(folder["chain.yaml"], $$$"""
            version: 1
            model: replenishment
            periods: {{{Periods}}}
            replications: {{{Replications}}}
            unmet: backordered
            vendor: {name: Vendor, lead_time: 2, storage_cost: 2, shortage_cost: 10}
            buyers:
              - {name: Depot, lead_time: 1, storage_cost: 4, shortage_cost: 10}
              - {name: Shop, supplier: Depot, lead_time: 1, storage_cost: 7, shortage_cost: 37, demand: {mean: 5, cv: 0.2}}
            """);
        foreach (var policy in (string[])["independent", "cpfr"])
        {
            var measured = await Measured.Sca("run", folder["chain.yaml"], "--policy", policy);
            const double Steps = Parties * Periods * Replications;
            Console.WriteLine($"{policy}: {measured}; {Steps / measured.Seconds:N0} party-periods a second, {Steps / measured.CpuSeconds:N0} by CPU time");
        }
    }
}

internal sealed class RangeBenchmark : Benchmark
{
    private const int Weeks = 104;

    public override string Name => "replenishment-range";

    public override string Summary => "50 shops, 200 products and 104 weeks under all policies, and a tenth of it; the target is 60 s and 2 GB";

    public override async Task Run()
    {
        foreach (var (shops, products) in new[] { (10, 100), (50, 200) })
        {
            using var folder = new TempFolder();
            await File.WriteAllLinesAsync(folder["sales.csv"], Sales(shops, products));
            await File.WriteAllTextAsync(folder["range.yaml"], $$$"""
                version: 1
                model: replenishment
                sales: {file: sales.csv, date_column: Week, buyer_column: Shop, product_column: Product, column: Units}
                warm_up: 26
                vendor: {name: Vendor, lead_time: 3, order_cost: 200, storage_cost: 0.03, shortage_cost: 1}
                each_buyer:
                  lead_time: 1
                  order_cost: 100
                  receiving_cost: 30
                  delivery_cost: 300
                  truck_capacity: {{{30 * products}}}
                  storage_cost: 0.06
                  capital_cost: 0.02
                  shortage_cost: 2
                """);
            Console.WriteLine($"{shops} shops × {products} products: {await Measured.Sca("run", folder["range.yaml"])}");
            Console.WriteLine($"  with --detail 0: {await Measured.Sca("run", folder["range.yaml"], "--detail", "0")}");
        }
    }

    /// <summary>Products from slow to fast, each with a season and with swings that all shops share.</summary>
    private static IEnumerable<string> Sales(int shops, int products)
    {
        var random = new Random(1);
        double[] sizes = [.. LogNormal.Samples(random, 0, 0.4).Take(shops)];
        yield return "Week,Shop,Product,Units";
        for (var p = 1; p <= products; p++)
        {
            var rate = LogNormal.Sample(random, 2, 1);
            var amplitude = 0.9 * random.NextDouble();
            var peak = random.Next(52);
            var swing = 0.0;
            for (var t = 0; t < Weeks; t++)
            {
                swing = 0.7 * swing + Normal.Sample(random, 0, 0.1);
                var mean = rate * Math.Exp(swing) * (1 + amplitude * Math.Cos(2 * Math.PI * (t - peak) / 52));
                for (var s = 0; s < shops; s++)
                    yield return $"{new DateOnly(2024, 1, 1).AddDays(7 * t):yyyy-MM-dd},S{s + 1},P{p},{Poisson.Sample(random, sizes[s] * mean)}";
            }
        }
    }
}
