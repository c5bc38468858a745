using SupplyChainAgents.Contracts.Forecasting;
using SupplyChainAgents.Models.Forecasting;

namespace SupplyChainAgents.Models.Replenishment.Outlooks;

/// <summary>End customers' demand, from its distribution where that is known, and else from its past.</summary>
/// <param name="Known">By product.</param>
/// <param name="Forecasters">By product; null where the distribution is known.</param>
internal sealed record DemandOutlook([property: Fixed] Distribution?[] Known, Forecaster?[] Forecasters) : IOutlook
{
    /// <summary>The demand of the last period; null before the first has ended.</summary>
    public double[]? Latest { get; set; }

    public int Periods { get; set; }

    /// <param name="guesses">By product; see <see cref="Forecaster.Guess"/>.</param>
    public static DemandOutlook Of(ForecastSettings settings, Distribution?[] known, double[]? guesses = null) =>
        new(known, [.. known.Select((distribution, p) => distribution is null ? new Forecaster(settings) { Guess = guesses?[p] ?? 0 } : null)]);

    public void Observe(double[]? demand)
    {
        Periods++;
        Latest = demand ?? new double[Known.Length];
        for (var p = 0; p < Forecasters.Length; p++)
            Forecasters[p]?.Observe(Latest[p]);
    }

    public void Totals(int product, Span<double> mean, Span<double> variance)
    {
        if (Known[product] is { } distribution)
            distribution.Totals(Latest?[product], mean, variance);
        else
            Forecasters[product]!.Totals(mean, variance);
    }

    public int LongestCycle() => IOutlook.CycleAfter(Array.Exists(Forecasters, forecaster => forecaster?.Seen > 0) ? Periods : short.MaxValue);

    public int Foresight(int product) => Forecasters[product]?.Foresight ?? 0;

    public bool IsWhole(int product) => Known[product]?.IsWhole() ?? Forecasters[product]!.IsWhole;

    public double Skew(int product, double mean, double deviation) => Known[product] switch
    {
        null => IOutlook.SkewOfUnknown(mean, deviation, IsWhole(product)),
        { Kind: DistributionKinds.Poisson or DistributionKinds.NegativeBinomial } => IOutlook.SkewOfCounts(mean, deviation),
        // A normal distribution leans once its negative draws have become 0.
        { Kind: DistributionKinds.Normal } => 2 * (deviation / Math.Max(mean, 1e-300) - 0.4),
        _ => 0,
    };
}
