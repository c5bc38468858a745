namespace SupplyChainAgents.Contracts.ProductionDistribution;

// A list of quantities follows the buyer's products. A table has a row for each of them, over the window that opens with Period.

[Discloses("its own part of the scenario, and which products each buyer carries")]
public sealed record BriefVendor(string Policy, Calendar Calendar, VendorData Vendor, Customer[] Customers) : Brief;

[Discloses("its own part of the scenario, and the vendor's prices and lead times")]
public sealed record BriefBuyer(string Policy, Calendar Calendar, BuyerData Buyer, Supplier Supplier) : Brief;

/// <summary>All zeros say that there is no order today, which costs nothing.</summary>
[Discloses("the buyer's order of the day")]
public sealed record PlaceOrder(int Period, double[] Quantities) : Message;

/// <param name="Deliveries">By the period of arrival. It replaces the last plan, except for goods already under way.</param>
[Discloses("the deliveries that the buyer wants in the window")]
public sealed record OrderPlanSent(int Period, double[][] Deliveries) : Message;

[Discloses("the buyer's holding costs, its stock bands, and one mean rate of demand for each product")]
public sealed record StockBandsSet(StockBand[] Products) : Message;

public sealed record StockBand(double HoldingCost, double MinStock, double? MaxStock, double MeanRate);

/// <param name="Stock">Of the vendor's goods, as the period opens.</param>
/// <param name="Withdrawn">From those goods in the period before; empty in period 1.</param>
[Discloses("the buyer's stock of the vendor's goods, and what it withdrew in the last period")]
public sealed record StockReported(int Period, double[] Stock, double[] Withdrawn) : Message;

[Discloses("the deliveries that the vendor plans for this buyer in the window")]
public sealed record DeliveriesPlanned(int Period, double[][] Deliveries) : Message;

[Discloses("the buyer's retail prices and holding costs")]
public sealed record MarginsShared(double[] RetailPrices, double[] HoldingCosts) : Message;

[Discloses("the buyer's stock, and its known and forecast demand in the window")]
public sealed record ForecastShared(int Period, double[] Stock, double[][] Demand) : Message;

[Discloses("the joint plan's deliveries to this buyer, and the known and forecast demand of the vendor's other clients for its products")]
public sealed record JointPlanShared(int Period, double[][] Deliveries, double[][] OtherDemand) : Message;

/// <param name="Cut">What was ordered for this shipment and could not be made. It is not sent later.</param>
[Discloses("what left the vendor for this buyer, and what was cut from its order")]
public sealed record GoodsShipped(int Period, double[] Quantities, double[] Cut) : Message;
