namespace SupplyChainAgents.Benchmarks.ProductionDistribution;

internal sealed class TwentyProductsBenchmark : Benchmark
{
    public const string Example = "examples/large/twenty-products.yaml";

    public override string Name => "twenty-products";

    public override string Summary => "30 days under all five policies, also on other demand; the target is 60 s with gaps of at most 1%";

    public override async Task Run()
    {
        var run = await Measured.Sca("run", Example, "--json");
        Console.WriteLine(run);
        foreach (var policy in run.Results.Points[0].Policies)
            Console.WriteLine($"{policy.Policy}: {policy.Total:F0}, gap {policy.Gap:P2}{(policy.StoppedByClock ? ", stopped by the clock" : "")}");
        foreach (var seed in Enumerable.Range(2, 7))
        {
            run = await Measured.Sca("run", Example, "--json", "--seed", $"{seed}");
            Console.WriteLine($"seed {seed}: {run}; {string.Join(", ", run.Results.Points[0].Policies.Select(policy => $"{policy.Total:F0} ({policy.Gap:P2})"))}");
        }
    }
}

internal sealed class NearCapacityBenchmark : Benchmark
{
    public override string Name => "near-capacity";

    public override string Summary => "twenty products on machines of 20 hours, on four seeds; the target is 45 s with gaps of at most 10%";

    public override async Task Run()
    {
        foreach (var seed in Enumerable.Range(1, 4))
        {
            var run = await Measured.Sca("run", TwentyProductsBenchmark.Example, "--json", "--seed", $"{seed}", "--set", "vendor.machines.*.capacity=20");
            Console.WriteLine($"seed {seed}: {run}; {run.Gaps}");
        }
    }
}

internal sealed class CpfrYearBenchmark : Benchmark
{
    public override string Name => "cpfr-year";

    public override string Summary => "cpfr over 91 and 365 days; the target is 40 s, linear growth and 1 GB";

    public override async Task Run()
    {
        foreach (var days in (int[])[91, 365])
        {
            var run = await Measured.Sca("run", TwentyProductsBenchmark.Example, "--json", "--policy", "cpfr", "--set", $"periods={days}");
            Console.WriteLine($"{days} days: {run}, {run.CpuSeconds / days:F2} s of CPU a day, largest gap {run.Results.Points[0].Policies[0].Gap:P2}");
        }
    }
}
