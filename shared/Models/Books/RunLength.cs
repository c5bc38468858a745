namespace SupplyChainAgents.Models.Books;

/// <summary>The periods of a run, and which of them count.</summary>
/// <param name="WarmUp">This many first periods are played but not counted.</param>
/// <param name="StartUp">The periods from the very first that a lead time keeps from being ordinary. It must be the same under every policy.</param>
public sealed record RunLength(int Periods, int WarmUp, int StartUp = 0)
{
    /// <summary>A run's first and last fifth may owe their results to how it starts and stops.</summary>
    private const int EndsPerRun = 5;

    public int CountedPeriods => Periods - WarmUp;

    /// <summary>How many periods, the warm-up's included, come before the middle of the run.</summary>
    internal int BeforeMiddle => Math.Max(StartUp, WarmUp + CountedPeriods / EndsPerRun);

    public T[] Counted<T>(T[] byPeriod) => byPeriod[WarmUp..];

    /// <summary>
    /// Weights that turn amounts by period into what the counted periods would come to if all were like the middle of the run; null if
    /// it has no middle. They rise and fall gradually, so that it matters little on which side of a cut a truck or a setup falls.
    /// </summary>
    internal double[]? MiddleWeights()
    {
        var first = BeforeMiddle;
        var end = Periods - CountedPeriods / EndsPerRun;
        if (first >= end)
            return null;
        var ramp = CountedPeriods < EndsPerRun ? 1 : 1 + (end - first) / 3;
        var weights = new double[Periods];
        for (var t = first; t < end; t++)
            weights[t] = Math.Min(ramp, Math.Min(t - first + 1, end - t));
        var scale = CountedPeriods / weights.Sum();
        return Array.ConvertAll(weights, weight => scale * weight);
    }
}
