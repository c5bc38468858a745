namespace SupplyChainAgents.Models.LotSizing.Solving;

/// <summary>The vendor's part of the <see cref="Relaxation"/>: it picks setups and freight segments for their costs, less the tolls that they earn.</summary>
/// <param name="unit">The quantity to which subsidies and the opening stock's price refer.</param>
internal sealed class VendorSubproblem(Problem problem, MultiplierLayout layout, double unit)
{
    private readonly bool[] _undercuts = [.. Enumerable.Range(0, problem.Tariff.Segments.Length).Select(problem.Tariff.Undercuts)];
    private readonly double _holdingToEnd = Flows.ToEnd(problem.HoldingCost)[0];

    /// <inheritdoc cref="Tariff.Undercuts"/>
    public bool Undercuts(int segment) => _undercuts[segment];

    /// <summary>The least cost. It fills in the pattern that has it, and adds its part to a subgradient that holds the buyers' part.</summary>
    public double Solve(double[] multipliers, Branch branch, double[] subgradient, Pattern pattern)
    {
        var collected = layout.TotalTolls(multipliers);
        var openingStockCost = problem.OpeningStock * (_holdingToEnd - MultiplierLayout.OpeningStockPrice(multipliers) / unit);
        var total = openingStockCost + PickSetups(collected, branch, pattern.Setups);
        MultiplierLayout.OpeningStockPrice(subgradient) -= problem.OpeningStock / unit;
        var lastSetup = -1;
        for (var t = 0; t < problem.Periods; t++)
        {
            var (segment, load, cost) = PickSegment(t, multipliers, collected, branch, subgradient);
            pattern.Segments[t] = segment;
            total += cost;
            if (pattern.Setups[t])
                lastSetup = t;
            if (segment >= 0)
                layout.Subsidy(subgradient, t, segment) += load / unit;
            var source = layout.SourceOf(t, lastSetup);
            for (var buyer = 0; buyer < problem.Buyers.Length; buyer++)
            {
                var slopes = layout.TollsOf(subgradient, buyer, t);
                slopes.BySource[source]--;
                if (segment >= 0)
                    slopes.BySegment[segment]--;
            }
        }
        return total;
    }

    /// <summary>The cost is linear in the load, so a segment is best at one of its ends. Without a subsidy, the load that the buyers asked for serves.</summary>
    private (int Segment, double Load, double Cost) PickSegment(int t, double[] multipliers, double[] collected, Branch branch, double[] subgradient)
    {
        var best = (Segment: -1, Load: 0.0, Cost: branch.Lowest[t] < 0 ? 0 : double.PositiveInfinity);
        var tolls = layout.TollsOf(collected, 0, t).BySegment;
        for (var segment = Math.Max(0, branch.Lowest[t]); segment <= branch.Highest[t]; segment++)
        {
            var subsidy = layout.Subsidy(multipliers, t, segment) / unit;
            var (least, most) = (problem.Tariff.Segments[segment].From, problem.Tariff.To(segment));
            var asked = -layout.Subsidy(subgradient, t, segment) * unit;
            var load = subsidy > 0 ? least
                : subsidy < 0 ? most
                : Math.Clamp(asked, least, _undercuts[segment] ? most : least);
            var cost = problem.Tariff.Segments[segment].Fixed + subsidy * load - tolls[segment];
            if (cost <= best.Cost)
                best = (segment, load, cost);
        }
        return best;
    }

    /// <summary>A shortest path from setup to setup, on which each period earns the tolls for its source.</summary>
    private double PickSetups(double[] collected, Branch branch, bool[] setups)
    {
        double Earned(int t, int setup) => layout.TollsOf(collected, 0, t).BySource[layout.SourceOf(t, setup)];
        var periods = problem.Periods;
        var costBefore = new double[periods + 1];
        var previous = new int[periods + 1];
        Array.Fill(costBefore, double.PositiveInfinity);
        var lead = problem.Lead;
        Array.Fill(previous, -1);
        for (var setup = lead > 0 ? 0 : -1; setup < periods; setup++)
        {
            if (setup >= 0 && branch.Setups[setup] == false)
                continue;
            var cost = setup < 0 ? 0 : (setup < lead ? problem.SetupEnds!.Entry[setup] : costBefore[setup] + problem.SetupCost[setup]) - Earned(setup, setup);
            for (var next = setup + 1; next <= periods; next++)
            {
                if (next == periods && problem.SetupEnds is { } ends)
                    cost += setup < 0 ? double.PositiveInfinity : ends.Exit[setup];
                if (next >= lead && cost < costBefore[next])
                {
                    costBefore[next] = cost;
                    previous[next] = setup;
                }
                if (next == periods || branch.Setups[next] == true)
                    break;
                cost -= Earned(next, setup);
            }
        }
        Array.Clear(setups);
        for (var setup = previous[periods]; setup >= 0; setup = previous[setup])
            setups[setup] = true;
        return costBefore[periods];
    }
}
