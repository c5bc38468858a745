using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;

namespace SupplyChainAgents.Coordinator.Results;

/// <summary>A running mean and variance (Welford's method), in constant memory.</summary>
/// <param name="looks">
/// How often the run may look at its results to decide whether to stop. Each look gets an equal part of the 5% risk (Bonferroni),
/// so an interval holds wherever the run stops.
/// </param>
internal sealed class Sample(int looks = 1)
{
    private const double Risk = 0.05;

    // The inverse is found by a slow search, and a run asks for few different ones.
    private static readonly ConcurrentDictionary<(int Count, int Tests), double> Quantiles = [];

    private double _squares;
    private int _losses;

    public int Count { get; private set; }

    public double Mean { get; private set; }

    /// <summary>Half the width of the 95% interval of the mean, by Student's t.</summary>
    public double? Ci95 => Count < 2 ? null : Round(Margin());

    /// <summary>Drops the digits that are only the solver's rounding, and the sign of zero.</summary>
    public static double Round(double value) => Math.Round(value, 6) + 0.0;

    /// <param name="noise">A value below the negative of this counts as a loss.</param>
    public void Add(double value, double noise = 0)
    {
        var before = value - Mean;
        Mean += before / ++Count;
        _squares += before * (value - Mean);
        _losses += value < -noise ? 1 : 0;
    }

    /// <summary>How far chance may have moved the mean; 0 with one value.</summary>
    /// <param name="among">How many means are searched for one that stands out.</param>
    public double Margin(int among = 1) => Count < 2 ? 0 : Quantile(Count, looks * among) * Math.Sqrt(_squares / (Count - 1) / Count);

    public Difference AsDifference() => new(Round(Mean), Ci95, (double)_losses / Count);

    private static double Quantile(int count, int tests) =>
        Quantiles.GetOrAdd((count, tests), key => StudentT.InvCDF(0, 1, key.Count - 1, 1 - Risk / 2 / key.Tests));
}
