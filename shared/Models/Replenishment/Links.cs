using SupplyChainAgents.Contracts.Replenishment;
using static SupplyChainAgents.Models.Replenishment.ReplenishmentPolicies;

namespace SupplyChainAgents.Models.Replenishment;

/// <summary>Which policy holds where. An agreement holds on each link whose buyer signs, and the other links trade as before.</summary>
internal static class Links
{
    /// <summary>The vendor has no agreement with its source.</summary>
    public static string PolicyWithSupplier(this Assignment own) => own.Supplier is null || own.Declines ? Independent : own.Policy;

    public static string PolicyWith(this Assignment own, Customer buyer) => buyer.Declines ? Independent : own.Policy;

    /// <summary>A party with no signed link goes on exactly as before, given rules included.</summary>
    public static string PolicyAtHome(this Assignment own) => own.HasSigningBuyers() ? own.Policy : own.PolicyWithSupplier();

    public static bool HasSigningBuyers(this Assignment own) => Array.Exists(own.Buyers, buyer => !buyer.Declines);

    public static bool SuppliesOutsiders(this Assignment own) => Array.Exists(own.Buyers, buyer => buyer.Declines);
}
