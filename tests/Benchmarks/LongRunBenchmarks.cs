namespace SupplyChainAgents.Benchmarks;

/// <summary>Each length plays the same number of periods in all, so equal times mean that a step costs the same early and late.</summary>
internal sealed class LongRuns : Benchmark
{
    private const int AllPeriods = 20_000;

    public override string Name => "long-runs";

    public override string Summary => "the time of one period of the stability contract in embedded runs of 50 to 10,000 periods";

    public override async Task Run()
    {
        foreach (var periods in (int[])[50, 500, 2000, 10_000])
        {
            var run = await Measured.Sca(
                "run", DeployedStack.Example, "--set", DeployedStack.Policy, "--set", $"periods={periods}", "--replications", $"{AllPeriods / periods}");
            Console.WriteLine($"{periods,6} periods: {run.CpuSeconds * 1000 / AllPeriods:F2} ms of CPU a period; in all {run}");
        }
    }
}

/// <summary>One replication at a time, because short runs would otherwise share their parcels and commits.</summary>
internal sealed class DeployedLongRuns : Benchmark
{
    private const int LeastPeriods = 1000;

    public override string Name => "deployed-long-runs";

    public override string Summary => "the time and write-ahead log of one period of the stability contract in deployed runs of 50 to 10,000 periods";

    public override async Task Run()
    {
        await using var stack = new DeployedStack();
        await stack.Up(replicas: 1);
        await stack.Play(1, periods: LeastPeriods);
        foreach (var periods in (int[])[50, 500, 2000, 10_000])
        {
            var runs = Math.Max(1, LeastPeriods / periods);
            var before = await stack.Usage();
            var seconds = 0.0;
            for (var run = 0; run < runs; run++)
                seconds += (await stack.Play(1, periods)).Seconds;
            var used = (await stack.Usage()).Since(before, units: runs * periods);
            Console.WriteLine($"{periods,6} periods: {seconds * 1000 / (runs * periods):F1} ms a period; {used}");
        }
    }
}
