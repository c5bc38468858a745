using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.ChipSupply;

/// <summary>Program C of Hellion et al. (2013): the parties' blocks, joined by the chips that pass between them.</summary>
public static class CentralPlanner
{
    public static ChainReport PlanAllPeriods(ChipScenario scenario, CancellationToken cancellation) =>
        Plan(scenario, new(0, scenario.Periods), Nothing(scenario), cancellation);

    public static ChainReport PlanRolling(ChipScenario scenario, CancellationToken cancellation)
    {
        var past = Nothing(scenario);
        for (var t = 0; t < scenario.Periods; t++)
        {
            var plan = Plan(scenario, Window.At(t, scenario.Horizon, scenario.Periods), past, cancellation);
            past = new([.. past.Sawmills.Zip(plan.Sawmills, History.ThenFirstOf)], past.PaperMill.ThenFirstOf(plan.PaperMill));
        }
        return past;
    }

    private static ChainReport Nothing(ChipScenario scenario) =>
        new([.. scenario.Sawmills.Select(_ => History.OfNewSawmill)], History.OfNewPaperMill(scenario.Sawmills.Length));

    private static ChainReport Plan(ChipScenario scenario, Window window, ChainReport past, CancellationToken cancellation)
    {
        var model = new LinearModel($"The centralized plan from period {window.Period}");
        var shipped = Array.ConvertAll(scenario.Sawmills, _ => model.PerPeriod("chips shipped", window.Length));
        SawmillBlock[] sawmills = [.. scenario.Sawmills.Select((sawmill, i) => new SawmillBlock(model, sawmill, window, past.Sawmills[i], shipped[i]))];
        var mill = new PaperMillBlock(model, scenario.PaperMill, scenario.Suppliers, window, past.PaperMill, shipped);

        model.Maximize(mill.Profit + Expr.Sum(sawmills, sawmill => sawmill.Profit));
        mill.BreakTies(model);
        SawmillBlock.BreakTies(model, sawmills);

        var solution = RankedSolver.Solve(model, cancellation);
        return new([.. sawmills.Select(sawmill => sawmill.Read(solution))], mill.Read(solution));
    }
}
