using System.Text.Json.Serialization;

namespace SupplyChainAgents.Contracts.ChipSupply;

/// <param name="Round">Counts the paper mill's proposals in this window, from 1.</param>
/// <param name="Quantities">The chips proposed for each period of the window.</param>
[Discloses("quantities that the paper mill is considering")]
public sealed record RequestQuote(int Period, int Round, double[] Quantities) : Message;

/// <param name="Round">0 for the quotes with which the sawmill opens each window.</param>
/// <param name="Quotes">The last is for the proposal, or in round 0 for the sawmill's own offer. Any before it are for plans nearby.</param>
[Discloses("what proposals would cost the sawmill; a marginal price is often its wood cost, and a proposal that it cuts back shows its capacity")]
public sealed record Quoted(int Period, int Round, Quote[] Quotes) : Message;

/// <param name="Quantities">What the quote is for: the proposal, cut back wherever the sawmill could not deliver it.</param>
/// <param name="Cost">What shipping them would take from its profit, against its plan with no shipments and before any payment.</param>
/// <param name="MarginalPrices">What one more unit in each period would add to that cost.</param>
public sealed record Quote(double[] Quantities, double Cost, double[] MarginalPrices);

/// <summary>How the negotiations of all windows so far went.</summary>
/// <param name="Messages">Offers, proposals and quotes.</param>
/// <param name="Gap">The largest share of a window's gain from trade that was left unproven.</param>
/// <param name="Slack">The unproven amounts of all windows, in money.</param>
/// <param name="Convergence">The gap after each round of the first window, from round 0.</param>
/// <param name="Declined">The sawmills that gave no quotes.</param>
/// <param name="WindowsAtRoundLimit">How many windows the round limit ended.</param>
public sealed record NegotiationSummary(int Rounds, int Messages, double Gap, double Slack, double[] Convergence, string[] Declined, int WindowsAtRoundLimit)
{
    /// <summary>By partner, what the quotes show it to add to the chain's gain; null unless that is measured.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Dictionary<string, double>? Contributions { get; init; }
}
