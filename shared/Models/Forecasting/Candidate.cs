using SupplyChainAgents.Contracts.Forecasting;

namespace SupplyChainAgents.Models.Forecasting;

/// <summary>Which seasonal indices a candidate multiplies its level by.</summary>
internal enum Indices
{
    None,
    Smoothed,
    Raw,
}

/// <summary>One way to forecast, with its smoothing constants. A <see cref="Forecaster"/> runs several side by side.</summary>
/// <param name="Alpha">The share of an error that goes into the level.</param>
/// <param name="Beta">The share of an error that goes into the trend.</param>
internal readonly record struct Candidate(double Alpha, double Beta = 0, Indices Indices = Indices.None, bool IsIntermittent = false)
{
    /// <summary>A trend fades by this factor each period, so that no forecast runs away (Gardner and McKenzie, 1985).</summary>
    public const double Damping = 0.97;

    // The first is in effect the mean of all that was seen.
    private static readonly Candidate[] Levels = [new(0.002), new(0.05), new(0.12), new(0.25), new(0.5), new(0.85)];
    private static readonly Candidate[] Trends = [new(0.2, 0.02), new(0.5, 0.12)];
    private static readonly Candidate[] Intermittent = [new(0.1, IsIntermittent: true)];

    private static readonly Candidate[] Seasons =
    [
        new(0.03, 0, Indices.Smoothed), new(0.2, 0, Indices.Smoothed), new(0.25, 0.03, Indices.Smoothed),
        new(0.08, 0, Indices.Raw), new(0.3, 0, Indices.Raw), new(0.3, 0.04, Indices.Raw),
    ];

    private static readonly Candidate[] WithoutSeasons = [.. Levels, .. Trends, .. Intermittent];
    private static readonly Candidate[] All = [.. WithoutSeasons, .. Seasons];

    /// <summary>The seasonal ones come last, since they take part only once a whole season has been seen.</summary>
    public static int FirstSeasonal => WithoutSeasons.Length;

    public static Candidate[] For(ForecastSettings settings) => settings.Method switch
    {
        ForecastMethods.Auto or ForecastMethods.Seasonal => settings.Season > 1 ? All : WithoutSeasons,
        ForecastMethods.Trend => Trends,
        ForecastMethods.Intermittent => Intermittent,
        ForecastMethods.ExponentialSmoothing => [new(settings.Alpha)],
        // The errors of a moving average add up over a lead time as those of smoothing with this constant do.
        ForecastMethods.MovingAverage => [new(1.0 / (settings.Window + 1))],
        _ => throw new ArgumentException($"There is no forecasting method '{settings.Method}'.", nameof(settings)),
    };
}
