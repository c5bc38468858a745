namespace SupplyChainAgents.Scenarios.Replenishment;

/// <summary>What a series would have been without its surprises, judged with hindsight: a level that moves slowly, times a seasonal index.</summary>
internal static class Baseline
{
    /// <summary>How far the level looks to each side.</summary>
    private static readonly int[] Reaches = [int.MaxValue / 2, 24, 12, 6, 3];

    public static double[] Of(double[] series, int season)
    {
        var indices = SeasonalIndices(series, season);
        var demand = RunningTotals(series);
        var weights = RunningTotals(indices);
        double Around(double[] totals, int t, int reach) => totals[Math.Min(series.Length, t + reach + 1)] - totals[Math.Max(0, t - reach)];
        double Level(int t, int reach, double withoutDemand, double withoutWeight) =>
            Around(weights, t, reach) - withoutWeight is > 1e-9 and var weight ? Math.Max(0, Around(demand, t, reach) - withoutDemand) / weight : 0;

        // The level moves only as fast as helps to predict a period from its neighbours, so pure noise gets a flat one.
        double ErrorOf(int reach)
        {
            var squares = 0.0;
            for (var t = 0; t < series.Length; t++)
            {
                var error = series[t] - indices[t] * Level(t, reach, series[t], indices[t]);
                squares += error * error;
            }
            return squares;
        }
        var best = Reaches.MinBy(ErrorOf);
        return [.. indices.Select((index, t) => index * Level(t, best, 0, 0))];
    }

    /// <summary>For each period. An index is kept as far as it stands out from how much the seasons differ, and is 1 if there is no second season.</summary>
    private static double[] SeasonalIndices(double[] series, int season)
    {
        var indices = new double[series.Length];
        Array.Fill(indices, 1);
        if (season < 2 || series.Length < season + Math.Max(2, season / 4))
            return indices;

        var totals = RunningTotals(series);
        var sums = new double[season];
        var counts = new int[season];
        var squares = 0.0;
        for (var t = 0; t < series.Length; t++)
        {
            var start = Math.Clamp(t - season / 2, 0, series.Length - season);
            var mean = (totals[start + season] - totals[start]) / season;
            var ratio = mean > 0 ? series[t] / mean : 1;
            sums[t % season] += ratio;
            counts[t % season]++;
            squares += ratio * ratio;
        }
        var noise = Math.Max(0, squares - sums.Select((sum, phase) => sum * sum / counts[phase]).Sum()) / (series.Length - season);
        for (var t = 0; t < series.Length; t++)
        {
            const double StandardErrors = 2.5;
            var swing = sums[t % season] / counts[t % season] - 1;
            var doubt = StandardErrors * StandardErrors * noise / counts[t % season];
            indices[t] += swing * swing > doubt ? swing - doubt * doubt / (swing * swing * swing) : 0;
        }
        return indices;
    }

    private static double[] RunningTotals(double[] values)
    {
        var totals = new double[values.Length + 1];
        for (var t = 0; t < values.Length; t++)
            totals[t + 1] = totals[t] + values[t];
        return totals;
    }
}
