namespace SupplyChainAgents.Benchmarks.ProductionDistribution;

internal sealed class TwentyProductsBenchmark : Benchmark
{
    public const string Example = "examples/large/twenty-products.yaml";

    public override string Name => "twenty-products";

    public override string Summary => "30 days under all five policies; the target is 60 s with gaps of at most 1%";

    public override async Task Run()
    {
        var run = await Measured.Sca("run", Example, "--json");
        Console.WriteLine(run);
        foreach (var policy in run.Results.Points[0].Policies)
            Console.WriteLine($"{policy.Policy}: {policy.Total:F0}, gap {policy.Gap:P2}{(policy.StoppedByClock ? ", stopped by the clock" : "")}");
    }
}

internal sealed class CpfrYearBenchmark : Benchmark
{
    public override string Name => "cpfr-year";

    public override string Summary => "cpfr over 91 and 365 days; the target is 5 minutes, linear growth and 1 GB";

    public override async Task Run()
    {
        foreach (var days in (int[])[91, 365])
        {
            var run = await Measured.Sca("run", TwentyProductsBenchmark.Example, "--json", "--policy", "cpfr", "--set", $"periods={days}");
            Console.WriteLine($"{days} days: {run}, {run.CpuSeconds / days:F2} s of CPU a day, largest gap {run.Results.Points[0].Policies[0].Gap:P2}");
        }
    }
}
