using System.Text.Json.Serialization;

namespace SupplyChainAgents.Contracts.LotSizing;

/// <param name="Horizon">The length of the rolling window; null to plan all periods at once.</param>
/// <param name="Quotes">Whether it gives quotes in a negotiation. If not, it keeps its own orders.</param>
[Discloses("its own part of the scenario")]
public sealed record BriefBuyer(string Policy, int? Horizon, string Vendor, BuyerData Buyer, bool Quotes) : Brief
{
    /// <summary>Each delivery is fixed this many periods before it is made.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int FrozenPeriods { get; init; }

    /// <summary>The share by which it inflates its quotes.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double Overstates { get; init; }
}

[Discloses("its own part of the scenario, and the carrier's charge for each buyer")]
public sealed record BriefVendor(string Policy, int? Horizon, string Method, int MaxRounds, VendorData Vendor, Customer[] Customers) : Brief
{
    /// <summary>Each delivery is fixed this many periods before it is made.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int FrozenPeriods { get; init; }

    /// <summary>How far the buyers know their demand; null if for the whole window.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int? KnownPeriods { get; init; }

    /// <summary>Changes of plan in this many first periods are not counted.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int WarmUp { get; init; }

    /// <summary>It negotiates each window again without each partner in turn, to learn what that one adds.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool MeasuresContributions { get; init; }
}

/// <param name="Quantities">For each period of the window that opens with <paramref name="Period"/>.</param>
[Discloses("the buyer's orders in the window")]
public sealed record PlaceOrders(int Period, double[] Quantities) : Message;

/// <summary>What the vendor needs to weigh managing this buyer's stock: the demand, the limit, and the costs that would pass to it.</summary>
/// <param name="Orders">What the buyer orders if there is no agreement.</param>
/// <param name="MaxStock">Null for no limit.</param>
/// <param name="CapitalCost">0 unless the stock would be on consignment.</param>
[Discloses("the buyer's orders, demand, stock, stock limit and ordering cost, and on consignment its capital cost")]
public sealed record AgreementOffered(
    int Period, double[] Orders, double[] Demand, double OpeningStock, double[]? MaxStock, double[] OrderCost, double CapitalCost) : Message;

[Discloses("the deliveries that the vendor would make")]
public sealed record ProposeSchedule(int Period, double[] Quantities) : Message;

[Discloses("whether the schedule would cost the buyer more than ordering alone")]
public sealed record ScheduleAnswered(int Period, bool Accepted) : Message;

/// <param name="Quantities">For the periods that are carried out: the first of a rolling window, or else all.</param>
/// <param name="Managed">Whether they are made under an agreement that the vendor manages the stock.</param>
[Discloses("the goods delivered")]
public sealed record GoodsDelivered(int Period, double[] Quantities, bool Managed) : Message;

/// <param name="Managed">1 in each period under an agreement that the vendor manages the stock, else 0.</param>
/// <param name="MaxStock">The limit that it named for each period, infinite for none; empty where there is no such agreement.</param>
[Discloses("all that the buyer carried out")]
public sealed record BuyerReport(double[] Received, double[] Managed, double[] MaxStock) : Message;

/// <param name="Shipped">By buyer, in the scenario's order.</param>
[Discloses("all that the vendor carried out, and how well its plans were solved")]
public sealed record VendorReport(double[] Produced, double[][] Shipped, SolveSummary Solves) : Message
{
    /// <summary>By buyer, how its planned deliveries changed from window to window.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public OrderRevisions[]? Revisions { get; init; }
}

/// <summary>How the solves or negotiations of all windows so far went.</summary>
public sealed record SolveSummary
{
    public double Gap { get; init; }

    public double Slack { get; init; }

    public bool StoppedByClock { get; init; }

    /// <summary>Of the last window: no plan costs the one who solved it less. Null if the method gives no bound.</summary>
    public double? Bound { get; init; }

    /// <summary>The buyers that refused a schedule, or declined to quote.</summary>
    public string[] Refused { get; init; } = [];

    /// <summary>Of a negotiation, or of Kelley's method.</summary>
    public int Rounds { get; init; }

    public int Messages { get; init; }

    /// <summary>The gap after each round of the first window of a negotiation.</summary>
    public double[] Convergence { get; init; } = [];

    /// <summary>By partner, what the quotes show it to add to the chain's gain; null unless that is measured.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Dictionary<string, double>? Contributions { get; init; }
}
