namespace SupplyChainAgents.Contracts.SteadyDemand;

[Discloses("its own part of the scenario")]
public sealed record BriefVendor(string Policy, bool WholeShipments, string Buyer, VendorData Vendor) : Brief;

[Discloses("its own part of the scenario")]
public sealed record BriefBuyer(string Policy, string Vendor, BuyerData Buyer) : Brief;

[Discloses("the buyer's order size and yearly demand")]
public sealed record PlaceStandingOrder(double ShipmentSize, double Demand) : Message;

/// <param name="CapitalCost">Null unless the stock is on consignment.</param>
[Discloses("the buyer's yearly demand, its cost of issuing an order and, under consignment, its capital cost")]
public sealed record ReplenishmentDelegated(double Demand, double OrderCost, double? CapitalCost) : Message;

[Discloses("the size of the shipments")]
public sealed record ShipmentsScheduled(double ShipmentSize) : Message;

/// <param name="ProductionBatch">Null where production only just keeps up with demand, and so never stops.</param>
[Discloses("the vendor's shipment size and production batch")]
public sealed record VendorReport(double ShipmentSize, double? ProductionBatch) : Message;

[Discloses("the size of the shipments received")]
public sealed record BuyerReport(double ShipmentSize) : Message;
