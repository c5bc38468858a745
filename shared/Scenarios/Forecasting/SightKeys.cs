using SupplyChainAgents.Contracts.Forecasting;
using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Forecasting;

/// <summary>The keys <c>known_periods</c>, <c>frozen_periods</c> and a party's <c>forecast</c>, where a window is otherwise seen exactly.</summary>
internal static class SightKeys
{
    private static readonly ForecastSettings Default = new(ForecastMethods.MovingAverage, Season: 0);
    private static readonly Allowed Bias = new(-1, 10, "between -1 and 10, as a share of the true demand");
    private static readonly Allowed Spread = new(0, 1, "between 0 and 1, as a share of the true demand");

    public static int? KnownPeriods(this Section root) => root.OptionalWhole("known_periods", 0, Limits.Periods);

    /// <param name="horizon">Null if the window reaches to the end of the run.</param>
    public static int FrozenPeriods(this Section root, int? horizon)
    {
        var frozen = root.Whole("frozen_periods", 0, Limits.Periods, 0);
        if (frozen >= horizon && root.IsSound)
            root.Error("frozen_periods", $"{frozen} leaves no period of the window to plan; lower it, or raise horizon above it");
        return frozen;
    }

    /// <summary>Read it after the party's demand, whose calendar may give the season.</summary>
    /// <returns>Null without <paramref name="knownPeriods"/>.</returns>
    public static Sight? Sight(this Section party, int? knownPeriods)
    {
        if (party.OptionalChild("forecast") is not { } forecast)
            return Blank(knownPeriods);
        if (knownPeriods is null)
            party.Error("forecast", "it would never be used, since every party knows its whole window; add known_periods at the top level");

        var learned = ForecastKeys.Read(forecast);
        var bias = forecast.OptionalNumber("bias", Bias);
        var spread = forecast.OptionalNumber("error", Spread);
        if (bias is null && spread is null)
        {
            var season = (int)Math.Round(party.Context.Calendar?.PeriodsInYear ?? 0);
            return new(knownPeriods ?? 0, learned.Settings(season, party.Context.Periods ?? 1));
        }
        if (forecast.Keys.FirstOrDefault(key => key is "method" or "window" or "alpha" or "season") is { } other)
            forecast.Error(other, "a forecast is either learned by a method, or the truth with a bias and an error; remove one of the two");
        var seed = spread > 0 ? (int)(RandomStream.For(forecast).Uniform() * int.MaxValue) : 0;
        return new(knownPeriods ?? 0, Default) { Error = new(bias ?? 0, spread ?? 0, seed) };
    }

    /// <summary>The sight of a party that states no forecast, or keeps it sealed.</summary>
    public static Sight? Blank(int? knownPeriods) => knownPeriods is { } known ? new(known, Default) : null;

    /// <summary>A sealed party's own way of forecasting, with the scenario's known periods.</summary>
    public static Sight? Within(this Sight? own, Sight? scenario) => scenario is null ? null : own! with { KnownPeriods = scenario.KnownPeriods };
}
