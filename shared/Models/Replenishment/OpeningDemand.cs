using SupplyChainAgents.Contracts.Forecasting;
using SupplyChainAgents.Models.Forecasting;

namespace SupplyChainAgents.Models.Replenishment;

/// <summary>Demand in one period as a run begins, from which the stock to begin with follows where the scenario gives none.</summary>
public readonly record struct OpeningDemand(double Mean, double Variance, bool IsWhole)
{
    private const int PeriodsLookedAt = 6;

    /// <summary>In standard deviations.</summary>
    private const double SafetyFactor = 1.5;

    /// <summary>The standard deviation over the mean, where nothing shows it.</summary>
    private const double UsualSpread = 0.25;

    public static OpeningDemand None { get; } = new(0, 0, IsWhole: true);

    /// <summary>It looks at the first period, and beyond it only at periods of the warm-up, which count for nothing.</summary>
    public static OpeningDemand Of(double[] demand, Distribution? distribution, int warmUp)
    {
        if (distribution is not null)
        {
            var (expected, spread) = distribution.Moments();
            return new(expected, spread, distribution.IsWhole());
        }
        var first = demand[..Math.Min(demand.Length, Math.Clamp(warmUp, 1, PeriodsLookedAt))];
        var mean = first.Average();
        var variance = first.Length > 1 ? first.Sum(value => (value - mean) * (value - mean)) / (first.Length - 1) : Math.Pow(UsualSpread * mean, 2);
        return new(mean, variance, first.All(double.IsInteger));
    }

    /// <summary>The most demand in a period that a stock can be meant for. A party's stock is all that it knows of the time before the run.</summary>
    internal static double RateBehind(double stock, int periodsAtRisk) => periodsAtRisk == 0 ? 0 : stock / periodsAtRisk;

    public OpeningDemand Plus(OpeningDemand other) => new(Mean + other.Mean, Variance + other.Variance, IsWhole && other.IsWhole);

    /// <summary>Nothing is in transit at the start, so the stock is a whole position: it lasts until the first order can arrive.</summary>
    public double StockFor(int periodsAtRisk)
    {
        var stock = Mean * periodsAtRisk + SafetyFactor * Math.Sqrt(Variance * periodsAtRisk);
        return IsWhole ? Math.Round(stock) : Quantities.Round(stock, 4);
    }
}
