namespace SupplyChainAgents.Contracts.CyclicDelivery;

[Discloses("its own part of the scenario")]
public sealed record BriefVendor(ScheduleRules Rules, string[] Buyers, VendorData Vendor) : Brief;

[Discloses("its own part of the scenario")]
public sealed record BriefBuyer(string Vendor, BuyerData Buyer) : Brief;

[Discloses("the buyer's yearly demand, its cost of placing an order and its capital cost")]
public sealed record ReplenishmentDelegated(double Demand, double OrderCost, double CapitalCost) : Message;

[Discloses("the buyer's own deliveries: when they come, and their size")]
public sealed record DeliveriesScheduled(double BasicPeriod, Slot Slot, double Shipments, double ShipmentSize) : Message;

/// <param name="Cost">What the decision maker minimised.</param>
/// <param name="Bound">No schedule costs it less than this.</param>
[Discloses("the whole schedule, and how far from optimal it may be")]
public sealed record VendorReport(Timetable Timetable, double Cost, double Bound, bool StoppedByClock) : Message;

[Discloses("the deliveries received")]
public sealed record BuyerReport(DeliveriesScheduled Deliveries) : Message;
