using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Tests.Optimization;

public class SolverTests
{
    // Hillier and Lieberman's Wyndor Glass example: the optimum is 36 at (2, 6), with shadow prices 0, 1.5 and 1.
    [Fact]
    public void A_textbook_program_gives_its_optimum_and_prices()
    {
        var model = new LinearModel("Wyndor");
        var doors = model.Continuous("doors");
        var windows = model.Continuous("windows");
        Rule[] plants = [model.Require("1", doors <= 4), model.Require("2", windows + windows <= 12), model.Require("3", 3 * doors + 2 * windows <= 18)];
        model.Require("no limit", doors <= double.PositiveInfinity);
        model.Maximize(3 * doors + 5 * windows);

        var solution = LinearSolver.Solve(model);

        Assert.Equal([36, 2, 6, 0, 1.5, 1], [solution.Objective, solution[doors], solution[windows], .. plants.Select(solution.Dual)], Close);
    }

    [Fact]
    public void Tie_rules_pick_the_same_corner_as_enumeration()
    {
        var random = new Random(3);
        for (var trial = 0; trial < 200; trial++)
        {
            // Choosing 3 of 6 has whole-number corners, so the best subset is the optimum.
            int[][] ranks = [.. Enumerable.Range(0, 2).Select(_ => Enumerable.Range(0, 6).Select(_ => random.Next(3)).ToArray()), [1, 2, 4, 8, 16, 32]];
            var model = new LinearModel("choice");
            var chosen = model.PerPeriod("chosen", 6, _ => 1);
            model.Require("three", Expr.Sum(chosen) == 3);
            model.Minimize(Expr.Sum(6, i => ranks[0][i] * chosen[i]));
            model.ThenMinimize(Expr.Sum(6, i => ranks[1][i] * chosen[i]));
            model.ThenMinimize(Expr.Sum(6, i => ranks[2][i] * chosen[i]));

            int Score(int set, int rule) => Enumerable.Range(0, 6).Sum(i => (set >> i & 1) * ranks[rule][i]);
            var best = Enumerable.Range(0, 64).Where(set => int.PopCount(set) == 3).MinBy(set => (Score(set, 0), Score(set, 1), Score(set, 2)));
            Assert.Equal(Enumerable.Range(0, 6).Select(i => (double)(best >> i & 1)), RankedSolver.Solve(model)[chosen]);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e5)]
    public void A_kept_solver_gives_the_very_bits_of_a_new_one(double scale)
    {
        var random = new Random(5);
        for (var trial = 0; trial < 400; trial++)
        {
            var model = new LinearModel("stock");
            var made = model.PerPeriod("made", 8, _ => scale * 30 * random.NextDouble());
            var sold = model.PerPeriod("sold", 8, _ => scale * 20 * random.NextDouble());
            var stock = model.PerPeriod("stock", 8);
            for (var t = 0; t < 8; t++)
                model.Require("balance", (t == 0 ? 0 : (Expr)stock[t - 1]) + 0.9 * made[t] == sold[t] + stock[t]);
            // Stock is free, so there are many optima and no stated rule.
            model.Maximize(7 * Expr.Sum(sold) - 3 * Expr.Sum(made));

            Variable[] all = [.. made, .. sold, .. stock];
            Assert.Equal(RankedSolver.SolveCold(model, default)[all], RankedSolver.Solve(model)[all]);
        }
    }

    [Fact]
    public void An_integer_solve_matches_enumeration_and_bounds_it()
    {
        double[] values = [10, 13, 7, 8, 15, 4, 9], weights = [3, 5, 2, 4, 7, 1, 4];
        var model = new LinearModel("knapsack");
        var taken = Array.ConvertAll(values, _ => model.Binary("taken"));
        model.Require("fits", Expr.Sum(7, i => weights[i] * taken[i]) <= 13);
        model.Maximize(100 + Expr.Sum(7, i => values[i] * taken[i]));

        double Total(double[] amounts, int set) => amounts.Where((_, i) => (set >> i & 1) == 1).Sum();
        var best = 100 + Enumerable.Range(0, 128).Where(set => Total(weights, set) <= 13).Max(set => Total(values, set));
        var solution = IntegerSolver.Solve(model, new(0, 60));
        Assert.Equal([best, best], [solution.Objective, solution.Bound], Close);
    }

    [Fact]
    public void A_long_chain_of_additions_does_not_overflow_the_stack()
    {
        var model = new LinearModel("long");
        var x = model.Continuous("x", upper: 1);
        Expr total = 0;
        for (var term = 0; term < 200_000; term++)
            total += x;
        model.Maximize(total);
        Assert.Equal(200_000, LinearSolver.Solve(model).Objective, 6);
    }

    private static bool Close(double left, double right) => Math.Abs(left - right) < 1e-7;
}
