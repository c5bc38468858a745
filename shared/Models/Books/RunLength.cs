namespace SupplyChainAgents.Models.Books;

/// <summary>The periods of a run, and which of them count.</summary>
/// <param name="WarmUp">This many first periods are played but not counted.</param>
/// <param name="StartUp">The periods from the very first that a lead time keeps from being ordinary. It must be the same under every policy.</param>
public sealed record RunLength(int Periods, int WarmUp, int StartUp = 0)
{
    /// <summary>A run's first and last fifth may owe their results to how it starts and stops.</summary>
    private const int EndsPerRun = 5;

    private const int MostStretches = 12;

    /// <summary>See <see cref="MidRun.ComesInLots"/>.</summary>
    public bool CostsComeInLots { get; init; }

    public int CountedPeriods => Periods - WarmUp;

    public T[] Counted<T>(T[] byPeriod) => byPeriod[WarmUp..];

    /// <param name="accounts">For each account, its amount in every period.</param>
    internal MidRun MiddleOf(IEnumerable<double[]> accounts)
    {
        var first = Math.Max(StartUp, WarmUp + CountedPeriods / EndsPerRun);
        var end = Periods - CountedPeriods / EndsPerRun;
        return new(first, first < end ? [.. accounts.Select(amounts => Course(amounts[first..end]))] : null) { ComesInLots = CostsComeInLots };
    }

    /// <summary>The running total at the end of equal stretches, scaled as if the middle were as long as all counted periods.</summary>
    private double[] Course(double[] middle)
    {
        var course = new double[Math.Min(MostStretches, middle.Length)];
        var total = 0.0;
        var t = 0;
        for (var stretch = 0; stretch < course.Length; stretch++)
        {
            var (whole, part) = Math.DivRem((stretch + 1) * middle.Length, course.Length);
            for (; t < whole; t++)
                total += middle[t];
            var begun = part == 0 ? 0 : middle[t] * part / course.Length;
            course[stretch] = (total + begun) * CountedPeriods / middle.Length;
        }
        return course;
    }
}
