using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Tests.Optimization;

public class LinearSessionTests
{
    [Theory]
    [InlineData(false, 1000)]
    [InlineData(true, 1000)]
    [InlineData(true, 1)]
    public void Under_changing_bounds_it_finds_what_a_cold_solve_finds_even_if_it_runs_out_of_steps(bool prefersPrimal, long mostSteps)
    {
        var random = new Random(1);
        var model = new LinearModel("blend");
        var made = model.PerPeriod("made", 12);
        for (var machine = 0; machine < 8; machine++)
            model.Require("hours", Expr.Sum(made, product => random.Next(1, 9) * product) <= random.Next(50, 99));
        model.Maximize(Expr.Sum(made, product => random.Next(1, 20) * product));
        using var session = new LinearSession(model, mostSteps) { PrefersPrimal = prefersPrimal };

        for (var change = 0; change < 30; change++)
        {
            model.SetBounds(made[random.Next(made.Length)], 0, random.Next(4));
            Assert.Equal(LinearSolver.Solve(model).Objective, session.Solve(default).Objective, 1e-7);
        }
    }

    [Fact]
    public void A_limit_on_its_steps_ends_GLOP()
    {
        var model = new LinearModel("two steps");
        var made = model.PerPeriod("made", 30);
        for (var t = 1; t < made.Length; t++)
            model.Require("hours", 2 * made[t - 1] + 3 * made[t] + made[t * 7 % made.Length] <= 10 + t);
        model.Maximize(Expr.Sum(made));
        using var native = new NativeModel("GLOP", model, keepIntegers: false);
        using var parameters = SolverLibrary.NewParameters();

        native.LimitSteps(2);

        Assert.NotEqual("OPTIMAL", native.Solve(parameters, default).ToString());
    }
}
