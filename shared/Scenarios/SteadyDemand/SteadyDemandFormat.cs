using SupplyChainAgents.Contracts.SteadyDemand;
using SupplyChainAgents.Models;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Models.SteadyDemand;
using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.SteadyDemand;

internal sealed class SteadyDemandFormat : ModelFormat
{
    public override string Name => "steady-demand";

    public override string Summary => "one vendor, one buyer, constant demand: does VMI or consignment pay";

    public override Goal Goal => Goal.Cost;

    public override IReadOnlyList<string> PolicyNames { get; } =
        [SteadyPolicies.Independent, SteadyPolicies.Vmi, SteadyPolicies.Consignment, SteadyPolicies.ConsignmentVmi, Policies.Centralized];

    internal override object Read(Section root)
    {
        var vendorKeys = root.Child("vendor");
        var vendor = ReadVendor(vendorKeys);
        var (buyerKeys, buyer) = root.OnlyBuyer(ReadBuyer, "use cyclic-delivery for more");
        double? unitPrice = root.OptionalNumber("unit_price", Allowed.Positive with { Least = 1 / Limits.Magnitude, ExcludesLeast = false });
        var scenario = new SteadyScenario(vendor, buyer, unitPrice, root.Flag("whole_shipments", false));
        if (root.IsSound)
            RequireFiniteLots(scenario, vendorKeys, buyerKeys);
        return scenario;
    }

    private static VendorData ReadVendor(Section vendor) => new(
        vendor.PartyName(),
        vendor.Amount("production_rate", Allowed.Positive),
        vendor.Cost("setup_cost"),
        vendor.Cost("release_cost"),
        vendor.Amount("holding_cost", Allowed.Positive),
        vendor.Cost("order_cost_factor", 1),
        vendor.Cost("capital_cost_factor", 1));

    private static BuyerData ReadBuyer(Section buyer) => new(
        buyer.PartyName(),
        buyer.Amount("demand", Allowed.Positive),
        buyer.Cost("order_cost"),
        buyer.Cost("transport_cost"),
        buyer.Cost("receiving_cost"),
        buyer.Cost("storage_cost"),
        buyer.Cost("capital_cost"));

    /// <summary>Whoever decides needs a cost of shipping and a cost of stock, or the best shipment is nothing or endless.</summary>
    private static void RequireFiniteLots(SteadyScenario scenario, Section vendorKeys, Section buyerKeys)
    {
        var vendor = scenario.Vendor;
        var buyer = scenario.Buyer;
        var policies = vendorKeys.Context.Policies;
        if (vendor.ProductionRate < buyer.Demand)
            vendorKeys.Error("production_rate", $"{vendor.ProductionRate} a year cannot meet a demand of {buyer.Demand}; it must be at least the demand");
        if (buyer.OrderCost + buyer.TransportCost + buyer.ReceivingCost == 0)
            buyerKeys.Error("order_cost", "with transport_cost and receiving_cost also 0, the best order is of size 0; make one of them more than 0");
        if (buyer.StorageCost + buyer.CapitalCost == 0)
            buyerKeys.Error("storage_cost", "with capital_cost also 0, the best order is endless; make one of them more than 0");
        else if (buyer.StorageCost == 0 && policies.Contains(SteadyPolicies.Consignment))
            buyerKeys.Error("storage_cost", "at 0, stock on consignment is free and the best order is endless; make it more than 0, or leave that policy out");
        if (vendor.ReleaseCost + vendor.OrderCostFactor * buyer.OrderCost == 0 && policies.Any(SteadyPolicies.VendorOrders))
        {
            vendorKeys.Error("release_cost", "at 0, and with orders free to the vendor (order_cost × order_cost_factor), its best shipment is of size 0; "
                + "make one of them more than 0, or leave out vmi and consignment-vmi");
        }
    }
}
