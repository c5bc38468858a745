using SupplyChainAgents.Contracts.Forecasting;
using SupplyChainAgents.Models.Forecasting;

namespace SupplyChainAgents.Scenarios.Reading;

/// <summary>Reads the forms of a series that name a distribution, and draws its values.</summary>
internal static class RandomSeries
{
    /// <summary>Counts are drawn from a table of their probabilities, which this and <see cref="MostVariancePerMean"/> keep small.</summary>
    private const double MostMeanCount = 100_000;

    private const double MostVariancePerMean = 1000;

    private static readonly Allowed Spread = new(0, 10, "between 0 and 10, as a share of the mean");
    private static readonly Allowed Correlation = new(-1, 1, "more than -1 and less than 1", ExcludesLeast: true, ExcludesMost: true);
    private static readonly Allowed MeanCount = new(0, MostMeanCount, $"between 0 and {MostMeanCount:N0}; for more, use {{mean, cv}}");

    public static Series Uniform(Section form, Allowed allowed, int periods)
    {
        var least = form.Number("min", allowed);
        var most = form.Number("max", allowed);
        if (least > most && form.IsSound)
            form.Error("max", $"{most} is below min, {least}; swap them");
        var distribution = new Distribution(DistributionKinds.Uniform, (least + most) / 2, (most - least) * (most - least) / 12);
        return Drawn(form, distribution, draws => Each(periods, () => least + (most - least) * draws.Uniform()));
    }

    public static Series Normal(Section form, Allowed allowed, int periods)
    {
        var mean = form.Number("mean", allowed);
        var deviation = form.Number("cv", Spread) * mean;
        var rho = form.Number("autocorrelation", Correlation, 0);
        var distribution = new Distribution(DistributionKinds.Normal, mean, deviation * deviation) { Autocorrelation = rho };
        return Drawn(form, distribution, draws =>
        {
            // The surprises are scaled so that every period, the first too, has the stated spread.
            var fresh = Math.Sqrt(1 - rho * rho);
            var values = new double[periods];
            var z = 0.0;
            for (var t = 0; t < periods; t++)
            {
                z = t == 0 || rho == 0 ? draws.Normal() : Math.Round(rho * z + fresh * draws.Normal(), 8);
                values[t] = Math.Max(0, mean + deviation * z);
            }
            return values;
        });
    }

    public static Series Poisson(Section form, Allowed allowed, int periods)
    {
        var mean = form.Number("poisson", MeanCount);
        return Counts(form, "poisson", new(DistributionKinds.Poisson, mean, mean), allowed, periods);
    }

    public static Series NegativeBinomial(Section form, Allowed allowed, int periods)
    {
        var mean = form.Number("negative_binomial", MeanCount);
        var variance = form.Number("variance", Allowed.NonNegative);
        if (variance < mean && form.IsSound)
            form.Error("variance", $"{variance} is below the mean, {mean}, which a negative binomial cannot be; raise it, or use {{mean, cv}}");
        else if (variance > MostVariancePerMean * mean && form.IsSound)
            form.Error("variance", $"{variance} is more than {MostVariancePerMean:N0} times the mean, which is the limit; use larger units");
        var distribution = new Distribution(DistributionKinds.NegativeBinomial, mean, Math.Clamp(variance, mean, MostVariancePerMean * mean));
        return Counts(form, "negative_binomial", distribution, allowed, periods);
    }

    /// <summary>One uniform draw gives each count, so that a sweep over the mean meets the same luck at every point.</summary>
    private static Series Counts(Section form, string key, Distribution distribution, Allowed allowed, int periods)
    {
        if ((allowed.Complaint(0) ?? allowed.Complaint(MostMeanCount)) is not null)
            form.Error(key, $"it can draw any whole number from 0, but this value must be {allowed.Words}; use {{min, max}}");
        var (least, atMost) = distribution.Counts();
        for (var k = 1; k < atMost.Length; k++)
            atMost[k] += atMost[k - 1];
        double CountAt(double chance)
        {
            var place = Array.BinarySearch(atMost, chance);
            return least + Math.Min(place < 0 ? ~place : place, atMost.Length - 1);
        }
        return Drawn(form, distribution, draws => Each(periods, () => CountAt(draws.Uniform())));
    }

    private static Series Drawn(Section form, Distribution distribution, Func<RandomStream, double[]> draw) => distribution.Variance > 0
        ? new(draw(RandomStream.For(form)), distribution.Mean) { Distribution = distribution, Draw = draw }
        : Series.Constant(distribution.Mean, form.Context.Periods ?? 1);

    private static double[] Each(int periods, Func<double> next)
    {
        var values = new double[periods];
        for (var t = 0; t < periods; t++)
            values[t] = next();
        return values;
    }
}
