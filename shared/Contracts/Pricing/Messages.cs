namespace SupplyChainAgents.Contracts.Pricing;

/// <param name="TransferPrice">Null if it is to be negotiated.</param>
[Discloses("its own part of the scenario, and the transfer price")]
public sealed record BriefVendor(string Policy, double? TransferPrice, string Buyer, VendorData Vendor) : Brief;

/// <param name="TransferPrice">Null if it is to be negotiated.</param>
[Discloses("its own part of the scenario, and the transfer price")]
public sealed record BriefBuyer(string Policy, double? TransferPrice, string Vendor, BuyerData Buyer) : Brief;

[Discloses("the buyer's demand curve and its order and holding costs")]
public sealed record MarketDisclosed(Market Market, StockCosts Costs) : Message;

[Discloses("the proposed transfer price")]
public sealed record ProposeTransferPrice(double TransferPrice) : Message;

[Discloses("the expected demand at the buyer's price, and its order and holding costs")]
public sealed record ReplenishmentDelegated(double Demand, StockCosts Costs) : Message;

[Discloses("the size of the shipments")]
public sealed record ShipmentsScheduled(double ShipmentSize) : Message;

/// <param name="SplitPayment">What the buyer pays the vendor in a year beyond the goods; negative if the vendor pays.</param>
[Discloses("the joint retail price and shipment size, the transfer price, and the payment that splits the profit")]
public sealed record ProposeJointPlan(double RetailPrice, double ShipmentSize, double TransferPrice, double SplitPayment) : Message;

[Discloses("the yearly demand that the buyer expects at the agreed price")]
public sealed record JointPlanAccepted(double Demand) : Message;

/// <summary>A year of trade by one party's own count.</summary>
public sealed record Trade(double Quantity, double ShipmentSize, double TransferPrice, double SplitPayment);

[Discloses("what the vendor shipped and was paid")]
public sealed record VendorReport(Trade Trade) : Message;

[Discloses("the retail price, and what the buyer received and paid")]
public sealed record BuyerReport(double RetailPrice, Trade Trade) : Message;
