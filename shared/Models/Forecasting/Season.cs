namespace SupplyChainAgents.Models.Forecasting;

/// <summary>
/// The seasonal indices of one series, renewed each time a whole season has been seen. A raw index is a period's demand over its season's
/// mean, averaged over seasons. One or two years of weeks make those noisy, so there are smoothed ones too: averaged with their
/// neighbours and drawn towards 1 as far as noise explains them, while a peak that stands far out, such as a holiday, is kept whole.
/// </summary>
/// <param name="Latest">The demand of the last whole season, overwritten as the next goes by.</param>
internal sealed record Season(double[] Latest)
{
    /// <summary>In a shorter season, such as a week of days, neighbours have little in common.</summary>
    private const int ShortestSmoothed = 24;

    /// <summary>In standard deviations of the noise.</summary>
    private const double PeakHeight = 3.5;

    private const double LeastWeightOfNewSeason = 0.2;

    public double[] Raw { get; set; } = [];

    public double[] Smoothed { get; set; } = [];

    /// <summary>The mean demand of the last whole season.</summary>
    public double Mean { get; set; }

    /// <summary>How far the smoothing looks to each side.</summary>
    private int Reach => Math.Max(2, Latest.Length / 13);

    /// <param name="period">Counted from 0 at the series' first demand.</param>
    public int PhaseOf(int period) => period % Latest.Length;

    /// <inheritdoc cref="PhaseOf"/>
    public void Observe(int period, double demand)
    {
        var phase = PhaseOf(period);
        Latest[phase] = demand;
        if (phase == Latest.Length - 1)
            Renew(seasons: (period + 1) / Latest.Length);
    }

    /// <summary>What the smoothed indices left unexplained in the last season, raised for having been fitted to it; null if that says nothing.</summary>
    public double? ExpectedSquaredError()
    {
        if (Latest.Length < ShortestSmoothed)
            return null;
        var unexplained = Latest.Select((demand, i) => Math.Pow(demand - Mean * Smoothed[i], 2)).Average();
        return unexplained * (1 + 2.0 / (Reach + 1));
    }

    private void Renew(int seasons)
    {
        var mean = Latest.Average();
        // Growth from one season to the next is a trend, and must not be taken for a rise within the season.
        var slope = seasons == 1 ? 0 : Math.Clamp(mean - Mean, -mean, mean) / Latest.Length;
        Mean = mean;
        if (mean <= 0)
            return;
        if (seasons == 1)
            Raw = new double[Latest.Length];
        var weight = Math.Max(1.0 / seasons, LeastWeightOfNewSeason);
        for (var i = 0; i < Latest.Length; i++)
            Raw[i] += weight * (Latest[i] / (mean + slope * (i - (Latest.Length - 1) / 2.0)) - Raw[i]);
        Smoothed = Latest.Length < ShortestSmoothed ? Array.ConvertAll(Raw, index => 1 + (index - 1) * seasons / (seasons + 0.5)) : WithoutNoise();
    }

    private double[] WithoutNoise()
    {
        var peaks = Peaks();
        double[] calm = [.. Raw.Select((index, i) => index - peaks[i])];
        double[] smooth = [.. calm.Select((_, i) => AverageAround(calm, i))];
        var centre = smooth.Average();
        var swing = smooth.Average(index => Math.Pow(index - centre, 2));
        var noise = calm.Select((index, i) => Math.Pow(index - smooth[i], 2)).Average();
        var trust = swing > 0 ? Math.Max(0, 1 - noise / (Reach + 1) / swing) : 0;
        return [.. smooth.Select((index, i) => Math.Max(0, centre + trust * (index - centre) + peaks[i]))];
    }

    /// <summary>By period, how far its index lies from the median of its neighbours, or 0 if noise explains that.</summary>
    private double[] Peaks()
    {
        var medians = new double[Raw.Length];
        var neighbours = new double[2 * Reach + 1];
        for (var i = 0; i < Raw.Length; i++)
        {
            for (var j = 0; j < neighbours.Length; j++)
                neighbours[j] = Raw[(i + j - Reach + Raw.Length) % Raw.Length];
            Array.Sort(neighbours);
            medians[i] = neighbours[Reach];
        }
        var noise = 1.25 * Raw.Select((index, i) => Math.Abs(index - medians[i])).Average();
        // Among periods without demand, any sale would look like a peak. And noise is larger where demand is.
        bool IsPeak(double index, double median) => median > 0 && Math.Abs(index - median) > PeakHeight * noise * Math.Max(1, median);
        return [.. Raw.Zip(medians, (index, median) => IsPeak(index, median) ? index - median : 0)];
    }

    /// <summary>With weights that fall in a straight line to each side, around the end of the season too.</summary>
    private double AverageAround(double[] indices, int centre)
    {
        var sum = 0.0;
        for (var offset = -Reach; offset <= Reach; offset++)
            sum += (Reach + 1 - Math.Abs(offset)) * indices[(centre + offset + indices.Length) % indices.Length];
        return sum / ((Reach + 1) * (Reach + 1));
    }
}
