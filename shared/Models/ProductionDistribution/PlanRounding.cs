using SupplyChainAgents.Optimization;
using static SupplyChainAgents.Models.ProductionDistribution.WholeCounts;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>
/// Turns a machine schedule into a whole plan by linear programs alone: it fixes the schedule, rounds the relaxation's trucks and orders,
/// and solves for the quantities. Rounding up keeps the relaxation's plan feasible. It leaves every whole number free again.
/// </summary>
internal sealed class PlanRounding(LinearModel model, MillBlock mill, Relaxations relaxations)
{
    /// <summary>Of the avoidable cost. A long program is not solved again to save less.</summary>
    private const double NegligibleShare = 0.0025;

    /// <summary>The whole numbers besides the machines' schedule.</summary>
    private IEnumerable<Variable> Counts => mill.Outlets.SelectMany(outlet => outlet.Trucks.Concat(outlet.SecondOrders));

    /// <summary>
    /// If rounding at one go adds more than this share to the cost, or misses obligations, it also rounds period by period.
    /// Null to leave the cost to branching.
    /// </summary>
    public double? LossToDiveAt { get; init; }

    public Solution Complete(int[][] schedule)
    {
        mill.Machines.Fix(model, schedule);
        var relaxed = relaxations.Solve();
        var plan = Whole(relaxed);
        var allowedLoss = (LossToDiveAt * relaxed.ValueOf(mill.AvoidableCost)) ?? double.MaxValue;
        if (relaxations.Loss(relaxed, plan) > allowedLoss)
        {
            FreeCounts();
            var withWholeTrucks = new TruckDive(model, mill, relaxations).Run(relaxed, allowedLoss);
            plan = relaxations.Better(plan, Whole(withWholeTrucks));
        }
        Free();
        return plan;
    }

    /// <summary>Holds the model to all whole numbers of a solution, but for empty trucks. A solve that ignores money sends any number of those.</summary>
    public void Fix(Solution solution)
    {
        mill.Machines.Fix(model, mill.Machines.Read(solution));
        foreach (var outlet in mill.Outlets)
        {
            foreach (var (trucks, load) in outlet.Trucks.Zip(outlet.Loads))
                model.Fix(trucks, Math.Min(Math.Round(solution[trucks]), Math.Ceiling(Math.Max(0, solution.ValueOf(load)) / mill.Vendor.Truck.Capacity)));
            outlet.SecondOrders.ForEach(order => model.Fix(order, Math.Round(solution[order])));
        }
    }

    public void Free()
    {
        mill.Machines.Free(model);
        FreeCounts();
    }

    private void FreeCounts()
    {
        foreach (var outlet in mill.Outlets)
        {
            model.FreeTrucks(outlet.Trucks);
            outlet.SecondOrders.ForEach(order => model.SetBounds(order, 0, 1));
        }
    }

    private static bool IsWhole(double count) => Math.Abs(count - Math.Round(count)) < 1e-9;

    private static double AllTrucks(Outlet outlet, Solution relaxed) => outlet.Trucks.Sum(trucks => relaxed[trucks]);

    private Solution Whole(Solution relaxed) => Counts.All(count => IsWhole(relaxed[count])) ? relaxed : Rounded(relaxed);

    /// <summary>Rounds everything up, and then tries for each buyer whether doing without its last, partly filled truck is cheaper.</summary>
    private Solution Rounded(Solution relaxed)
    {
        Array.ForEach(mill.Outlets, outlet => Round(outlet, relaxed, dropLastTruck: false));
        var plan = relaxations.Solve();
        if (mill.Vendor.Truck.Cost < NegligibleShare * relaxed.ValueOf(mill.AvoidableCost))
            return plan;
        foreach (var outlet in mill.Outlets.Where(outlet => outlet.ShipsAhead && !IsWhole(AllTrucks(outlet, relaxed))))
        {
            Round(outlet, relaxed, dropLastTruck: true);
            var withFewer = relaxations.Solve();
            if (relaxations.Better(plan, withFewer) == withFewer)
                plan = withFewer;
            else
                Round(outlet, relaxed, dropLastTruck: false);
        }
        return plan;
    }

    /// <summary>Where goods may go early, the running total of trucks is rounded up; otherwise each period's own count.</summary>
    private void Round(Outlet outlet, Solution relaxed, bool dropLastTruck)
    {
        var spareRoom = 0.0;
        var trucksLeft = dropLastTruck ? Math.Floor(AllTrucks(outlet, relaxed)) : double.PositiveInfinity;
        foreach (var trucks in outlet.Trucks)
        {
            var count = Math.Min(trucksLeft, RoundedUp(relaxed[trucks] - spareRoom));
            spareRoom = outlet.ShipsAhead ? spareRoom + count - relaxed[trucks] : 0;
            trucksLeft -= count;
            model.Fix(trucks, count);
        }
        foreach (var order in outlet.SecondOrders)
            model.Fix(order, RoundedUp(relaxed[order]));
    }
}
