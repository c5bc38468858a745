using SupplyChainAgents.Contracts.SteadyDemand;

namespace SupplyChainAgents.Models.SteadyDemand;

public static class SteadyPolicies
{
    public const string Independent = "independent";
    public const string Vmi = "vmi";
    public const string Consignment = "consignment";
    public const string ConsignmentVmi = "consignment-vmi";

    /// <summary>The vendor sets the shipment size, and pays for issuing orders.</summary>
    public static bool VendorOrders(string policy) => policy is Vmi or ConsignmentVmi;

    /// <summary>The vendor owns the buyer's stock, and bears its capital cost.</summary>
    public static bool VendorOwnsStock(string policy) => policy is Consignment or ConsignmentVmi;
}

/// <summary>Everybody's data. Only the coordinator holds one.</summary>
/// <param name="WholeShipments">A production batch is a whole number of shipments.</param>
public sealed record SteadyScenario(VendorData Vendor, BuyerData Buyer, double? UnitPrice, bool WholeShipments);
