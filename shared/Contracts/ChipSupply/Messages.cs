using System.Text.Json.Serialization;

namespace SupplyChainAgents.Contracts.ChipSupply;

[Discloses("its own part of the scenario")]
public sealed record BriefSawmill(string Policy, int Horizon, string PaperMill, SawmillData Sawmill) : Brief
{
    /// <summary>Whether it gives quotes in a negotiation. If not, it only offers the chips that it has anyway.</summary>
    public bool Quotes { get; init; } = true;

    /// <summary>The orders for this many periods, today's included, stand as they were placed a period earlier.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int FrozenPeriods { get; init; }

    /// <summary>The share by which it inflates its quotes.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double Overstates { get; init; }
}

[Discloses("its own part of the scenario, and the sawmills' chip prices and qualities")]
public sealed record BriefPaperMill(string Policy, int Horizon, PaperMillData PaperMill, Supplier[] Suppliers) : Brief
{
    /// <summary>The most proposals that it makes in one window of a negotiation.</summary>
    public int MaxRounds { get; init; }

    /// <summary>The orders for this many periods, today's included, stand as they were placed a period earlier.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int FrozenPeriods { get; init; }

    /// <summary>Changes to its orders in this many first periods are not counted.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int WarmUp { get; init; }

    /// <summary>It negotiates each window again without each partner in turn, to learn what that one adds.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool MeasuresContributions { get; init; }
}

[Discloses("the sawmill's capacity in every period")]
public sealed record CapacityDeclared(double[] Capacity) : Message;

[Discloses("that the paper mill wants to design a contract")]
public sealed record DiscloseForContract : Message;

/// <param name="ExistingChips">What it makes in an average period whether or not anyone buys it.</param>
[Discloses("the sawmill's mean capacity, wood cost and by-product chips, from which its mean lumber demand can be estimated")]
public sealed record ContractDataDisclosed(double MeanCapacity, double MeanWoodCost, double ExistingChips) : Message;

[Discloses("the proposed bounds on orders")]
public sealed record ProposeContract(double Minimum, double Maximum) : Message;

/// <summary>The bounds for each period: those proposed, capped at the sawmill's capacity.</summary>
[Discloses("the agreed bounds, and the sawmill's capacity where it is below them")]
public sealed record ContractAccepted(double[] Minimum, double[] Maximum) : Message;

/// <param name="Quantities">For each period of the window that opens with <paramref name="Period"/>.</param>
[Discloses("the chips that the sawmill plans to have in the window")]
public sealed record ChipsOffered(int Period, double[] Quantities) : Message;

/// <param name="Quantities">For each period of the window. The first is firm; the others are ordered again later.</param>
[Discloses("the paper mill's orders in the window")]
public sealed record PlaceOrders(int Period, double[] Quantities) : Message;

[Discloses("the chips delivered, and what a breakdown cut from the order")]
public sealed record ChipsDelivered(int Period, double Quantity) : Message
{
    /// <summary>What was ordered and could not be made. It is not sent later.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double Cut { get; init; }
}
