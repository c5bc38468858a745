using SupplyChainAgents.Contracts.SteadyDemand;

namespace SupplyChainAgents.Models.SteadyDemand;

/// <summary>The shipment size and production batch that each decision maker chooses (Gümüş 2006, chapters 3 and 4).</summary>
public static class LotSizes
{
    /// <summary>The buyer's economic order quantity, from the costs that the policy leaves with it.</summary>
    public static double OrderOf(BuyerData buyer, string policy) => Economic(
        buyer.Demand, PerShipment(buyer), buyer.StorageCost + (SteadyPolicies.VendorOwnsStock(policy) ? 0 : buyer.CapitalCost));

    /// <summary>The vendor's best batch for a shipment size that it has to accept.</summary>
    public static VendorReport Serve(VendorData vendor, PlaceStandingOrder order, bool wholeShipments)
    {
        var size = order.ShipmentSize;
        var holding = BatchHolding(vendor, order.Demand);
        if (holding == 0)
            return new(size, null);
        var batch = Math.Max(size, Economic(order.Demand, vendor.SetupCost, holding));
        return new(size, wholeShipments ? size * BestWhole(batch / size) : batch);
    }

    /// <summary>The vendor's best shipment size and batch, from its own costs and those shifted to it.</summary>
    public static VendorReport Manage(VendorData vendor, ReplenishmentDelegated buyer, bool wholeShipments) => Best(
        vendor, buyer.Demand, vendor.OrderCostFactor * buyer.OrderCost, vendor.CapitalCostFactor * (buyer.CapitalCost ?? 0), wholeShipments);

    public static VendorReport Centralized(SteadyScenario scenario) => Best(
        scenario.Vendor, scenario.Buyer.Demand, PerShipment(scenario.Buyer), scenario.Buyer.StorageCost + scenario.Buyer.CapitalCost, scenario.WholeShipments);

    internal static VendorReport Independent(SteadyScenario scenario) =>
        Serve(scenario.Vendor, new(OrderOf(scenario.Buyer, SteadyPolicies.Independent), scenario.Buyer.Demand), scenario.WholeShipments);

    private static VendorReport Best(VendorData vendor, double demand, double buyerPerShipment, double buyerHolding, bool wholeShipments)
    {
        var perShipment = vendor.ReleaseCost + buyerPerShipment;
        var holding = vendor.HoldingCost + buyerHolding;
        var batchHolding = BatchHolding(vendor, demand);
        if (batchHolding == 0)
            return new(Economic(demand, perShipment, holding), null);
        // With the best size for it, k shipments a batch cost √(2d(A + S/k)(H + k·h)), which is least at this k.
        var shipments = Math.Max(1, Math.Sqrt(vendor.SetupCost * holding / (perShipment * batchHolding)));
        if (wholeShipments)
            shipments = BestWhole(shipments);
        var size = Economic(demand, perShipment + vendor.SetupCost / shipments, holding + shipments * batchHolding);
        return new(size, shipments * size);
    }

    private static double PerShipment(BuyerData buyer) => buyer.OrderCost + buyer.TransportCost + buyer.ReceivingCost;

    private static double BatchHolding(VendorData vendor, double demand) => vendor.HoldingCost * (1 - demand / vendor.ProductionRate);

    private static double Economic(double demand, double fixedCost, double holding) => Math.Sqrt(2 * demand * fixedCost / holding);

    /// <summary>The whole k with the least k/ideal + ideal/k; of two that tie, the smaller.</summary>
    private static double BestWhole(double ideal)
    {
        var below = Math.Floor(ideal);
        return ideal * ideal <= below * (below + 1) ? below : below + 1;
    }
}
