using SupplyChainAgents.Models.ProductionDistribution;
using SupplyChainAgents.Optimization;
using SupplyChainAgents.Tests.Models.ProductionDistribution;

namespace SupplyChainAgents.Tests.Optimization;

public class IntegerSolverTests
{
    /// <summary>On these programs SCIP's answer depends on the order of the terms in its rows.</summary>
    [Theory]
    [InlineData(1, false)]
    [InlineData(1, true)]
    [InlineData(3, true)]
    public void A_solve_that_runs_out_of_nodes_repeats_to_the_last_bit(int seed, bool ignoresMoney)
    {
        var (model, mill) = RandomWindows.Draw(seed, buyers: 3, periods: 7, withRules: true);
        var rounding = new PlanRounding(model, mill, new(() => LinearSolver.Solve(model), Shortfall: 0));
        var start = rounding.Complete([Quantities.Each(7, t => t / 2 % 2)]).AsStartOf(model);
        if (ignoresMoney)
            model.Minimize(Expr.Sum(mill.Outlets.SelectMany(outlet => outlet.Claims), claim => claim.Excused));
        var settings = $"separating/maxroundsroot = 2\npresolving/maxrestarts = 0\nbranching/relpscost/maxreliable = 1\n{ScipSettings.NoCostlyHeuristics}";
        double[] Answer()
        {
            var solution = IntegerSolver.Solve(model, new(0, 60) { Nodes = 5 }, start, settings);
            return [solution.Bound, .. solution.AsStartOf(model).Select(variable => variable.Value)];
        }

        var first = Answer();

        for (var repeat = 0; repeat < 6; repeat++)
            Assert.Equal(first, Answer());
    }
}
