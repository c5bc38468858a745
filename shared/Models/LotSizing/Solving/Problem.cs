namespace SupplyChainAgents.Models.LotSizing.Solving;

/// <summary>One buyer's deliveries, and what they cost the decider apart from production and freight.</summary>
internal sealed record Schedule(double[] Quantities, double Cost, bool Managed = false);

/// <summary>A buyer as the decider sees it: schedules to choose from, a stock point that it may manage, or both.</summary>
internal sealed record BuyerChoices(IReadOnlyList<Schedule> Menu, StockPoint? StockPoint)
{
    /// <summary>Of equally cheap schedules, one from the menu. Null if the closed periods allow none.</summary>
    public (Schedule? Schedule, double Total) Cheapest(DeliveryPrices prices, double[]? near = null)
    {
        (Schedule? Schedule, double Total) best = (null, double.PositiveInfinity);
        for (var index = 0; index < Menu.Count; index++)
        {
            var total = Menu[index].Cost + prices.Of(Menu[index].Quantities);
            if (total < best.Total)
                best = (Menu[index], total);
        }
        if (StockPoint?.Cheapest(prices, near) is not { } managed)
            return best;
        var managedTotal = managed.Cost + prices.Of(managed.Quantities);
        return managedTotal + 1e-11 * Math.Abs(managedTotal) < best.Total ? (managed, managedTotal) : best;
    }

    public double LargestDelivery(int t) => Menu.Select(schedule => schedule.Quantities[t]).Append(StockPoint?.LargestDelivery(t) ?? 0).Max();
}

/// <summary>A schedule for each buyer, the production that serves them, and the decider's whole cost.</summary>
internal sealed record Plan(Schedule[] Schedules, double[] Loads, double[] Production, double Cost);

/// <summary>The best plan found, and a cost that no plan is below.</summary>
internal sealed record Solved(Plan Plan, double Bound, bool StoppedByClock = false)
{
    private const double Rounding = 1e-8;

    public double Slack => Plan.Cost - Bound > Rounding * Math.Abs(Plan.Cost) + 1e-9 ? Plan.Cost - Bound : 0;

    public double Gap => Slack == 0 ? 0 : Slack / Math.Max(Math.Abs(Plan.Cost), Slack);

    /// <summary>A bound at or above this proves the plan to be within the gap.</summary>
    public static double Target(double cost, double gap) => cost - Math.Max(gap * (1 - 1e-9), Rounding / 2) * Math.Abs(cost) - 1e-10;
}

/// <summary>
/// What every policy comes to for whoever decides: produce in lots, ship one load a period, and pick each buyer's schedule.
/// The policies differ only in which costs the decider bears and which schedules it may pick.
/// </summary>
/// <remarks>
/// <code>
/// minimise    Σ (periods) setup cost × [produced > 0] + holding cost × stock + freight(load)  +  Σ (buyers) the cost of its schedule
/// subject to  load = Σ (buyers) delivery,   stock before + produced = load + stock,   stock ≥ 0
/// </code>
/// For given schedules this is Wagner and Whitin's problem, so a plan is known by its schedules alone.
/// </remarks>
internal sealed record Problem(string Name, double[] SetupCost, double[] HoldingCost, double OpeningStock, Tariff Tariff, BuyerChoices[] Buyers)
{
    public int Periods => SetupCost.Length;

    /// <summary>A further price on each unit shipped, where a relaxation stands in for the tariff.</summary>
    public double[] LoadPrice { get; init; } = new double[SetupCost.Length];

    /// <summary>For a stretch: the cost of a last setup in each period of its lead, and then by its own last setup. Only a relaxation heeds it.</summary>
    public OpenEnds? SetupEnds { get; init; }

    /// <inheritdoc cref="Stretch.Lead"/>
    public int Lead => SetupEnds?.Entry.Length ?? 0;

    public double[] LargestLoads() => [.. Enumerable.Range(0, Periods).Select(t => Buyers.Sum(buyer => buyer.LargestDelivery(t)))];

    public (double[] Lots, double Cost) Produce(double[] loads) => WagnerWhitin.Plan(loads, SetupCost, HoldingCost, OpeningStock);

    /// <summary>The plan with these schedules and the cheapest production for them.</summary>
    public Plan Complete(Schedule[] schedules)
    {
        var loads = Flows.Total(schedules.Select(schedule => schedule.Quantities), Periods);
        var (production, cost) = Produce(loads);
        return new(schedules, loads, production, cost + Shipping(loads) + schedules.Sum(schedule => schedule.Cost));
    }

    public double Shipping(double[] loads)
    {
        var cost = 0.0;
        for (var t = 0; t < loads.Length; t++)
            cost += Tariff.Cost(loads[t]) + LoadPrice[t] * loads[t];
        return cost;
    }

    /// <summary>Each buyer's first schedule, or else a delivery for each demand. It is always feasible.</summary>
    public Plan Default() =>
        Complete(Array.ConvertAll(Buyers, buyer => buyer.Menu.Count > 0 ? buyer.Menu[0] : buyer.StockPoint!.Price(buyer.StockPoint.Demand)));
}
