using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace SupplyChainAgents.Models.Replenishment.Levels;

/// <summary>
/// A distribution with mean 0 and variance 1, tabulated for speed: the normal, or a shifted gamma with a given skew. Slow and lumpy demand
/// has a long upper tail, for which a normal safety stock is too small.
/// </summary>
internal sealed class Shape
{
    private const double Lowest = -6, Highest = 30, PointsPerUnit = 32;

    /// <summary>Skews up to this are tabulated in eighths, and larger ones in halves.</summary>
    private const double MildSkew = 2;

    private const double MostSkew = 8;

    private static readonly Shape?[] ByEighths = new Shape?[(int)(8 * MostSkew) + 1];

    private readonly double[] _tail = new double[(int)((Highest - Lowest) * PointsPerUnit) + 1];
    private readonly double[] _excess = new double[(int)((Highest - Lowest) * PointsPerUnit) + 1];

    private Shape(double skew)
    {
        for (var i = 0; i < _tail.Length; i++)
        {
            var z = Lowest + i / PointsPerUnit;
            (_tail[i], _excess[i]) = skew == 0 ? OfNormal(z) : OfGamma(z, 4 / (skew * skew));
        }
    }

    public static Shape With(double skew)
    {
        skew = Math.Clamp(skew, 0, MostSkew);
        var eighths = skew <= MildSkew ? (int)(8 * skew + 0.5) : 4 * (int)(2 * skew + 0.5);
        return ByEighths[eighths] ??= new(eighths / 8.0);
    }

    /// <summary>The chance of a value above z.</summary>
    public double Tail(double z) => z <= Lowest ? 1 : Between(_tail, z);

    /// <summary>The mean amount by which a value exceeds z.</summary>
    public double Excess(double z) => z <= Lowest ? -z : Between(_excess, z);

    /// <summary>The z that is exceeded with this chance.</summary>
    public double Quantile(double tail)
    {
        var low = 0;
        var high = _tail.Length - 1;
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            if (_tail[middle] > tail)
                low = middle;
            else
                high = middle;
        }
        var drop = _tail[low] - _tail[high];
        return Lowest + (low + (drop > 0 ? Math.Clamp((_tail[low] - tail) / drop, 0, 1) : 0)) / PointsPerUnit;
    }

    private static double Between(double[] table, double z)
    {
        var place = (z - Lowest) * PointsPerUnit;
        if (!(place < table.Length - 1))
            return 0;
        var i = (int)place;
        return table[i] + (place - i) * (table[i + 1] - table[i]);
    }

    private static (double Tail, double Excess) OfNormal(double z)
    {
        var tail = Normal.CDF(0, 1, -z);
        return (tail, Math.Max(0, Normal.PDF(0, 1, z) - z * tail));
    }

    /// <summary>A gamma of shape k has mean and variance k, and E(X − x)⁺ = k·Q(k + 1, x) − x·Q(k, x).</summary>
    private static (double Tail, double Excess) OfGamma(double z, double k)
    {
        var x = k + z * Math.Sqrt(k);
        if (x <= 0)
            return (1, -z);
        var tail = SpecialFunctions.GammaUpperRegularized(k, x);
        return (tail, Math.Max(0, k * SpecialFunctions.GammaUpperRegularized(k + 1, x) - x * tail) / Math.Sqrt(k));
    }
}

/// <summary>The uncertain demand of a stretch of periods.</summary>
internal readonly record struct Total(double Mean, double Deviation, Shape Shape)
{
    public double ChanceAbove(double level) => Deviation > 0 ? Shape.Tail((level - Mean) / Deviation) : Mean > level ? 1 : 0;

    /// <summary>The mean demand beyond the level.</summary>
    public double Excess(double level) => Deviation > 0 ? Deviation * Shape.Excess((level - Mean) / Deviation) : Math.Max(0, Mean - level);

    /// <summary>The level that demand exceeds with this chance.</summary>
    public double Quantile(double chanceAbove) => Deviation > 0 ? Mean + Deviation * Shape.Quantile(chanceAbove) : Mean;
}
