using SupplyChainAgents.Contracts.CyclicDelivery;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.CyclicDelivery;

/// <summary>Finds multipliers, offsets and the basic period together, with a proven bound.</summary>
/// <remarks>
/// It chooses a basic period b, and for each buyer a multiplier k and an offset, to
/// <code>
/// minimise    (setup cost × share of periods with production + Σ PerShipment / k) / b  +  b × Σ Holding × k
/// subject to  setup time + b × Σ (buyers served in the period) Load × k  ≤  b,   in every period
/// </code>
/// For given slots the cost is convex in b and the rule is a lower limit on b, so the best b is a closed form (<see cref="BasicPeriods"/>)
/// and only the slots need a search. The <see cref="Region"/>s together hold an optimal schedule, and <see cref="SlotBranchAndBound"/>
/// raises the bound of each, so the least of their bounds holds for the whole problem. <see cref="ThresholdAccepting"/> only finds schedules.
/// </remarks>
internal static class ScheduleSolver
{
    /// <summary>The work allowed for each second of the time limit: a small part of what a machine does, so that the clock rarely decides.</summary>
    private const double WorkPerSecond = 8e6;

    /// <summary>The gap that is only rounding.</summary>
    private const double Exact = 1e-11;

    public static VendorReport Solve(ScheduleProblem problem, SolveLimits limits)
    {
        var effort = new SearchEffort(limits);
        Slot[] everyPeriod = [.. problem.Buyers.Select(_ => new Slot(1, 0))];
        effort.Offer(everyPeriod, problem.Best(problem.PerShipment.Sum(), problem.Holding.Sum(), 1, problem.Utilisation));
        // Serving everybody in every period levels the load perfectly, so if that does not fit, nothing does.
        if (double.IsInfinity(effort.Cost))
            throw new UnsatisfiableException("No basic period has room for the setup_time and the production; raise production_rate.");

        var bound = Search(problem, effort, limits.Gap, WorkPerSecond * limits.Seconds);
        var timetable = WithSmallestMultipliers(problem.BasicPeriods, effort.Period, effort.Slots);
        return new(timetable, effort.Cost, bound >= effort.Cost * (1 - 2 * Exact) ? effort.Cost : bound, effort.StoppedByClock);
    }

    /// <summary>Returns the proven bound.</summary>
    private static double Search(ScheduleProblem problem, SearchEffort effort, double gap, double work)
    {
        var regions = Region.Covering(problem);
        var branching = new SlotBranchAndBound(problem, effort);
        var end = effort.Work + work;
        bool IsProven(double within) => Array.TrueForAll(regions, region => region.Bound >= effort.Cost * (1 - within));
        void Pass(double within, double limit, double forEachRegion = double.PositiveInfinity)
        {
            foreach (var region in regions)
                branching.Explore(region, within, Math.Min(limit, effort.Work + forEachRegion));
        }

        // A short look at each region finds good schedules, and settles most small problems.
        Pass(Exact, effort.Work + 0.05 * work, forEachRegion: 20_000 + 1000 * problem.Buyers.Length);
        Pass(Exact, effort.Work + 0.01 * work);
        // Powers of two are whole numbers too, and a good schedule among them is found much sooner.
        if (!IsProven(Exact) && problem.Rules.Schedule == Schedules.GeneralInteger)
            Search(new(problem.Rules with { Schedule = Schedules.PowerOfTwo }, problem.Vendor, problem.Buyers), effort, gap, 0.25 * work);
        if (!IsProven(Exact))
            new ThresholdAccepting(problem, effort).Run(0.2 * work);

        // Each pass that ends proves its gap, so a search that runs out of work keeps the last proof.
        for (var within = 0.04; within > Math.Max(gap, 1e-4); within *= 0.7)
            Pass(within, end);
        Pass(Math.Max(gap, Exact), end);
        Pass(Exact, Math.Min(end, effort.Work + 0.15 * work));
        return regions.Select(region => region.Bound).Append(effort.Cost).Min();
    }

    /// <summary>Of the schedules with the same deliveries, the one with the longest allowed basic period that serves the first buyer at once.</summary>
    private static Timetable WithSmallestMultipliers(BasicPeriods periods, double period, Slot[] found)
    {
        var slots = Array.ConvertAll(found, slot => slot with { Offset = (slot.Offset + (slot.Multiplier - 1) * found[0].Offset) % slot.Multiplier });
        var common = slots.Aggregate(0, (divisor, slot) => ScheduleProblem.Gcd(divisor, ScheduleProblem.Gcd(slot.Multiplier, slot.Offset)));
        var factor = Enumerable.Range(1, common).Last(factor => factor == 1 || (common % factor == 0 && periods.Allows(factor * period)));
        return new(periods.Tidy(factor * period), 1, Array.ConvertAll(slots, slot => new Slot(slot.Multiplier / factor, slot.Offset / factor)));
    }
}
