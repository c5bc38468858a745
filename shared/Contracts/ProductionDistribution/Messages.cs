namespace SupplyChainAgents.Contracts.ProductionDistribution;

// A list of quantities follows the buyer's products. A table has a row for each of them, over the window that opens with Period.

[Discloses("its own part of the scenario, and which products each buyer carries")]
public sealed record BriefVendor(string Policy, Calendar Calendar, VendorData Vendor, Customer[] Customers) : Brief
{
    /// <summary>Whether stock that is left after the last period counts at its cost, or as nothing.</summary>
    public bool ValuesClosingStock { get; init; }
}

[Discloses("its own part of the scenario, and the vendor's prices and lead times")]
public sealed record BriefBuyer(string Policy, Calendar Calendar, BuyerData Buyer, Supplier Supplier) : Brief;

/// <summary>All zeros say that there is no order today, which costs nothing.</summary>
[Discloses("the buyer's order of the day")]
public sealed record PlaceOrder(int Period, double[] Quantities) : Message;

/// <param name="Deliveries">By the period of arrival. It replaces the last plan, except for goods already under way.</param>
[Discloses("the deliveries that the buyer wants in the window")]
public sealed record OrderPlanSent(int Period, double[][] Deliveries) : Message;

[Discloses("the buyer's holding costs, its stock bands, and for each product one mean rate of demand and its spread")]
public sealed record StockBandsSet(StockBand[] Products) : Message;

public sealed record StockBand(double HoldingCost, double MinStock, double? MaxStock, double MeanRate)
{
    /// <summary>The standard deviation of the buyer's own forecast error in a period, as far as it knows it at the start.</summary>
    public double Spread { get; init; }
}

/// <param name="Stock">Of the vendor's goods, as the period opens.</param>
/// <param name="Withdrawn">From those goods in the period before; empty in period 1.</param>
[Discloses("the buyer's stock of the vendor's goods, and the last period's withdrawals, stock-outs and sales from its second source")]
public sealed record StockReported(int Period, double[] Stock, double[] Withdrawn) : Message
{
    /// <summary>Demand that found no stock in the period before. Empty counts as none.</summary>
    public double[] StockOuts { get; init; } = [];

    /// <summary>Sold in the period before from goods of the second source. Empty counts as none.</summary>
    public double[] OtherSales { get; init; } = [];
}

[Discloses("the deliveries that the vendor plans for this buyer in the window")]
public sealed record DeliveriesPlanned(int Period, double[][] Deliveries) : Message;

[Discloses("the buyer's retail prices and holding costs")]
public sealed record MarginsShared(double[] RetailPrices, double[] HoldingCosts) : Message;

[Discloses("the buyer's stock, its known and forecast demand in the window, and how wrong that forecast may be")]
public sealed record ForecastShared(int Period, double[] Stock, double[][] Demand) : Message
{
    /// <summary>The standard deviation of the error up to the arrival of today's shipment. Empty counts as none.</summary>
    public double[] Spread { get; init; } = [];
}

[Discloses("the joint plan's deliveries to this buyer, and the known and forecast demand of the vendor's other clients for its products")]
public sealed record JointPlanShared(int Period, double[][] Deliveries, double[][] OtherDemand) : Message;

/// <param name="Cut">What was ordered for this shipment and could not be made. It is not sent later.</param>
[Discloses("what left the vendor for this buyer, and what was cut from its order")]
public sealed record GoodsShipped(int Period, double[] Quantities, double[] Cut) : Message;
