using MathNet.Numerics.Distributions;
using SupplyChainAgents.Contracts.Forecasting;

namespace SupplyChainAgents.Models.Forecasting;

/// <summary>What follows from knowing the distribution of a series.</summary>
public static class Distributions
{
    /// <summary>Counts that are less likely than the likeliest by this factor are left out.</summary>
    private const double Negligible = 1e-13;

    private const int Slices = 2000;

    /// <summary>For a Poisson or negative binomial distribution, the probabilities of all counts that matter, from the least.</summary>
    /// <remarks>Each follows from its neighbour by arithmetic alone, which every platform does alike.</remarks>
    public static (int Least, double[] Probabilities) Counts(this Distribution distribution)
    {
        var mean = distribution.Mean;
        if (mean <= 0)
            return (0, [1]);
        // P(k + 1) / P(k) = (excess·k + (1 − excess)·mean) / (k + 1), where excess is 0 for the Poisson.
        var excess = 1 - mean / distribution.Variance;
        double NextOver(int k) => (excess * k + (1 - excess) * mean) / (k + 1);

        var least = (int)mean;
        List<double> weights = [1];
        for (; least > 0 && weights[^1] > Negligible; least--)
            weights.Add(weights[^1] / NextOver(least - 1));
        weights.Reverse();
        for (var k = (int)mean; weights[^1] > Negligible; k++)
            weights.Add(weights[^1] * NextOver(k));
        var sum = weights.Sum();
        return (least, [.. weights.Select(weight => weight / sum)]);
    }

    internal static bool IsWhole(this Distribution distribution) => distribution.Variance == 0
        ? double.IsInteger(distribution.Mean)
        : distribution.Kind is DistributionKinds.Poisson or DistributionKinds.NegativeBinomial;

    /// <summary>Of the values as they are drawn, with the negative ones set to 0.</summary>
    internal static (double Mean, double Variance) Moments(this Distribution distribution)
    {
        if (distribution.Kind != DistributionKinds.Normal || distribution.Variance < distribution.Mean * distribution.Mean / 64 || distribution.Variance == 0)
            return (distribution.Mean, distribution.Variance);
        var deviation = Math.Sqrt(distribution.Variance);
        var z = distribution.Mean / deviation;
        var positive = Normal.CDF(0, 1, z);
        var density = Normal.PDF(0, 1, z);
        var mean = deviation * (z * positive + density);
        return (mean, distribution.Variance * ((z * z + 1) * positive + z * density) - mean * mean);
    }

    /// <summary>The values in rising order with their probabilities; a continuous distribution in thin slices.</summary>
    internal static IEnumerable<(double Value, double Probability)> Values(this Distribution distribution)
    {
        var deviation = Math.Sqrt(distribution.Variance);
        if (deviation == 0)
            return [(distribution.Mean, 1)];
        // From −1 to 1.
        var middles = Enumerable.Range(0, Slices).Select(slice => (2 * slice + 1.0) / Slices - 1);
        switch (distribution.Kind)
        {
            case DistributionKinds.Uniform:
                return middles.Select(x => (Math.Max(0, distribution.Mean + x * Math.Sqrt(3) * deviation), 1.0 / Slices));
            case DistributionKinds.Normal:
                const double Reach = 6.5;
                return middles.Select(x => (Math.Max(0, distribution.Mean + x * Reach * deviation), Normal.PDF(0, 1, x * Reach) * 2 * Reach / Slices));
            default:
                var (least, probabilities) = distribution.Counts();
                return probabilities.Select((probability, i) => ((double)least + i, probability));
        }
    }

    /// <summary>For each k from 0, the mean and variance of the total of the next k values.</summary>
    /// <param name="last">The latest value, if any has been seen. With autocorrelation it tells of the next ones.</param>
    internal static void Totals(this Distribution distribution, double? last, Span<double> mean, Span<double> variance)
    {
        var (rate, spread) = distribution.Moments();
        var rho = distribution.Autocorrelation;
        var deviation = (last ?? rate) - rate;
        var echo = 0.0;
        mean[0] = variance[0] = 0;
        for (var k = 1; k < mean.Length; k++)
        {
            deviation *= rho;
            // How often a surprise counts in a total that ends k − 1 periods after it.
            echo = 1 + rho * echo;
            mean[k] = mean[k - 1] + Math.Max(0, rate + deviation);
            variance[k] = variance[k - 1] + spread * (1 - rho * rho) * echo * echo;
        }
    }
}
