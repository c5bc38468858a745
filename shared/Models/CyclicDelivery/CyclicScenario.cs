using SupplyChainAgents.Contracts.CyclicDelivery;

namespace SupplyChainAgents.Models.CyclicDelivery;

public static class CyclicPolicies
{
    public const string ConsignmentVmi = "consignment-vmi";
}

public static class Schedules
{
    public const string PowerOfTwo = "power-of-two";
    public const string GeneralInteger = "general-integer";
    public const string EqualShipments = "equal-shipments";
}

/// <summary>Everybody's data. Only the coordinator holds one.</summary>
public sealed record CyclicScenario(ScheduleRules Rules, VendorData Vendor, BuyerData[] Buyers);
