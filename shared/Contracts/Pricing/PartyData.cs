namespace SupplyChainAgents.Contracts.Pricing;

public sealed record VendorData(string Name, double ProductionCost, double SetupCost, double HoldingCost);

/// <summary>Yearly demand at a retail price P is intercept − slope × P, and never below 0.</summary>
/// <param name="SlopeSpread">The slope is uniform on slope × (1 ± spread).</param>
/// <param name="SampledSlopes">In rising order. If given, they stand in for the uniform distribution.</param>
public sealed record Market(double Intercept, double Slope, double SlopeSpread, double[]? SampledSlopes);

/// <summary>What a shipment and a year of a unit's stock cost at the buyer.</summary>
public sealed record StockCosts(double OrderCost, double HoldingCost);

public sealed record BuyerData(string Name, Market Market, StockCosts Costs);
