using SupplyChainAgents.Contracts.Forecasting;
using SupplyChainAgents.Scenarios.Reading;
using static SupplyChainAgents.Contracts.Forecasting.ForecastMethods;

namespace SupplyChainAgents.Scenarios.Forecasting;

/// <summary>A party's <c>forecast</c>, as written.</summary>
/// <param name="Season">Null if the calendar is to give it.</param>
internal sealed record ForecastKeys(Section Section, string Method, int? Window, double? Alpha, int? Season)
{
    private const int LongestSeason = 366;

    private static readonly Allowed Weight = new(0, 1, "more than 0 and at most 1", ExcludesLeast: true);

    public static ForecastKeys Read(Section keys)
    {
        var window = keys.OptionalWhole("window", 1, Limits.Periods);
        var alpha = keys.OptionalNumber("alpha", Weight);
        var season = keys.OptionalWhole("season", 1, LongestSeason);
        var method = keys.OptionalChoice("method", [Auto, MovingAverage, ExponentialSmoothing, Trend, Seasonal, Intermittent]);
        if (method is null && window is not null && alpha is not null)
            keys.Error("method", $"missing; window belongs to {MovingAverage} and alpha to {ExponentialSmoothing}, so name one of them");
        return new(keys, method ?? (window is not null ? MovingAverage : alpha is not null ? ExponentialSmoothing : Auto), window, alpha, season);
    }

    /// <param name="season">That of the calendar; 0 if there is none.</param>
    public ForecastSettings Settings(int season, int periods)
    {
        var settings = new ForecastSettings(Method, Season ?? season);
        if (Method == Seasonal && settings.Season < 2)
            Section.Error("season", "missing; the scenario has no calendar, so add the periods after which demand repeats, such as 52");
        return settings with { Window = Math.Min(Window ?? settings.Window, periods), Alpha = Alpha ?? settings.Alpha };
    }
}
