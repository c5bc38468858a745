using System.Text.Json;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Benchmarks;

internal sealed class StartUpBenchmark : Benchmark
{
    public override string Name => "start-up";

    public override string Summary => "whole processes on a new store, median of 15; the target for steady-demand is 0.5 s";

    public override async Task Run()
    {
        foreach (var example in (string[])["cote-nord", "steady-demand"])
            Console.WriteLine($"{example}: {await Measured.Median(15, "run", $"examples/{example}.yaml")}");
    }
}

internal sealed class DemandSpreadBenchmark : Benchmark
{
    public override string Name => "demand-spread";

    public override string Summary => "the study of Hellion et al. at a tenth of its size and in full";

    public override async Task Run()
    {
        foreach (var replications in (int[])[10, 100])
            Console.WriteLine($"{40 * replications} instances: {await Measured.Sca("run", "examples/studies/hellion-demand-spread.yaml", "--replications", $"{replications}")}");
    }
}

internal sealed class LongCentralizedBenchmark : Benchmark
{
    public override string Name => "long-centralized";

    public override string Summary => "the centralized chip plan over 500 and 5,000 periods; the target is at most ten times as long";

    public override async Task Run()
    {
        foreach (var periods in (int[])[500, 5000])
        {
            var run = await Measured.Median(3, "run", "examples/cote-nord.yaml", "--policy", "centralized", "--replications", "1", "--set", $"periods={periods}");
            Console.WriteLine($"{periods} periods: {run}");
        }
    }
}

internal sealed class ChipNegotiationBenchmark : Benchmark
{
    public override string Name => "chip-negotiation";

    public override string Summary => "50 negotiated periods with the baseline, for the paper's four groups and for 30 sawmills";

    public override async Task Run()
    {
        foreach (var (group, lumber, paper) in new[] { (1, 60, 10), (2, 30, 50), (3, 120, 20), (4, 120, 150) })
            await Measure($"G{group}, 3 sawmills", Sawmills(3, lumber), paper);
        await Measure("G2, 30 sawmills", Sawmills(30, 30), 500);
    }

    private static string Sawmills(int count, double lumber) => JsonSerializer.Serialize(Enumerable.Range(0, count).Select(i => new
    {
        name = $"S{i + 1}",
        capacity = i % 3 == 1 ? 45 : 90,
        chip_quality = (i % 3) switch { 0 => 0.6, 1 => 0.75, _ => 0.98 },
        chip_price = 56,
        wood_cost = 105,
        lumber_price = 142,
        lumber_holding_cost = 0.38,
        chip_holding_cost = 0.13,
        min_chip_share = 0.1,
        lumber_demand = new { mean = i % 3 == 1 ? lumber / 2 : lumber, cv = 0.2 },
    }));

    private static async Task Measure(string label, string sawmills, int paper)
    {
        string[] run = ["run", Repository.PathOf("examples/cote-nord.yaml"), "--json", "--replications", "1", "--set", $"sawmills={sawmills}", "--set", $"paper_mill.paper_demand.mean={paper}"];
        var measured = await Measured.Sca([.. run, "--policy", "negotiated"]);
        var negotiated = measured.Results.Points[0].Policies[^1];
        var rolling = (await Measured.Sca([.. run, "--policy", "centralized-rolling"])).Results.Points[0].Policies[0].Total;
        Console.WriteLine($"{label}: {measured}; {negotiated.Terms["rounds"]} rounds, {negotiated.Terms["messages"]} messages, "
            + $"{100 * negotiated.Total / rolling:F3}% of centralized-rolling");
    }
}
