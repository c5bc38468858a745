using SupplyChainAgents.Models;
using SupplyChainAgents.Models.ChipSupply;
using SupplyChainAgents.Optimization;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Optimization;

public class ReoptimizerTests
{
    [Fact]
    public void On_random_sawmills_and_chains_it_gives_the_very_plans_that_GLOP_gives()
    {
        var random = new Random(3);
        var kept = new List<Reoptimizer>();
        var models = Enumerable.Range(1, 20).SelectMany(seed => ModelsOf(RandomChain(random, seed), random)).ToList();
        var answered = 0;
        foreach (var model in models)
        {
            if (kept.Find(solver => solver.Fits(model)) is not { } solver)
                kept.Add(solver = new(model));
            if (solver.Solve(model, default) is not { } values)
            {
                kept.Remove(solver);
                continue;
            }
            answered++;
            var expected = RankedSolver.SolveCold(model, default);
            Assert.All(values.Index(), value => Assert.Equal(expected[new Variable(value.Index)], value.Item, 1e-6));
        }
        Assert.InRange(answered, 0.95 * models.Count, models.Count);
    }

    [Theory]
    [InlineData(5, 3)]
    [InlineData(0, double.PositiveInfinity)]
    public void What_is_infeasible_or_unbounded_is_left_to_GLOP(double least, double most)
    {
        var model = new LinearModel("no optimum");
        var made = model.Continuous("made", 0, most);
        model.Require("orders are met", made >= least);
        model.Maximize(made);

        Assert.Null(new Reoptimizer(model).Solve(model, default));
        Assert.Throws<SolveFailedException>(() => RankedSolver.Solve(model));
    }

    /// <summary>Costs of 0 and equal prices make ties, and prices that change make the kept solver change its objectives.</summary>
    private static ChipScenario RandomChain(Random random, int seed)
    {
        string OneOf(params string[] values) => values[random.Next(values.Length)];
        string[] set =
        [
            "periods=8", "horizon=4", $"seed={seed}",
            $"sawmills.*.lumber_holding_cost={OneOf("0", "0.38", "9")}",
            $"sawmills.*.chip_holding_cost={OneOf("0", "0.13", "0.38")}",
            $"sawmills.*.wood_cost={OneOf("105", "56", "{min: 80, max: 150}")}",
            $"sawmills.S2.min_chip_share={OneOf("0", "0.1", "0.6")}",
            $"sawmills.S1.capacity={OneOf("90", "{min: 0, max: 120}")}",
            $"paper_mill.paper_demand={OneOf("0", "50", "{mean: 150, cv: 0.6}")}",
        ];
        return (ChipScenario)Study.Load(new("s.yaml", Repository.CoteNord) { Set = set }).Instance(0);
    }

    private static List<LinearModel> ModelsOf(ChipScenario scenario, Random random)
    {
        var models = new List<LinearModel>();
        ModelExport.Watcher = models.Add;
        CentralPlanner.PlanRolling(scenario, default);
        foreach (var (sawmill, t) in scenario.Sawmills.SelectMany(sawmill => Enumerable.Range(0, 4).Select(t => (sawmill, t))))
        {
            var window = Window.At(t, scenario.Horizon, scenario.Periods);
            double[] orders = [.. window.Of(sawmill.Capacity).Select(capacity => capacity * random.Next(3) * random.NextDouble() / 2)];
            SawmillPlanner.PlanFor(orders, sawmill, window, History.OfNewSawmill, default);
        }
        ModelExport.Watcher = null;
        return models;
    }
}
