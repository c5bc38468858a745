using System.Text.Json.Serialization;

namespace SupplyChainAgents.Contracts.ProductionDistribution;

[Discloses("all that the vendor carried out")]
public sealed record VendorReport(VendorDay[] Days, Doubt Doubt) : Message;

/// <param name="Families">By machine, the family that it is set up for.</param>
/// <param name="Hours">By machine, spent on making that family, without the setup.</param>
/// <param name="Dispatches">By buyer.</param>
public sealed record VendorDay(int[] Families, double[] Hours, double[] Made, double[] OtherSold, double[] Stock, Dispatch[] Dispatches);

/// <summary>What left for one buyer, by that buyer's products.</summary>
public sealed record Dispatch(double[] Shipped, double[] Cut, int Trucks);

/// <summary>What the integer solves left unproven.</summary>
/// <param name="Gap">The largest, as a share of avoidable cost.</param>
/// <param name="Slack">In money.</param>
/// <param name="ShortfallUnproven">A plan cut an order or missed a minimum stock, without proof that it had to by so much.</param>
public sealed record Doubt(double Gap, double Slack, bool StoppedByClock, bool ShortfallUnproven);

[Discloses("all that the buyer carried out")]
public sealed record BuyerReport(BuyerDay[] Days) : Message
{
    /// <summary>How the deliveries planned for it changed from one plan to the next; null where there are no plans.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public OrderRevisions? Revisions { get; init; }
}

/// <param name="SentOrder">An order or an order plan went to the vendor.</param>
/// <param name="Ordered">From the vendor. Under an order plan, what was to be shipped in this period.</param>
/// <param name="SecondStock">The part of <paramref name="Stock"/> that came from the second source.</param>
public sealed record BuyerDay(
    bool SentOrder, double[] Ordered, double[] Received, double[] SecondOrdered, double[] SecondReceived, double[] Sold, double[] Stock, double[] SecondStock);
