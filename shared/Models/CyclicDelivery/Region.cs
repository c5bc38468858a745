namespace SupplyChainAgents.Models.CyclicDelivery;

/// <summary>
/// The schedules whose smallest multiplier is <paramref name="Smallest"/> and whose basic period lies in a range over which no
/// buyer's own best multiplier changes. Serving each buyer at that multiplier, as if loads could be levelled, bounds their cost.
/// </summary>
/// <param name="SetupShare">At least this share of the periods has a setup.</param>
internal sealed record Region(int Smallest, double SetupShare, double Low, double High)
{
    /// <summary>No schedule of the region that is still to be found costs less.</summary>
    public double Bound { get; set; }

    /// <summary>Regions that together hold an optimal schedule, the most promising first.</summary>
    public static Region[] Covering(ScheduleProblem problem) =>
    [
        .. problem.Multipliers.SelectMany(smallest => Unsplit(problem, smallest)).SelectMany(whole => Split(problem, whole))
            .Where(region => double.IsFinite(region.Bound))
            .OrderBy(region => region.Bound),
    ];

    /// <summary>The schedules with this smallest multiplier that need a search, and the least share of setups that they have.</summary>
    private static IEnumerable<Region> Unsplit(ScheduleProblem problem, int smallest)
    {
        double AtLeast(double share) => Math.Max(share, problem.Utilisation);
        if (smallest == 1)
        {
            yield return new(1, 1, 0, double.PositiveInfinity);
            yield break;
        }
        // If the smallest multiplier divides all others, merging that many periods into one keeps every delivery cycle, needs no
        // more setups and still fits. So such schedules count only where the merged period is not allowed.
        var scalable = problem.BasicPeriods.ScalableUpTo(smallest);
        yield return new(smallest, AtLeast(1.0 / smallest), scalable, double.PositiveInfinity);

        // Otherwise some multiplier k is no multiple of the smallest, and the two buyers share only one period in every lcm.
        var others = problem.Multipliers.Where(k => k > smallest && k % smallest != 0).ToList();
        if (others.Count > 0 && scalable > 0)
            yield return new(smallest, AtLeast(others.Min(k => 1.0 / smallest + 1.0 / k - 1.0 / ScheduleProblem.Lcm(smallest, k))), 0, scalable);
    }

    /// <summary>
    /// Cuts the range of the basic period wherever a buyer's best multiplier changes. As the period grows from 0, that steps down from the
    /// largest, and it passes from k to the next smaller j where the two cost the same: at √(PerShipment / (Holding·k·j)).
    /// </summary>
    private static IEnumerable<Region> Split(ScheduleProblem problem, Region whole)
    {
        var allPerShipment = 0.0;
        var allHolding = 0.0;
        List<Breakpoint> breakpoints = [new(double.PositiveInfinity, 0, 0)];
        for (var buyer = 0; buyer < problem.Buyers.Length; buyer++)
        {
            var perShipment = problem.PerShipment[buyer];
            var holding = problem.Holding[buyer];
            var load = problem.Load[buyer];
            var fitting = Array.FindAll(problem.Multipliers, k => k >= whole.Smallest && k * load <= ScheduleProblem.FullLoad);
            if (fitting.Length == 0)
                yield break;
            allPerShipment += perShipment / fitting[^1];
            allHolding += holding * fitting[^1];
            if (holding > 0)
            {
                breakpoints.AddRange(fitting.Zip(fitting.Skip(1), (j, k) =>
                    new Breakpoint(Math.Sqrt(perShipment / (holding * k * j)), perShipment / j - perShipment / k, holding * (j - k))));
            }
        }
        var low = whole.Low;
        foreach (var breakpoint in breakpoints.OrderBy(breakpoint => breakpoint.Period))
        {
            var high = Math.Min(breakpoint.Period, whole.High);
            if (low < high)
            {
                yield return whole with { Low = low, High = high, Bound = problem.Best(allPerShipment, allHolding, whole.SetupShare, 0, low, high).Cost };
                low = high;
            }
            allPerShipment += breakpoint.PerShipmentChange;
            allHolding += breakpoint.HoldingChange;
        }
    }

    private readonly record struct Breakpoint(double Period, double PerShipmentChange, double HoldingChange);
}
