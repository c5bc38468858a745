using SupplyChainAgents.Contracts.ChipSupply;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.ChipSupply;

/// <summary>Program C of Hellion et al. (2013): the parties' blocks, joined by the chips that pass between them.</summary>
public static class CentralPlanner
{
    public static ChainReport PlanAllPeriods(ChipScenario scenario, CancellationToken cancellation) =>
        Plan(scenario.Foreseen(), new(0, scenario.Periods), Nothing(scenario), Array.ConvertAll(scenario.Sawmills, _ => Array.Empty<double>()), cancellation);

    /// <summary>With the parties' own window, forecasts and frozen periods.</summary>
    /// <param name="kept">By sawmill: if given, it stays out of the joint plan and carries out this one.</param>
    public static ChainReport PlanRolling(ChipScenario scenario, CancellationToken cancellation, SawmillReport?[]? kept = null)
    {
        var sawmills = scenario.Sawmills;
        var orders = StandingOrders.None(sawmills.Length);
        List<ChainReport> periods = [Nothing(scenario)];
        for (var t = 0; t < scenario.Periods; t++)
        {
            var window = Window.At(t, scenario.Horizon, scenario.Periods);
            var past = periods[^1];
            var frozen = Array.ConvertAll(orders.Latest, latest => StandingOrders.Frozen(latest, scenario.FrozenPeriods));
            double[] Settled(int i) => kept?[i] is { } own ? window.Of(own.ChipsShipped) : sawmills[i].Deliverable(frozen[i], window, past.Sawmills[i]);

            var plan = Plan(scenario, window, past, [.. sawmills.Select((_, i) => Settled(i))], cancellation);
            double[][] ordered = [.. plan.Sawmills.Select((report, i) => (double[])[.. frozen[i], .. report.ChipsShipped[frozen[i].Length..]])];
            orders = orders.Then(ordered, counts: t >= scenario.WarmUp);
            var cuts = plan.Sawmills.Select((report, i) => new OrderCut(window.Period, i, kept?[i] is null ? Surprises.CutFrom(ordered[i][0], report.ChipsShipped[0]) : 0));
            periods.Add(new(
                [.. plan.Sawmills.Select((report, i) => kept?[i]?.Period(t) ?? report.CarriedOut(sawmills[i], window))],
                plan.PaperMill.CarriedOut(scenario.PaperMill, window) with { Cuts = [.. cuts.Where(cut => cut.Quantity > 0)] }));
        }
        return new(
            [.. sawmills.Select((_, i) => History.Join(periods.ConvertAll(period => period.Sawmills[i])))],
            History.Join(periods.ConvertAll(period => period.PaperMill)) with { Revisions = orders.Revisions });
    }

    private static ChainReport Nothing(ChipScenario scenario) =>
        new([.. scenario.Sawmills.Select(_ => History.OfNewSawmill)], History.OfNewPaperMill(scenario.Sawmills.Length));

    /// <param name="settled">By sawmill, the shipments of the window's first periods that are no longer to be decided.</param>
    private static ChainReport Plan(ChipScenario scenario, Window window, ChainReport past, double[][] settled, CancellationToken cancellation)
    {
        var model = new LinearModel($"The centralized plan from period {window.Period}");
        var shipped = Array.ConvertAll(settled, first => SawmillBlock.Shipments(model, window, first));
        SawmillBlock[] sawmills = [.. scenario.Sawmills.Select((sawmill, i) => new SawmillBlock(model, sawmill, window, past.Sawmills[i], shipped[i]))];
        var mill = new PaperMillBlock(model, scenario.PaperMill, scenario.Suppliers, window, past.PaperMill, shipped);

        model.Maximize(mill.Profit + Expr.Sum(sawmills, sawmill => sawmill.Profit));
        mill.BreakTies(model);
        SawmillBlock.BreakTies(model, sawmills);

        var solution = RankedSolver.Solve(model, cancellation);
        return new([.. sawmills.Select(sawmill => sawmill.Read(solution))], mill.Read(solution));
    }
}
