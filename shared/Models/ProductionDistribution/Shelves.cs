using SupplyChainAgents.Contracts.ProductionDistribution;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>One product at a buyer, as the planner sees it.</summary>
/// <param name="Value">What a unit of demand is worth to the planner.</param>
internal sealed record Shelf(NetDemand Demand, double Value, double HoldingCost)
{
    /// <summary>Under VMI. Demand and the minimum are then obligations.</summary>
    public StockBand? Band { get; init; }

    public double? SecondSourcePrice { get; init; }

    /// <summary>Above the band's minimum, if there is one.</summary>
    public SafetyStock Safety { get; init; } = SafetyStock.None;

    /// <summary>What a unit is worth that is left at the end of the window.</summary>
    public double ClosingValue { get; init; }
}

/// <summary>A buyer's stock when someone else plans it: (29), (30) and (34) of Lehoux et al. (2007), and the second source of (4), (8) and (12).</summary>
internal sealed class Shelves : Outlet
{
    /// <summary>Rounding the trucks of every longer stretch too would make the program grow with the square of its periods.</summary>
    private const int LongestRounding = 21;

    private readonly Dictionary<(int Shelf, int Period), Variable> _bought = [];
    private readonly List<Need> _needs = [];
    private readonly int _rank, _periods, _transit;
    private readonly int? _secondLead;

    /// <summary>The load that must have left for one shelf up to a period, less what the plan does without; and the same for its safety stock.</summary>
    private sealed record Need(int Period, double Load, Expr Excused, double SafetyLoad, Expr SafetyExcused);

    /// <param name="withSecondSource">The buyer, if the plan may use its second source.</param>
    public Shelves(LinearModel model, VendorData vendor, Customer customer, int rank, Shelf[] shelves, BuyerData? withSecondSource = null)
        : base(model, vendor)
    {
        _rank = rank;
        _periods = shelves[0].Demand.Open.Length;
        _secondLead = withSecondSource?.SecondLeadTime;
        _transit = vendor.TransitTo(customer);
        for (var t = 0; t + _secondLead < _periods; t++)
        {
            SecondOrders.Add(model.Binary("orders from the second source"));
            Costs.Add(withSecondSource!.OrderCost * SecondOrders[t]);
        }
        foreach (var (j, shelf) in shelves.Index())
            Keep(shelf, j, customer.Products[j]);
        for (var t = 0; t + _transit < _periods; t++)
            AddTrucks(customer.Products, t);
        foreach (var needs in _needs.GroupBy(need => need.Period).Where(needs => needs.Key < LongestRounding || needs.Key == Trucks.Count - 1))
            RoundUpTo(needs.Key, [.. needs]);
    }

    public override bool ShipsAhead => true;

    public override bool WaitsForTrucks => Claims.Sum(LoadOf) < Vendor.Truck.Capacity * Trucks.Count / 2;

    /// <summary>What is ordered from the second source in period <paramref name="t"/>.</summary>
    public Expr Bought(int shelf, int t) => (Expr?)_bought.GetValueOrDefault((shelf, t)) ?? 0;

    public override IEnumerable<Claim> ClaimsAsShipped()
    {
        var load = 0.0;
        var lastDeparture = 0;
        foreach (var claims in Claims.GroupBy(claim => claim.Period).OrderBy(claims => claims.Key))
        {
            var trucksBefore = Vendor.Truck.CountFor(load);
            load += claims.Sum(LoadOf);
            if (Vendor.Truck.CountFor(load) > trucksBefore || trucksBefore == 0)
                lastDeparture = claims.Key;
            foreach (var claim in claims)
                yield return claim with { Period = lastDeparture };
        }
    }

    private double LoadOf(Claim claim) => Vendor.Products[claim.Product].Load * claim.Quantity;

    private void RoundUpTo(int t, Need[] needs)
    {
        var trucks = Expr.Sum(Trucks[..(t + 1)]);
        var load = needs.Sum(need => need.Load);
        var excused = Expr.Sum(needs, need => need.Excused);
        RoundUp(trucks, load, excused);
        if (needs.Sum(need => need.SafetyLoad) is > 0 and var safety)
            RoundUp(trucks, load + safety, excused + Expr.Sum(needs, need => need.SafetyExcused));
    }

    // The stock here is what lies on the shelf beyond the goods that the buyer had or awaited when the window opened.
    private void Keep(Shelf shelf, int j, int product)
    {
        var open = shelf.Demand.Open;
        var band = shelf.Band;
        var load = Vendor.Products[product].Load;
        var secondLead = shelf.SecondSourcePrice is null ? null : _secondLead;
        var leastValue = secondLead is null ? shelf.Value : Math.Min(shelf.Value, shelf.SecondSourcePrice!.Value);
        double claimedDemand = 0, claimedMinimum = 0, claimedSafety = 0;
        List<Expr> demandExcused = [];
        Expr before = 0;
        for (var t = Math.Min(_transit, secondLead ?? _transit); t < _periods; t++)
        {
            var stock = Model.Continuous("buyer's stock", 0, band?.MaxStock is { } most ? Math.Max(0, most - shelf.Demand.Left[t]) : double.PositiveInfinity);
            var lost = Model.Continuous("buyer's lost sales", 0, open[t]);
            var shipped = t >= _transit ? Model.Continuous("shipped") : (Expr)0;
            var bought = t >= secondLead ? Buy(shelf, j, t, stock) : (Expr)0;
            Model.Require("the buyer's goods are sold or stored", before + shipped + bought == open[t] - lost + stock);
            Costs.Add(shelf.Value * lost + shelf.HoldingCost * stock);
            var excused = lost + bought + (t == _transit ? before : 0);
            before = stock;
            if (t == _periods - 1)
                Costs.Add(-shelf.ClosingValue * stock);
            if (t < _transit)
                continue;

            var minimum = Math.Max(0, (band?.MinStock ?? 0) - shelf.Demand.Left[t]);
            var belowMinimum = band is null ? 0 : Oblige(shelf, t, minimum, stock, lost);
            Take(product, t - _transit, shipped);
            Claims.Add(new(product, t - _transit, open[t] + minimum - claimedMinimum, excused + belowMinimum, leastValue, Freight(product), band is not null)
            {
                MostExcused = secondLead is null ? open[t] : double.PositiveInfinity,
            });

            var safety = Quantities.Clean(Math.Max(0, (band?.MinStock ?? 0) + shelf.Safety.Level - shelf.Demand.Left[t]) - minimum);
            Expr belowSafety = 0;
            if (safety > 0)
            {
                // Goods that were awaited may lower the level later, and then not all that is missing is wanted again.
                var recurs = t < _periods - 1 && shelf.Demand.Left.Zip(shelf.Demand.Left.Skip(1)).Skip(_transit).All(left => left.Second <= left.First);
                belowSafety = ClaimSafetyStock(product, t - _transit, Math.Max(0, safety - claimedSafety), shelf.Safety with { Level = safety }, _periods, recurs);
                Model.Require("stock reaches the safety stock", stock + belowMinimum + belowSafety >= minimum + safety);
            }
            // Claimed stock is no avoidable cost, so it earns no closing value either.
            if (t == _periods - 1)
                Costs.Add(Replacement(product) * belowSafety + shelf.ClosingValue * (minimum + safety - belowMinimum - belowSafety));

            claimedDemand += open[t];
            claimedMinimum = minimum;
            claimedSafety = safety;
            demandExcused.Add(excused);
            if (t - _transit < LongestRounding || t == _periods - 1)
                _needs.Add(new(t - _transit, load * (claimedDemand + minimum), load * (Expr.Sum([.. demandExcused]) + belowMinimum), load * safety, load * belowSafety));
        }
    }

    private Variable Buy(Shelf shelf, int j, int t, Variable stock)
    {
        var placed = t - _secondLead!.Value;
        var bought = _bought[(j, placed)] = Model.Continuous("bought from the second source");
        Model.Require("buying takes an order", bought <= shelf.Demand.Open[t..].Sum() * SecondOrders[placed]);
        Model.Require("what an order brings beyond the day's demand is stored", bought <= shelf.Demand.Open[t] * SecondOrders[placed] + stock);
        Costs.Add(shelf.SecondSourcePrice!.Value * bought);
        return bought;
    }

    /// <summary>Returns what is missing from the minimum stock.</summary>
    private Expr Oblige(Shelf shelf, int t, double minimum, Variable stock, Variable lost)
    {
        // Refusing a withdrawal would lift the stock of every later period, so it must weigh more than all of that.
        Shortfalls.Add((_periods + 1) * Urgency(t, _rank) * lost);
        if (minimum <= 0)
            return 0;
        var missing = Model.Continuous("below the minimum stock", 0, minimum);
        Model.Require("stock reaches the minimum", stock + missing >= minimum);
        Shortfalls.Add(Urgency(t, _rank) * missing);
        if (t == _periods - 1)
            Costs.Add(shelf.Value * missing);
        return missing;
    }
}
