using System.Diagnostics;
using SupplyChainAgents.Models.LotSizing;
using SupplyChainAgents.Models.LotSizing.Solving;
using SupplyChainAgents.Optimization;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Benchmarks;

internal sealed class LotSizingBenchmark : Benchmark
{
    private const double PrintedSeconds = 10;

    public override string Name => "lot-sizing";

    public override string Summary => "single solves to a gap of 1%, beside the printed big-M form on SCIP; and warehouse optima";

    public override Task Run()
    {
        var ratios = new List<double>();
        foreach (var (buyers, maxStock) in new (int, object)[] { (15, 250), (22, "auto"), (30, 250) })
        {
            var scenario = Read(LotInstances.LikeTheThesis(buyers, seed: buyers, maxStock: maxStock));
            foreach (var policy in (string[])[LotPolicies.Vmi, LotPolicies.ConsignmentVmi, "centralized"])
            {
                var problem = ProblemOf(scenario, policy);
                var (ours, seconds) = Timed(() => ExactSolver.Solve(problem, new(0.01, 60)));
                var (printed, printedSeconds) = Timed(() => new LotProgram(problem, Formulation.Printed).Solve(null, new(0.01, PrintedSeconds)).Solution);
                ratios.Add(printedSeconds / seconds);
                Console.WriteLine($"{buyers} buyers, max_stock {maxStock}, {policy}: {seconds:F2} s to {ours.Gap:P2}; "
                    + $"printed form {printedSeconds:F1} s to {1 - printed?.Bound / printed?.Objective:P2}");
            }
        }
        Console.WriteLine($"At least {Math.Exp(ratios.Average(Math.Log)):F1} times faster (geometric mean; the printed form is stopped after {PrintedSeconds} s)");

        for (var seed = 1; seed <= 5; seed++)
        {
            var (solved, seconds) = Timed(() => ExactSolver.Solve(CentralPlanner.ProblemOf(Read(LotInstances.Warehouse(seed))), new(0, 60)));
            Console.WriteLine($"50 retailers, seed {seed}: {seconds:F2} s to a gap of {solved.Gap}");
        }
        return Task.CompletedTask;
    }

    private static LotScenario Read(string text) => (LotScenario)Study.Load(new("made-up.yaml", text)).Instance(0);

    private static Problem ProblemOf(LotScenario scenario, string policy) => policy == "centralized"
        ? CentralPlanner.ProblemOf(scenario)
        : new VendorPlanner(scenario.Vendor, scenario.Customers, new(0, scenario.Periods), VendorPlanner.NoHistory(scenario.Buyers.Length))
            .ProblemOf([.. scenario.Buyers.Select(buyer => new BuyerPlanner(buyer, policy, new(0, scenario.Periods), []).Offer())], []);

    private static (T Result, double Seconds) Timed<T>(Func<T> solve)
    {
        var clock = Stopwatch.StartNew();
        return (solve(), clock.Elapsed.TotalSeconds);
    }
}

internal sealed class LotSizingYearBenchmark : Benchmark
{
    public override string Name => "lot-sizing-year";

    public override string Summary => "three buyers over 52 periods, on twelve seeds; the target is 10 s, gaps of at most 1% and no stop by the clock";

    public override async Task Run()
    {
        string[] year = ["--set", "periods=52", "--set", "buyers.*.demand={min: 10, max: 200}", "--set", "buyers.*.max_stock=auto"];
        foreach (var seed in Enumerable.Range(1, 12))
        {
            var run = await Measured.Sca(["run", "examples/lot-sizing.yaml", "--json", "--seed", $"{seed}", .. year]);
            Console.WriteLine($"seed {seed}: {run}; {run.Gaps}");
        }
    }
}

internal sealed class LargeLotSizingBenchmark : Benchmark
{
    public override string Name => "lot-sizing-large";

    public override string Summary => "300 buyers over 52 periods, as whole processes with the default limits";

    public override async Task Run()
    {
        using var folder = new TempFolder();
        var scenario = folder.Write("large.yaml", LotInstances.LikeTheThesis(300, seed: 1, periods: 52, maxStock: 250));
        foreach (var policy in (string[])["vmi", "consignment-vmi", "centralized"])
        {
            var measured = await Measured.Sca("run", scenario, "--json", "--policy", policy);
            var result = measured.Results.Points[0].Policies[0];
            Console.WriteLine($"{policy}: {measured}; gap {result.Gap:P3}{(result.StoppedByClock ? ", stopped by the clock" : "")}");
        }
    }
}

internal sealed class LotNegotiationBenchmark : Benchmark
{
    public override string Name => "lot-negotiation";

    public override string Summary => "whole negotiated runs with the baseline, against the centralized plan and its bound";

    public override async Task Run()
    {
        using var folder = new TempFolder();
        foreach (var (buyers, seed) in new[] { (3, 1), (3, 2), (3, 3), (30, 1) })
        {
            var scenario = folder.Write("made-up.yaml", LotInstances.LikeTheThesis(buyers, seed));
            var measured = await Measured.Sca("run", scenario, "--json", "--policy", "negotiated");
            var negotiated = measured.Results.Points[0].Policies[^1];
            var central = (await Measured.Sca("run", scenario, "--json", "--policy", "centralized", "--gap", buyers > 3 ? "0.005" : "0")).Results.Points[0].Policies[0];
            Console.WriteLine($"{buyers} buyers, seed {seed}: {measured}; {negotiated.Terms["rounds"]} rounds, {negotiated.Terms["messages"]} messages, proven gap "
                + $"{negotiated.Gap:P2}; {negotiated.Total / central.Total - 1:P2} above the centralized plan, whose gap is {central.Gap:P2}");
        }
    }
}
