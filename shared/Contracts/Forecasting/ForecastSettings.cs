namespace SupplyChainAgents.Contracts.Forecasting;

/// <summary>How a party forecasts from the past.</summary>
/// <param name="Method">One of <see cref="ForecastMethods"/>.</param>
/// <param name="Season">The periods after which demand may repeat itself; below 2 if there is no season.</param>
public sealed record ForecastSettings(string Method, int Season)
{
    /// <summary>The periods that a moving average looks back.</summary>
    public int Window { get; init; } = 7;

    /// <summary>The weight of the newest value in exponential smoothing.</summary>
    public double Alpha { get; init; } = 0.3;
}

/// <summary>The methods, as scenarios name them.</summary>
public static class ForecastMethods
{
    /// <summary>Level, trend, season or intermittent demand, whichever has had the smallest errors on the series.</summary>
    public const string Auto = "auto";

    public const string MovingAverage = "moving-average";
    public const string ExponentialSmoothing = "exponential-smoothing";
    public const string Trend = "trend";
    public const string Seasonal = "seasonal";
    public const string Intermittent = "intermittent";
}
