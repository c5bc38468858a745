namespace SupplyChainAgents.Contracts.Replenishment;

// In each period one message goes up every link, from the shops to the vendor, and then one goes down. VMI and CPFR open with one such
// round in which the terms are set. Lists are by product, and a list of quantities that is null is all zeros.

[Discloses("its own part of the scenario, and its buyers' lead times")]
public sealed record BriefVendor(Assignment Assignment) : Brief;

[Discloses("its own part of the scenario, and its own buyers' lead times")]
public sealed record BriefBuyer(Assignment Assignment) : Brief;

[Discloses("the buyer's order of the period")]
public sealed record PlaceOrder(int Period, double[]? Quantities) : Message;

/// <summary>What goes on at a buyer and everywhere below it.</summary>
/// <param name="Demand">Of end customers in the last period, whether or not they were served.</param>
/// <param name="Stock">On hand and in transit, less what end customers are waiting for.</param>
public sealed record Market(double[]? Demand, double[] Stock);

[Discloses("the buyer's order, and the end customers' demand and the stock at and below the buyer")]
public sealed record DemandShared(int Period, double[]? Quantities, Market Market) : Message;

[Discloses("what left the supplier for this buyer")]
public sealed record GoodsShipped(int Period, double[]? Quantities) : Message;

/// <param name="CapitalCosts">Only on consignment, where the supplier bears them.</param>
[Discloses("the buyer's order cost and least orders, and on consignment its capital costs")]
public sealed record MandateGiven(double OrderCost, double[] MinOrders, double[]? CapitalCosts) : Message;

[Discloses("what a delivery to this buyer costs the supplier, and what a truck holds")]
public sealed record MandateAccepted(Route Route) : Message;

[Discloses("that the buyer goes on ordering for itself")]
public sealed record AgreementDeclined : Message;

[Discloses("that the supplier goes on taking this buyer's orders")]
public sealed record OrderingContinued : Message;

/// <summary>A stock band, as the quantities that may be added today without leaving it.</summary>
/// <param name="IsDue">Whether stock falls below the band without a delivery today.</param>
public sealed record Band(bool IsDue, double[] Least, double[] Most);

/// <param name="Position">The buyer's stock and goods in transit, less what it owes; null for a shop, where it is the market's stock.</param>
/// <param name="Band">Null if it leaves no room for a delivery today.</param>
[Discloses("the end customers' demand, the stock and so the stock-outs at and below the buyer, and the buyer's stock band")]
public sealed record StockReported(int Period, Market Market, double[]? Position, Band? Band) : Message;

/// <param name="Ordered">What the supplier ordered in the buyer's name; null if it makes no delivery today.</param>
[Discloses("what the supplier ordered for this buyer, and what it shipped")]
public sealed record StockReplenished(int Period, double[]? Ordered, double[]? Shipped) : Message;

/// <param name="Members">The sender and everyone below it, without their demand.</param>
[Discloses("all costs, lead times and targets of the buyer and of those below it, and the distributions of demand that they know")]
public sealed record CostsShared(Member[] Members) : Message;

/// <summary>The chain's view of one party's decisions.</summary>
/// <param name="ShortageCosts">Its own and those of all its suppliers.</param>
/// <param name="Rules">By product, where theory gives the chain's optimum.</param>
public sealed record JointTerms(string Party, double[] ShortageCosts, Route Route, int SupplierLeadTime, Rule[]? Rules);

/// <param name="Terms">For the receiver, and for everyone below it.</param>
[Discloses("the shortage and delivery costs and the lead time of the buyer's suppliers, and any levels that are optimal for the chain")]
public sealed record JointTermsAgreed(JointTerms[] Terms) : Message;

/// <summary>A buyer's forecast, for the joint plan.</summary>
/// <param name="Surplus">Its position, less the demand that it expects until the next delivery could arrive.</param>
/// <param name="Deviation">The standard deviation of that demand.</param>
/// <param name="Later">The demand that it expects in the supplier's lead time after that.</param>
/// <param name="DelayCost">Twice what a variance of 1 in the supplier's delay would cost the chain in each period.</param>
public sealed record JointForecast(double[] Surplus, double[] Deviation, double[] Later, double[] DelayCost);

/// <param name="Quantities">Null if no delivery is wanted today.</param>
[Discloses("the delivery that is best for the chain, the end customers' demand and the stock at and below the buyer, and its forecast")]
public sealed record ForecastShared(int Period, double[]? Quantities, Market Market, JointForecast Forecast) : Message;

/// <summary>One product at one party, with a value for each period.</summary>
/// <param name="Sent">What its supplier shipped to it.</param>
/// <param name="Shortage">At the end of the period: sales lost in it, customers waiting, or goods owed to its buyers.</param>
/// <param name="Forecast">Of what would be asked of it in the period, made before it knew.</param>
/// <param name="BandLow">The stock that it meant to have left before a delivery; <paramref name="BandHigh"/> is the stock after one.</param>
public sealed record ItemReport(double[] Ordered, double[] Sent, double[] Stock, double[] Shortage, double[] Forecast, double[] BandLow, double[] BandHigh);

/// <param name="Items">By product; null where it is not carried.</param>
[Discloses("all that the party carried out, and its forecasts")]
public sealed record PartyReport(ItemReport?[] Items) : Message;
