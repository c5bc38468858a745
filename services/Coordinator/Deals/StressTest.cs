using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Scenarios.Deals;

namespace SupplyChainAgents.Coordinator.Deals;

/// <summary>
/// Finds how far each estimate can be off, one at a time and with the terms as signed, before a party loses or the runner-up wins. It plays
/// the largest change first, and smaller ones only where that undoes the deal. These few draws give only the change in each gain, which
/// is added to the gain on all fresh draws.
/// </summary>
/// <param name="margins">On all fresh draws: each party's gain, and under <see cref="Lead"/> the lead over the rival.</param>
internal sealed class StressTest(Trials trials, Proposal deal, Proposal? rival, Dictionary<string, double> margins)
{
    /// <summary>No party can have this name.</summary>
    public const string Lead = "";

    private static readonly double[] Sizes = [0.5, 0.25, 0.1];

    private readonly int _draws = trials.Draws(trials.Scenario.Effort.StressDraws);

    private sealed record Direction(Estimate Estimate, int Sign)
    {
        /// <summary>By the size of the change.</summary>
        public SortedDictionary<double, Dictionary<string, double>> Margins { get; } = [];
    }

    public static double Widest => Sizes[0];

    /// <summary>Null if a changed scenario cannot be satisfied.</summary>
    public async Task<List<Sensitivity>?> Run()
    {
        if (await Play([(null, 1)]) is not [var unchanged])
            return null;
        var estimates = trials.Scenario.Estimates;
        List<Direction> directions = [.. estimates.SelectMany(estimate => new Direction[] { new(estimate, -1), new(estimate, 1) })];
        foreach (var size in Sizes)
        {
            // A change that makes the scenario invalid is not played, so a smaller one stands in for it.
            var open = directions.FindAll(one => (one.Margins.Count == 0 || Breaks(one.Margins.First().Value)) && IsValid(one.Estimate, 1 + one.Sign * size));
            if (open.Count == 0)
                continue;
            if (await Play([.. open.Select(one => ((Estimate?)one.Estimate, 1 + one.Sign * size))]) is not { } played)
                return null;
            foreach (var (direction, changed) in open.Zip(played))
                direction.Margins[size] = margins.ToDictionary(margin => margin.Key, margin => margin.Value + changed[margin.Key] - unchanged[margin.Key]);
        }
        return
        [
            .. estimates.Select((estimate, i) => new Sensitivity(estimate.Name, SideOf(directions[2 * i]), SideOf(directions[2 * i + 1])))
                .OrderBy(found => Math.Min(Math.Abs(found.Lower?.BreaksAt ?? 1), Math.Abs(found.Higher?.BreaksAt ?? 1)))
                .ThenBy(found => Math.Min(found.Lower?.LeastGain ?? double.MaxValue, found.Higher?.LeastGain ?? double.MaxValue)),
        ];
    }

    private static bool IsLoss(double margin) => margin < -1e-4;

    private static bool Breaks(Dictionary<string, double> found) => found.Values.Any(IsLoss);

    private bool IsValid(Estimate estimate, double factor) =>
        trials.Scenario.IsValid(deal with { Stressed = estimate, Factor = factor });

    private StressSide? SideOf(Direction direction)
    {
        if (direction.Margins.Count == 0)
            return null;
        var (widest, atWidest) = direction.Margins.Last();
        var touched = atWidest.Where(margin => margin.Key != Lead && Math.Abs(margin.Value) + Math.Abs(margins[margin.Key]) > 1e-4);
        var side = new StressSide(direction.Sign * widest, Sample.Round(touched.Select(margin => margin.Value).DefaultIfEmpty().Min()), null, null);
        var (safe, atSafe) = (0.0, margins);
        foreach (var (size, found) in direction.Margins)
        {
            if (Breaks(found))
            {
                double Crossing(string key) => safe + (size - safe) * Math.Max(0, atSafe[key]) / (Math.Max(0, atSafe[key]) - found[key]);
                var first = found.Keys.Where(key => IsLoss(found[key])).MinBy(Crossing)!;
                return side with { BreaksAt = direction.Sign * Math.Round(Crossing(first), 2), How = first == Lead ? $"{rival!.Policy} gains more" : $"{first} loses" };
            }
            (safe, atSafe) = (size, found);
        }
        return side;
    }

    private async Task<Dictionary<string, double>[]?> Play((Estimate? Estimate, double Factor)[] changes)
    {
        Proposal[] Stressed(Proposal proposal) => [.. changes.Select(change => proposal with { Stressed = change.Estimate, Factor = change.Factor })];
        if (await trials.TryPlay([trials.Baseline, deal.Policy], _draws, Stressed(deal)) is not { } points)
            return null;
        Dictionary<string, double>[] gains = [.. points.Select(point => trials.Gains(point.Policies[1], point.Policies[0]))];
        if (rival is null)
            return gains;
        if (await trials.TryPlay([rival.Policy], _draws, Stressed(rival)) is not { } rivals)
            return null;
        foreach (var (own, point, other) in gains.Zip(points, rivals))
            own[Lead] = trials.Gains(point.Policies[1], other.Policies[0]).Values.Sum();
        return gains;
    }
}
