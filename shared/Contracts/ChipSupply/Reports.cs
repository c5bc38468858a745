using System.Text.Json.Serialization;

namespace SupplyChainAgents.Contracts.ChipSupply;

/// <summary>What a sawmill carried out, with one value for each period so far.</summary>
[Discloses("all that the sawmill carried out")]
public sealed record SawmillReport(
    double[] Wood,
    double[] LumberMade,
    double[] LumberSold,
    double[] LumberStock,
    double[] ChipsMade,
    double[] ChipsShipped,
    double[] ChipsDiscarded,
    double[] ChipsStock) : Message;

/// <summary>What the paper mill carried out, with one value for each period so far.</summary>
/// <param name="Chips">By sawmill, in the scenario's order.</param>
[Discloses("all that the paper mill carried out, and its contracts")]
public sealed record PaperMillReport(double[] PaperMade, double[] PaperSold, double[] PaperStock, ChipFlow[] Chips) : Message
{
    /// <summary>By sawmill, under a stability contract.</summary>
    public ContractBounds[]? Contracts { get; init; }

    public NegotiationSummary? Negotiation { get; init; }

    /// <summary>By sawmill.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public OrderRevisions[]? Revisions { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public OrderCut[]? Cuts { get; init; }
}

/// <param name="Period">Counted from 1.</param>
/// <param name="Sawmill">Its place in the scenario, from 0.</param>
public sealed record OrderCut(int Period, int Sawmill, double Quantity);

/// <summary>The paper mill's chips from one sawmill.</summary>
public sealed record ChipFlow(double[] Received, double[] Used, double[] Discarded, double[] Stock);
