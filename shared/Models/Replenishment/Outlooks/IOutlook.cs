namespace SupplyChainAgents.Models.Replenishment.Outlooks;

/// <summary>What a decider expects to be asked of a stock point, from what it has been told so far.</summary>
internal interface IOutlook
{
    /// <summary>
    /// The most periods that one order may be meant for. A first order that is taken for a period's demand would otherwise be multiplied at every
    /// tier, so nobody who learns from the past commits to much more than it has seen.
    /// </summary>
    int LongestCycle();

    /// <summary>How many periods beyond a cycle it can tell that a season is ending; 0 if it cannot.</summary>
    int Foresight(int product);

    /// <summary>For each k from 0, the mean and variance of all demand in the next k periods.</summary>
    void Totals(int product, Span<double> mean, Span<double> variance);

    bool IsWhole(int product);

    /// <summary>The skew of a total that has this mean and standard deviation.</summary>
    double Skew(int product, double mean, double deviation);

    static int CycleAfter(int periodsSeen) => Math.Min(periodsSeen + 2, 365);

    /// <summary>That of the negative binomial, which is the Poisson's where the variance equals the mean.</summary>
    static double SkewOfCounts(double mean, double deviation) => 2 * deviation / Math.Max(mean, 1e-300) - 1 / deviation;

    /// <summary>Between the Poisson's skew and the gamma's, where nothing is known but the past.</summary>
    static double SkewOfUnknown(double mean, double deviation, bool isWhole)
    {
        var between = 1.5 * deviation / Math.Max(mean, 1e-300);
        return isWhole && mean > 0 ? Math.Min(between, SkewOfCounts(mean, deviation)) : between;
    }
}
