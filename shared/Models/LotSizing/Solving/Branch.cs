namespace SupplyChainAgents.Models.LotSizing.Solving;

/// <summary>A part of the search: for each period a range of freight segments (-1 for no load), and perhaps a decided setup.</summary>
internal sealed record Branch(int[] Lowest, int[] Highest, bool?[] Setups)
{
    public static Branch Everything(Problem problem, double[]? largestLoads)
    {
        var segments = problem.Tariff.Segments;
        return new(
            [.. Enumerable.Repeat(problem.Tariff.IsFree ? 0 : -1, problem.Periods)],
            [.. Enumerable.Range(0, problem.Periods).Select(t => Array.FindLastIndex(segments, segment => !(segment.From * (1 - 1e-9) > largestLoads?[t])))],
            new bool?[problem.Periods]);
    }

    public Branch[] SplitSegments(int t, int lastOfLower) =>
        [this with { Highest = With(Highest, t, lastOfLower) }, this with { Lowest = With(Lowest, t, lastOfLower + 1) }];

    public Branch[] SplitSetup(int t) => [this with { Setups = With(Setups, t, false) }, this with { Setups = With(Setups, t, true) }];

    private static T[] With<T>(T[] values, int index, T value)
    {
        var copy = values.ToArray();
        copy[index] = value;
        return copy;
    }
}
