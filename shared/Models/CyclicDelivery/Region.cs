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
        .. problem.Multipliers.SelectMany(smallest => Families(problem, smallest)).SelectMany(family => Split(problem, family))
            .Where(region => double.IsFinite(region.Bound))
            .OrderBy(region => region.Bound),
    ];

    private static IEnumerable<Region> Families(ScheduleProblem problem, int smallest)
    {
        double AtLeast(double share) => Math.Max(share, problem.Utilisation);
        if (smallest == 1)
        {
            yield return new(1, 1, 0, double.PositiveInfinity);
            yield break;
        }
        // If the smallest multiplier divides all others, merging that many periods into one keeps every delivery cycle, needs no
        // more setups and still fits. So such schedules count only where the merged period is not allowed.
        var scalable = problem.Periods.ScalableUpTo(smallest);
        yield return new(smallest, AtLeast(1.0 / smallest), scalable, double.PositiveInfinity);

        var others = problem.Multipliers.Where(k => k > smallest && k % smallest != 0).ToList();
        if (others.Count > 0 && scalable > 0)
            yield return new(smallest, AtLeast(others.Min(k => 1.0 / smallest + 1.0 / k - 1.0 / ScheduleProblem.Lcm(smallest, k))), 0, scalable);
    }

    private static IEnumerable<Region> Split(ScheduleProblem problem, Region family)
    {
        var (perShipment, holding) = (0.0, 0.0);
        List<(double Period, double PerShipment, double Holding)> changes = [(double.PositiveInfinity, 0, 0)];
        for (var buyer = 0; buyer < problem.Buyers.Length; buyer++)
        {
            var (a, h, load) = (problem.PerShipment[buyer], problem.Holding[buyer], problem.Load[buyer]);
            var options = Array.FindAll(problem.Multipliers, k => k >= family.Smallest && k * load <= ScheduleProblem.FullLoad);
            if (options.Length == 0)
                yield break;
            // As the period grows from 0, the best multiplier steps down from the largest.
            (perShipment, holding) = (perShipment + a / options[^1], holding + h * options[^1]);
            if (h > 0)
                changes.AddRange(options.Zip(options.Skip(1), (to, from) => (Math.Sqrt(a / (h * from * to)), a / to - a / from, h * (to - from))));
        }
        var low = family.Low;
        foreach (var change in changes.OrderBy(change => change.Period))
        {
            var high = Math.Min(change.Period, family.High);
            if (low < high)
            {
                yield return family with { Low = low, High = high, Bound = problem.Best(perShipment, holding, family.SetupShare, 0, low, high).Cost };
                low = high;
            }
            (perShipment, holding) = (perShipment + change.PerShipment, holding + change.Holding);
        }
    }
}
