namespace SupplyChainAgents.Contracts.Forecasting;

/// <summary>What a party sees of its own demand.</summary>
/// <param name="KnownPeriods">How many periods it knows exactly, today's included.</param>
/// <param name="Method">How it forecasts the rest, unless it has a stated <see cref="Error"/>.</param>
public sealed record Sight(int KnownPeriods, ForecastSettings Method)
{
    public StatedError? Error { get; init; }
}

/// <summary>A forecast that is the truth made wrong on purpose.</summary>
/// <param name="Bias">0.1 makes it 10% too high on average.</param>
/// <param name="Spread">The standard deviation of its logarithm one period beyond the known ones. The variance grows in step with the distance.</param>
/// <param name="Seed">Fixes the errors, so that every policy meets the same ones.</param>
public sealed record StatedError(double Bias, double Spread, int Seed);
