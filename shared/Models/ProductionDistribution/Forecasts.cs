using SupplyChainAgents.Contracts.ProductionDistribution;
using SupplyChainAgents.Models.Forecasting;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>The only way in which an agent looks at demand that lies ahead.</summary>
internal static class Forecasts
{
    /// <summary>The rate expected after the values seen; 0 if there are none.</summary>
    public static double Rate(this ForecastRule rule, ReadOnlySpan<double> seen) =>
        rule.Alpha is { } alpha ? Averages.Exponential(seen, alpha) : Averages.Moving(seen, rule.Window);

    /// <summary>Demand over the window as a party sees it: true for the known periods, then the <paramref name="given"/> series or an estimate.</summary>
    public static double[] View(this ForecastRule rule, double[] demand, double[]? given, Window window, int knownPeriods)
    {
        var seen = Math.Min(demand.Length, window.Start + knownPeriods);
        var rate = rule.Rate(demand.AsSpan(0, seen));
        return [.. Enumerable.Range(window.Start, window.Length).Select(t => t < seen ? demand[t] : given?[t] ?? rate)];
    }
}
