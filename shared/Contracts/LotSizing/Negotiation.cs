namespace SupplyChainAgents.Contracts.LotSizing;

/// <summary>A delivery of at least <paramref name="From"/> may be had for the charge plus the price of each unit.</summary>
public sealed record Rate(double Charge, double PerUnit, double From = 0);

/// <param name="Rates">For each period of the window. The cheapest that applies counts.</param>
/// <param name="Near">The schedule that the vendor now has in mind for this buyer, if it wants one near that.</param>
public sealed record PriceList(Rate[][] Rates, double[]? Near = null);

/// <summary>Asks, for each price list, for the schedule that the buyer would choose if it had to pay those prices.</summary>
[Discloses("marginal prices for deliveries, which follow the vendor's freight rates and its setup, release and holding costs")]
public sealed record RequestQuotes(int Period, int Round, PriceList[] PriceLists) : Message;

/// <param name="Cost">What the schedule would cost the buyer beyond its own orders, leaving the vendor's prices out.</param>
public sealed record Quote(double[] Quantities, double Cost);

/// <param name="Quotes">One for each price list; none if the buyer declines to quote.</param>
[Discloses("schedules that suit the buyer and what they would cost it, from which its demand and its costs can be estimated")]
public sealed record Quoted(int Period, int Round, Quote[] Quotes) : Message;
