using SupplyChainAgents.Cli;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Benchmarks;

/// <summary>One replication at a time, because short ones would otherwise share their parcels, and only the first would be logged.</summary>
internal sealed class LongRuns : Benchmark
{
    private const int LeastPeriods = 2000;

    public override string Name => "long-runs";

    public override string Summary => "the time of one period of the stability contract in embedded runs of 50 to 10,000 periods";

    public override async Task Run()
    {
        using var folder = new TempFolder();
        await using var backend = new EmbeddedBackend(folder.Path, Environment.ProcessorCount, plays: true);
        await DeployedStack.Play(backend.Runs, 1, periods: 4000);
        foreach (var periods in (int[])[50, 500, 2000, 10_000])
        {
            var runs = Math.Max(1, LeastPeriods / periods);
            var cpuBefore = Environment.CpuUsage.TotalTime;
            var seconds = 0.0;
            for (var run = 0; run < runs; run++)
                seconds += (await DeployedStack.Play(backend.Runs, 1, periods)).Seconds;
            var cpu = Environment.CpuUsage.TotalTime - cpuBefore;
            Console.WriteLine($"{periods,6} periods: {seconds * 1000 / (runs * periods):F2} ms a period; {cpu.TotalMilliseconds / (runs * periods):F2} ms of CPU");
        }
    }
}

/// <inheritdoc cref="LongRuns"/>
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
