using SupplyChainAgents.Contracts.Forecasting;

namespace SupplyChainAgents.Models.Forecasting;

/// <summary>The demand that a party with a rolling window plans on. It needs no state, and its work does not grow with the past.</summary>
internal static class Foresight
{
    /// <summary>The methods that choose among several forget errors older than this.</summary>
    private const int Memory = 250, SeasonsRemembered = 4;

    /// <summary>True demand for the known periods of the window, and the party's forecast beyond them.</summary>
    /// <param name="sight">Null for a party that knows its whole window.</param>
    public static double[] DemandIn(this Sight? sight, Window window, double[] demand)
    {
        var view = window.Of(demand);
        if (sight is null || sight.KnownPeriods >= window.Length)
            return view;
        var firstUnknown = window.Start + sight.KnownPeriods;
        var unknown = view.AsSpan(sight.KnownPeriods);
        if (sight.Error is { } error)
            Distort(unknown, firstUnknown, error);
        else
            Forecast(unknown, demand.AsSpan(0, firstUnknown), sight.Method);
        return view;
    }

    /// <summary>The mean demand that a party expects before period 1, from all that it sees then.</summary>
    public static double ExpectedMean(this Sight sight, int horizon, double[] demand) =>
        sight.DemandIn(Window.At(0, Math.Max(horizon, sight.KnownPeriods), demand.Length), demand).Average();

    private static void Forecast(Span<double> ahead, ReadOnlySpan<double> seen, ForecastSettings method)
    {
        ReadOnlySpan<double> Last(ReadOnlySpan<double> values, double count) => values[^(int)Math.Min(values.Length, count)..];
        switch (method.Method)
        {
            case ForecastMethods.MovingAverage:
                ahead.Fill(Averages.Moving(seen, method.Window));
                return;
            case ForecastMethods.ExponentialSmoothing:
                // Older values have less than a billionth of the weight.
                ahead.Fill(Averages.Exponential(Last(seen, 1 + 21 / method.Alpha), method.Alpha));
                return;
        }
        var forecaster = new Forecaster(method);
        foreach (var demand in Last(seen, Math.Max(Memory, SeasonsRemembered * method.Season)))
            forecaster.Observe(demand);
        var totals = new double[ahead.Length + 1];
        forecaster.Totals(totals, new double[totals.Length]);
        for (var t = 0; t < ahead.Length; t++)
            ahead[t] = Math.Round(totals[t + 1] - totals[t], 9);
    }

    /// <summary>
    /// A period's forecast carries one error for each period of distance, and sheds the farthest as the period nears. So each revision is
    /// independent of the last, as in the martingale model of Heath and Jackson (1994).
    /// </summary>
    private static void Distort(Span<double> truth, int first, StatedError error)
    {
        for (var t = 0; t < truth.Length; t++)
        {
            var logarithm = 0.0;
            for (var distance = 0; distance <= t && error.Spread > 0; distance++)
                logarithm += error.Spread * (Normal(error.Seed, first + t, distance) - error.Spread / 2);
            // Rounded, because platforms differ in the last bit of an exponential.
            truth[t] *= (1 + error.Bias) * Math.Round(Math.Exp(logarithm), 8);
        }
    }

    private static double Normal(int seed, int period, int distance)
    {
        var state = SplitMix.Next((ulong)(uint)seed << 32 | (uint)period << 16 | (uint)distance);
        return SplitMix.Normal(SplitMix.Uniform(state), SplitMix.Uniform(SplitMix.Next(state)));
    }
}
