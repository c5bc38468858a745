namespace SupplyChainAgents.Contracts.SteadyDemand;

/// <summary>Rates and holding costs are for a year.</summary>
/// <param name="OrderCostFactor">What an order costs the vendor, as a multiple of what it costs the buyer.</param>
/// <param name="CapitalCostFactor">The same for the capital in the buyer's stock.</param>
public sealed record VendorData(
    string Name, double ProductionRate, double SetupCost, double ReleaseCost, double HoldingCost, double OrderCostFactor, double CapitalCostFactor);

/// <summary>Demand, storage and capital are for a year; the other costs are for a shipment.</summary>
public sealed record BuyerData(
    string Name, double Demand, double OrderCost, double TransportCost, double ReceivingCost, double StorageCost, double CapitalCost);
