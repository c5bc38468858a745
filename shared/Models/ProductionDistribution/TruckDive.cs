using SupplyChainAgents.Optimization;
using static SupplyChainAgents.Models.ProductionDistribution.WholeCounts;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>
/// Makes a relaxation's trucks whole period by period, and solves it again after each. A truck that is rounded to an earlier day may find
/// a family not yet made, and the later trucks can then make up for that.
/// </summary>
internal sealed class TruckDive(LinearModel model, MillBlock mill, Relaxations relaxations)
{
    /// <summary>Solves × variables that it may spend on single trucks. After that it rounds them up together.</summary>
    private const double Work = 1.5e6;

    /// <summary>How many it tries at the end.</summary>
    private const int FurtherTrucks = 12;

    private double _solvesLeft = Work / model.VariableCount();

    /// <summary>Leaves every truck fixed at a whole number, and returns the optimum under them.</summary>
    /// <param name="allowedLoss">What rounding may add to the cost in all without being worth a second try.</param>
    public Solution Run(Solution relaxed, double allowedLoss)
    {
        var plan = relaxed;
        for (var t = 0; t < mill.Window.Length; t++)
        {
            Variable[] today = [.. mill.Outlets.SelectMany(outlet => outlet.Trucks.Skip(t).Take(1))];
            plan = RoundPeriod(today, plan, allowedLoss / mill.Window.Length);
        }
        return plan.Objective - relaxed.Objective > mill.Vendor.Truck.Cost ? WithFurtherTrucks(plan) : plan;
    }

    /// <summary>Each small fraction is cheaper to put off than to send, until it is too late. So this tries a truck where room on one is worth most.</summary>
    private Solution WithFurtherTrucks(Solution plan)
    {
        List<Variable> untried = [.. mill.Outlets.SelectMany(outlet => outlet.Trucks)];
        for (var tries = 0; tries < FurtherTrucks && plan is LinearSolution priced; tries++)
        {
            if (untried.MinBy(priced.ReducedCost) is not { } trucks || priced.ReducedCost(trucks) >= 0)
                break;
            untried.Remove(trucks);
            var withMore = SolveWith(trucks, Math.Round(plan[trucks]) + 1);
            plan = relaxations.Better(plan, withMore);
            model.Fix(trucks, Math.Round(plan[trucks]));
        }
        return plan;
    }

    /// <summary>All buyers' trucks together if that costs little, and otherwise one by one.</summary>
    private Solution RoundPeriod(Variable[] today, Solution relaxed, double allowedLoss)
    {
        var together = RoundTogether(today, relaxed, count => Math.Round(count));
        if (relaxations.Loss(relaxed, together) <= allowedLoss)
            return together;
        model.FreeTrucks(today);
        while (_solvesLeft > 0 && NearestToWhole(today, relaxed) is { } trucks)
            relaxed = RoundOne(trucks, relaxed, allowedLoss);
        return RoundTogether(today, relaxed, RoundedUp);
    }

    private Solution RoundTogether(Variable[] today, Solution relaxed, Func<double, double> round)
    {
        foreach (var trucks in today)
            model.Fix(trucks, round(relaxed[trucks]));
        return NearestToWhole(today, relaxed) is null ? relaxed : relaxations.Solve();
    }

    private static Variable? NearestToWhole(Variable[] counts, Solution relaxed)
    {
        double Distance(Variable count) => Math.Abs(relaxed[count] - Math.Round(relaxed[count]));
        return counts.Where(count => Distance(count) > Tolerance).MinBy(Distance);
    }

    private Solution RoundOne(Variable trucks, Solution relaxed, double allowedLoss)
    {
        var nearer = Math.Round(relaxed[trucks]);
        var withNearer = SolveWith(trucks, nearer);
        if (relaxations.Loss(relaxed, withNearer) <= allowedLoss)
            return withNearer;
        var withFarther = SolveWith(trucks, nearer + Math.Sign(relaxed[trucks] - nearer));
        if (relaxations.Better(withNearer, withFarther) == withFarther)
            return withFarther;
        model.Fix(trucks, nearer);
        return withNearer;
    }

    private Solution SolveWith(Variable trucks, double count)
    {
        _solvesLeft--;
        model.Fix(trucks, count);
        return relaxations.Solve();
    }
}
