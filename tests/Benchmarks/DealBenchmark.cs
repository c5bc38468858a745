using System.Text.Json;
using SupplyChainAgents.Coordinator.Deals;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Benchmarks;

internal sealed class DealBenchmark : Benchmark
{
    private const string Contract = "stability-contract";

    public override string Name => "deal";

    public override string Summary => "searched stability contracts beside the paper's formula, with every demand at a spread of 50%";

    public override async Task Run()
    {
        await Measure("G1", lumber: 60, paper: 10);
        await Measure("G2", lumber: 30, paper: 50);
        await Measure("lumber 60, 30, 60 and paper 50", lumber: 60, paper: 50);
    }

    private static async Task Measure(string label, int lumber, int paper)
    {
        string[] scenario =
        [
            "examples/cote-nord.yaml", "--json", "--policy", Contract, "--replications", "40",
            "--set", $"sawmills.*.lumber_demand={{mean: {lumber}, cv: 0.5}}",
            "--set", $"sawmills.S2.lumber_demand.mean={lumber / 2}",
            "--set", $"paper_mill.paper_demand={{mean: {paper}, cv: 0.5}}",
        ];
        using var folder = new TempFolder();
        var search = await Measured.Sca(["deal", .. scenario, "--out", folder.Path]);
        var trials = JsonSerializer.Deserialize<DealResults>(search.Output, RunResults.Json)!.Agreements[0].Trials;
        var signed = (await Measured.Sca("run", Path.Combine(folder.Path, "deal.yaml"), "--json")).Results;
        var unsearched = (await Measured.Sca(["run", .. scenario, "--policy", "centralized-rolling", "--seed", $"{signed.Seed}"])).Results;

        var formula = TotalOf(unsearched, Contract);
        var loss = TotalOf(unsearched, "centralized-rolling") - formula;
        var wonBack = TotalOf(signed, Contract) - formula;
        Console.WriteLine($"{label}: {search}, {trials} trials; the formula loses {loss:N0}, and the search wins back {wonBack / loss:P1} on 40 fresh draws");
    }

    private static double TotalOf(RunResults results, string policy) => results.Points[0].Policies.Single(found => found.Policy == policy).Total!.Value;
}
