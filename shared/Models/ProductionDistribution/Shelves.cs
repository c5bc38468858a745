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
}

/// <summary>A buyer's stock when someone else plans it: (29), (30) and (34) of Lehoux et al. (2007), and the second source of (4), (8) and (12).</summary>
internal sealed class Shelves : Outlet
{
    private readonly Dictionary<(int Shelf, int Period), Variable> _bought = [];
    private readonly int _rank, _periods;
    private readonly int? _secondLead;

    /// <param name="withSecondSource">The buyer, if the plan may use its second source.</param>
    public Shelves(LinearModel model, VendorData vendor, Customer customer, int rank, Shelf[] shelves, BuyerData? withSecondSource = null)
        : base(model, vendor)
    {
        (_rank, _periods, _secondLead) = (rank, shelves[0].Demand.Open.Length, withSecondSource?.SecondLeadTime);
        for (var t = 0; t + _secondLead < _periods; t++)
        {
            SecondOrders.Add(model.Binary("orders from the second source"));
            Costs.Add(withSecondSource!.OrderCost * SecondOrders[t]);
        }
        foreach (var (j, shelf) in shelves.Index())
            Keep(shelf, j, customer.Products[j]);
        for (var t = 0; t + vendor.TransportLeadTime < _periods; t++)
            AddTrucks(customer.Products, t);
        RoundUp(Expr.Sum(Trucks), Claims);
    }

    public override bool ShipsAhead => true;

    /// <summary>What is ordered from the second source in period <paramref name="t"/>.</summary>
    public Expr Bought(int shelf, int t) => (Expr?)_bought.GetValueOrDefault((shelf, t)) ?? 0;

    // The stock here is what lies on the shelf beyond the goods that the buyer had or awaited when the window opened.
    private void Keep(Shelf shelf, int j, int product)
    {
        var (transit, open, band) = (Vendor.TransportLeadTime, shelf.Demand.Open, shelf.Band);
        var secondLead = shelf.SecondSourcePrice is null ? null : _secondLead;
        var (claimedMinimum, leastValue) = (0.0, Math.Min(shelf.Value, secondLead is null ? shelf.Value : shelf.SecondSourcePrice!.Value));
        Expr before = 0;
        for (var t = Math.Min(transit, secondLead ?? transit); t < _periods; t++)
        {
            var stock = Model.Continuous("buyer's stock", 0, band?.MaxStock is { } most ? Math.Max(0, most - shelf.Demand.Left[t]) : double.PositiveInfinity);
            var lost = Model.Continuous("buyer's lost sales", 0, open[t]);
            var shipped = t >= transit ? Model.Continuous("shipped") : (Expr)0;
            var bought = t >= secondLead ? Buy(shelf, j, t, stock) : (Expr)0;
            Model.Require("the buyer's goods are sold or stored", before + shipped + bought == open[t] - lost + stock);
            Costs.Add(shelf.Value * lost + shelf.HoldingCost * stock);
            if (t >= transit)
            {
                var minimum = Math.Max(0, (band?.MinStock ?? 0) - shelf.Demand.Left[t]);
                var excused = lost + bought + (t == transit ? before : 0) + (band is null ? 0 : Oblige(shelf, t, minimum, stock, lost));
                Take(product, t - transit, shipped);
                Claims.Add(new(product, t - transit, open[t] + minimum - claimedMinimum, excused, leastValue, Freight(product), band is not null)
                {
                    MostExcused = secondLead is null ? open[t] : double.PositiveInfinity,
                });
                claimedMinimum = minimum;
            }
            before = stock;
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
