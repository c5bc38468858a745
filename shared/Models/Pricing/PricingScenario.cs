using SupplyChainAgents.Contracts.Pricing;

namespace SupplyChainAgents.Models.Pricing;

public static class PricingPolicies
{
    public const string Vmi = "vmi";
    public const string Cpfr = "cpfr";
}

/// <summary>One replication, with everybody's data. Only the coordinator holds one.</summary>
/// <param name="TransferPrice">Null if it is to be negotiated.</param>
public sealed record PricingScenario(VendorData Vendor, BuyerData Buyer, double? TransferPrice);
