using SupplyChainAgents.Contracts.ChipSupply;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.ChipSupply;

/// <summary>Program C of Hellion et al. (2013): the parties' blocks, joined by the chips that pass between them.</summary>
public static class CentralPlanner
{
    public static ChainReport PlanAllPeriods(ChipScenario scenario, CancellationToken cancellation) =>
        Plan(scenario, new(0, scenario.Periods), Nothing(scenario), null, cancellation);

    /// <param name="kept">By sawmill: if given, it stays out of the joint plan and carries out this one.</param>
    public static ChainReport PlanRolling(ChipScenario scenario, CancellationToken cancellation, SawmillReport?[]? kept = null)
    {
        List<ChainReport> periods = [Nothing(scenario)];
        for (var t = 0; t < scenario.Periods; t++)
        {
            var plan = Plan(scenario, Window.At(t, scenario.Horizon, scenario.Periods), periods[^1], kept, cancellation);
            periods.Add(new(Array.ConvertAll(plan.Sawmills, History.FirstPeriod), plan.PaperMill.FirstPeriod()));
        }
        return new(
            [.. scenario.Sawmills.Select((_, i) => kept?[i] ?? History.Join(periods.ConvertAll(period => period.Sawmills[i])))],
            History.Join(periods.ConvertAll(period => period.PaperMill)));
    }

    private static ChainReport Nothing(ChipScenario scenario) =>
        new([.. scenario.Sawmills.Select(_ => History.OfNewSawmill)], History.OfNewPaperMill(scenario.Sawmills.Length));

    private static ChainReport Plan(ChipScenario scenario, Window window, ChainReport past, SawmillReport?[]? kept, CancellationToken cancellation)
    {
        var model = new LinearModel($"The centralized plan from period {window.Period}");
        var shipped = Array.ConvertAll(scenario.Sawmills, _ => model.PerPeriod("chips shipped", window.Length));
        SawmillBlock[] sawmills = [.. scenario.Sawmills.Select((sawmill, i) => new SawmillBlock(model, sawmill, window, past.Sawmills[i], shipped[i]))];
        for (var i = 0; i < shipped.Length; i++)
        {
            for (var t = 0; kept?[i] is { } plan && t < window.Length; t++)
                model.SetBounds(shipped[i][t], plan.ChipsShipped[window.Start + t], plan.ChipsShipped[window.Start + t]);
        }
        var mill = new PaperMillBlock(model, scenario.PaperMill, scenario.Suppliers, window, past.PaperMill, shipped);

        model.Maximize(mill.Profit + Expr.Sum(sawmills, sawmill => sawmill.Profit));
        mill.BreakTies(model);
        SawmillBlock.BreakTies(model, sawmills);

        var solution = RankedSolver.Solve(model, cancellation);
        return new([.. sawmills.Select(sawmill => sawmill.Read(solution))], mill.Read(solution));
    }
}
