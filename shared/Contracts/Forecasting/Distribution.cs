namespace SupplyChainAgents.Contracts.Forecasting;

/// <summary>The distribution that a series is drawn from. It tells nothing of the draws.</summary>
/// <param name="Kind">One of <see cref="DistributionKinds"/>.</param>
/// <param name="Mean">Of a normal distribution, before its negative draws become 0; so is <paramref name="Variance"/>.</param>
public sealed record Distribution(string Kind, double Mean, double Variance)
{
    /// <summary>The correlation of one period's value with the next.</summary>
    public double Autocorrelation { get; init; }
}

public static class DistributionKinds
{
    public const string Constant = "constant";
    public const string Normal = "normal";
    public const string Uniform = "uniform";
    public const string Poisson = "poisson";
    public const string NegativeBinomial = "negative-binomial";
}
