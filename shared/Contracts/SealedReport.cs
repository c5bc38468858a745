using System.Text.Json.Nodes;

namespace SupplyChainAgents.Contracts;

/// <summary>What a sealed party sends the coordinator in place of its model's report. It has checked its own books.</summary>
/// <param name="MaskedValue">Its profit or cost plus a secret amount that is the same under every policy of this replication.</param>
/// <param name="Traded">By partner, the goods that passed between them in each period.</param>
[Discloses("its gain over other policies and the goods that it traded, but not its profit")]
public sealed record SealedReport(double MaskedValue, Dictionary<string, double[]> Traded) : Message
{
    /// <summary>This and the following come from the party that led a negotiation.</summary>
    public double Gap { get; init; }

    public double Slack { get; init; }

    public bool StoppedByClock { get; init; }

    public JsonObject Terms { get; init; } = [];

    public string[] Notes { get; init; } = [];
}
