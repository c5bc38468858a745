using System.Collections.Immutable;

namespace SupplyChainAgents.Models.LotSizing.Solving;

/// <summary>A part of the search: for each period a range of freight segments (-1 for no load), and perhaps a decided setup; and perhaps who signs and who gets a delivery.</summary>
internal sealed record Branch(int[] Lowest, int[] Highest, bool?[] Setups)
{
    /// <summary>By buyer, for those for which it is decided, whether the vendor manages its stock.</summary>
    public ImmutableDictionary<int, bool> Signed { get; init; } = [];

    /// <summary>The deliveries to signed buyers that are decided. One that is made is charged for, even if it brings nothing.</summary>
    public ImmutableArray<(int Buyer, int Period, bool IsMade)> Deliveries { get; init; } = [];

    public static Branch Everything(Problem problem, double[]? largestLoads)
    {
        var segments = problem.Tariff.Segments;
        return new(
            [.. Enumerable.Range(0, problem.Periods).Select(t => problem.Tariff.IsFree && t >= problem.Lead ? 0 : -1)],
            [.. Enumerable.Range(0, problem.Periods).Select(t => t < problem.Lead ? -1 : Array.FindLastIndex(segments, segment => !(segment.From * (1 - 1e-9) > largestLoads?[t])))],
            new bool?[problem.Periods]);
    }

    public Branch[] SplitSegments(int t, int lastOfLower) =>
        [this with { Highest = With(Highest, t, lastOfLower) }, this with { Lowest = With(Lowest, t, lastOfLower + 1) }];

    public Branch[] SplitSetup(int t) => [this with { Setups = With(Setups, t, false) }, this with { Setups = With(Setups, t, true) }];

    public Branch[] SplitSigning(int buyer) => [this with { Signed = Signed.Add(buyer, false) }, this with { Signed = Signed.Add(buyer, true) }];

    public Branch[] SplitDelivery(int buyer, int t) =>
        [this with { Deliveries = Deliveries.Add((buyer, t, false)) }, this with { Deliveries = Deliveries.Add((buyer, t, true)) }];

    private static T[] With<T>(T[] values, int index, T value)
    {
        var copy = values.ToArray();
        copy[index] = value;
        return copy;
    }
}
