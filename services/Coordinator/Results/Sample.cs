using MathNet.Numerics.Distributions;

namespace SupplyChainAgents.Coordinator.Results;

/// <summary>A running mean and variance (Welford's method), in constant memory.</summary>
internal sealed class Sample
{
    private static Tuple<int, double>? _lastQuantile;

    private double _squares;
    private int _losses;

    public int Count { get; private set; }

    public double Mean { get; private set; }

    /// <summary>Half the width of the 95% interval of the mean, by Student's t.</summary>
    public double? Ci95 => Count < 2 ? null : Round(Quantile(Count) * Math.Sqrt(_squares / (Count - 1) / Count));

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

    public Difference AsDifference() => new(Round(Mean), Ci95, (double)_losses / Count);

    // Every sample of a run has the same count, and the inverse is found by a slow search.
    private static double Quantile(int count)
    {
        var known = _lastQuantile;
        if (known?.Item1 != count)
            _lastQuantile = known = new(count, StudentT.InvCDF(0, 1, count - 1, 0.975));
        return known.Item2;
    }
}
