using SupplyChainAgents.Contracts.SteadyDemand;
using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Models.SteadyDemand;

/// <summary>A year's costs of the shipment size and batch that were carried out.</summary>
public static class SteadyBooks
{
    internal const string TransportLine = "transport";

    public static Outcome Settle(SteadyScenario scenario, string policy, VendorReport sent, BuyerReport received)
    {
        var outcome = Keep(scenario, policy, sent, received);
        outcome.Terms["shipment_size"] = sent.ShipmentSize;
        outcome.Terms["production_batch"] = sent.ProductionBatch;
        outcome.Terms["shipments_per_batch"] = sent.ProductionBatch / sent.ShipmentSize;

        // The compensation must not depend on whether the baseline is among the policies that were asked for.
        var alone = LotSizes.Independent(scenario);
        var baseline = Keep(scenario, SteadyPolicies.Independent, alone, new(alone.ShipmentSize));
        List<string> notes = [.. Compensation.Describe(scenario, outcome, baseline)];
        if (sent.ProductionBatch is null)
            notes.Add("The production rate equals demand, so production never stops and no setup is paid.");
        var isNoBound = policy == Policies.Centralized && Math.Min(scenario.Vendor.OrderCostFactor, scenario.Vendor.CapitalCostFactor) < 1;
        if (isNoBound)
        {
            notes.Add("Centralized is no bound here: it pays the buyer's full order and capital costs, while an efficiency factor below 1 "
                + "lets an agreement pay less, so an efficiency may exceed 100%.");
        }
        return outcome with { Notes = [.. notes], IsNoBound = isNoBound };
    }

    private static Outcome Keep(SteadyScenario scenario, string policy, VendorReport sent, BuyerReport received)
    {
        var vendor = scenario.Vendor;
        var buyer = scenario.Buyer;
        var size = sent.ShipmentSize;
        var ledger = new Ledger(Goal.Cost, [vendor.Name, buyer.Name], 1e-9 * size);
        ledger.RequireEqual(buyer.Name, 0, "what is shipped is received", size, received.ShipmentSize);
        ledger.RequireAtMost(vendor.Name, 0, "a batch is never smaller than a shipment", size, sent.ProductionBatch ?? size);

        var shipments = buyer.Demand / size;
        var setups = buyer.Demand / sent.ProductionBatch ?? 0;
        var vendorStock = (size + (1 - buyer.Demand / vendor.ProductionRate) * (sent.ProductionBatch ?? 0)) / 2;
        var buyerStock = size / 2;
        var (orderer, orderFactor) = SteadyPolicies.VendorOrders(policy) ? (vendor.Name, vendor.OrderCostFactor) : (buyer.Name, 1);
        var (owner, capitalFactor) = SteadyPolicies.VendorOwnsStock(policy) ? (vendor.Name, vendor.CapitalCostFactor) : (buyer.Name, 1);

        ledger.Spend(vendor.Name, "setup", vendor.SetupCost * setups);
        ledger.Spend(vendor.Name, "release", vendor.ReleaseCost * shipments);
        ledger.Spend(vendor.Name, "holding", vendor.HoldingCost * vendorStock);
        ledger.Spend(orderer, "ordering", orderFactor * buyer.OrderCost * shipments);
        ledger.Spend(buyer.Name, TransportLine, buyer.TransportCost * shipments);
        ledger.Spend(buyer.Name, "receiving", buyer.ReceivingCost * shipments);
        ledger.Spend(buyer.Name, "storage", buyer.StorageCost * buyerStock);
        ledger.Spend(owner, "capital", capitalFactor * buyer.CapitalCost * buyerStock);

        ledger.Record(vendor.Name, "", "setups", [setups]);
        ledger.Record(vendor.Name, "", "mean_stock", [vendorStock]);
        ledger.Record(vendor.Name, buyer.Name, "shipped", [buyer.Demand]);
        ledger.Record(vendor.Name, buyer.Name, "shipments", [shipments]);
        ledger.Record(buyer.Name, "", "received", [buyer.Demand]);
        ledger.Record(buyer.Name, "", "shipments", [shipments]);
        ledger.Record(buyer.Name, "", "mean_stock", [buyerStock]);
        return ledger.Close();
    }
}
