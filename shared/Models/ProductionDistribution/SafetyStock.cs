using MathNet.Numerics.Distributions;
using SupplyChainAgents.Contracts.ProductionDistribution;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>
/// The margin that a party keeps against the demand that it must provide for before it knows it. Every party sets it the same way, from
/// its own past forecast errors and by the newsvendor's rule, so that policies differ by what is known and not by who is careful.
/// </summary>
/// <param name="Level">In units.</param>
/// <param name="Risk">What being a unit below the level costs in a period, on average between empty and full.</param>
/// <param name="HoldingCost">What a spare unit costs.</param>
internal sealed record SafetyStock(double Level, double Risk, double HoldingCost)
{
    /// <summary>Errors older than this many periods are forgotten, so that the margin shrinks again after a jump.</summary>
    private const int Memory = 21;

    /// <summary>Until there are this many errors, a spread that the party was told makes up the rest.</summary>
    private const int FewErrors = 7;

    /// <summary>Where holding costs nothing the rule would ask for endless stock.</summary>
    private const double MostDeviations = 3;

    public static SafetyStock None { get; } = new(0, 0, 0);

    /// <param name="spread">The standard deviation of the error over the periods to cover.</param>
    /// <param name="shortage">What a missing unit costs.</param>
    /// <param name="surplus">What a spare unit costs until the next chance to do without it.</param>
    public static SafetyStock For(double spread, double shortage, double surplus)
    {
        if (spread <= Quantities.Noise || shortage <= surplus)
            return None;
        var deviations = Math.Min(MostDeviations, Normal.InvCDF(0, 1, shortage / (shortage + surplus)));
        var shortfallAvoided = ExpectedShortfall(0) - ExpectedShortfall(deviations);
        return new(Math.Round(deviations * spread, 6), Math.Round(shortage * shortfallAvoided / deviations, 6), surplus);
    }

    /// <summary>The standard deviation of the error in forecasting the sum of some periods' demand.</summary>
    /// <param name="given">A forecast series that stands in for the rule.</param>
    /// <param name="told">The spread of one period's error, if the party was told one.</param>
    public static double Spread(ForecastRule rule, ReadOnlySpan<double> seen, double[]? given, int periods, double? told = null)
    {
        if (periods <= 0)
            return 0;
        double squares = 0, count = 0;
        for (var t = Math.Max(given is null ? 1 : 0, seen.Length - Memory); t < seen.Length; t++, count++)
            squares += Math.Pow(seen[t] - (given?[t] ?? rule.Rate(seen[..t])), 2);
        if (told is { } prior && count < FewErrors)
        {
            squares += (FewErrors - count) * prior * prior;
            count = FewErrors;
        }
        // The error of the estimated rate is the same in every period ahead, so its variance grows with their square.
        var ofRate = given is not null ? 0 : rule.Alpha is { } alpha ? alpha / (2 - alpha) : 1.0 / rule.Window;
        return Math.Sqrt(squares / Math.Max(1, count) * (periods + ofRate * periods * periods) / (1 + ofRate));
    }

    /// <summary>The standard normal loss function.</summary>
    private static double ExpectedShortfall(double deviations) => Normal.PDF(0, 1, deviations) - deviations * (1 - Normal.CDF(0, 1, deviations));
}
