using SupplyChainAgents.Contracts.ProductionDistribution;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>Goods that must leave the mill by a period of the window, unless the plan does without them.</summary>
/// <param name="Excused">What the plan does without: lost sales, cuts, missed minimum stock, or goods from the second source.</param>
/// <param name="Value">What doing without a unit costs at the least.</param>
/// <param name="Freight">A unit's share of a full truck, if it goes by truck.</param>
internal sealed record Claim(int Product, int Period, double Quantity, Expr Excused, double Value, double Freight, bool IsObligation)
{
    /// <summary>A second source can cover later claims too, so with one there is no limit.</summary>
    public double MostExcused { get; init; } = Quantity;

    /// <summary>Then the quantity is what the level rises by, and what is excused is all that is missing of the level.</summary>
    public bool IsSafetyStock { get; init; }

    /// <summary>Whether what is excused is wanted again in the next period.</summary>
    public bool Recurs { get; init; }
}

/// <summary>Where the mill's goods go: other clients, a buyer's orders or shelves, or its own reserve. Each is a block of the vendor's program.</summary>
internal abstract class Outlet(LinearModel model, VendorData vendor)
{
    private readonly Dictionary<(int Product, int Period), Expr> _taken = [];

    public List<Claim> Claims { get; } = [];

    public List<Expr> Costs { get; } = [];

    /// <summary>Weighted cuts and missed stock. A plan makes their sum as small as it can before it looks at money.</summary>
    public List<Expr> Shortfalls { get; } = [];

    /// <summary>For the first periods of the window, as far as goods can be shipped.</summary>
    public List<Variable> Trucks { get; } = [];

    /// <summary>What those trucks carry.</summary>
    public List<Expr> Loads { get; } = [];

    public List<Variable> SecondOrders { get; } = [];

    /// <summary>Whether goods may take an earlier truck than they need to.</summary>
    public virtual bool ShipsAhead => false;

    /// <summary>Whether its claims are too small to fill a truck every other period, so that goods go ahead for several.</summary>
    public virtual bool WaitsForTrucks => false;

    /// <summary>The claims, each in the period in which its goods would leave if trucks went full and as late as they can.</summary>
    public virtual IEnumerable<Claim> ClaimsAsShipped() => Claims;

    protected LinearModel Model { get; } = model;

    protected VendorData Vendor { get; } = vendor;

    public Expr Taken(int product, int t) => _taken.GetValueOrDefault((product, t)) ?? 0;

    protected virtual double Freight(int product) => Vendor.FreightOf(product);

    protected void Take(int product, int t, Expr quantity) => _taken[(product, t)] = quantity;

    /// <summary>A demand that is met on its day or never. Returns the part that is not.</summary>
    protected Variable Demand(int product, int t, double quantity, double price, bool isObligation)
    {
        var lost = Model.Continuous("lost", 0, quantity);
        Take(product, t, quantity - lost);
        Claims.Add(new(product, t, quantity, lost, price, Freight(product), isObligation));
        Costs.Add(price * lost);
        return lost;
    }

    /// <summary>A wish for safety stock, which the plan may leave unmet at its risk. Returns what is missing of it.</summary>
    /// <param name="added">By how much the level is above that of the period before.</param>
    /// <param name="periods">Of the window.</param>
    protected Variable ClaimSafetyStock(int product, int t, double added, SafetyStock safety, int periods, bool recurs)
    {
        // Over the whole window the chance of a sale must weigh less than a sure one, or the plan would turn clients away to keep stock.
        var margin = Vendor.Products[product].Price - Vendor.UnitCostOf(product);
        var risk = Math.Min(safety.Risk, Math.Max(margin / (2 * periods), 2 * safety.HoldingCost));
        var missing = Model.Continuous("below the safety stock", 0, safety.Level);
        Claims.Add(new(product, t, added, missing, Replacement(product) + risk, Freight(product), IsObligation: false)
        {
            MostExcused = safety.Level,
            IsSafetyStock = true,
            Recurs = recurs,
        });
        Costs.Add(risk * missing);
        return missing;
    }

    /// <summary>What is missing at the end of a window must still be made. Without this cost no plan would ever make safety stock.</summary>
    protected double Replacement(int product) => Vendor.UnitCostOf(product) + Freight(product);

    protected void AddTrucks(int[] products, int t)
    {
        var trucks = Model.WholeNumber("trucks");
        var load = Expr.Sum(products, i => Vendor.Products[i].Load * Taken(i, t));
        Model.Require("the load fits on the trucks", load <= Vendor.Truck.Capacity * trucks);
        Costs.Add(Vendor.Truck.Cost * trucks);
        Trucks.Add(trucks);
        Loads.Add(load);
    }

    /// <summary>Follows from whole trucks, but tells the linear relaxation too: the last, part-filled truck goes unless its load is excused.</summary>
    /// <param name="excused">The part of the load that the plan does without.</param>
    protected void RoundUp(Expr trucks, double load, Expr excused)
    {
        var needed = Vendor.Truck.CountFor(load);
        if (needed == 0)
            return;
        var lastLoad = load - (needed - 1) * Vendor.Truck.Capacity;
        Model.Require("a part load takes a whole truck", lastLoad * (needed - trucks) <= excused);
    }

    /// <summary>Of two equal shortfalls, the later one is taken, then that of the buyer listed later.</summary>
    protected static double Urgency(int t, int rank) => 1 + 0.02 / (1 + t) + 0.001 / (1 + rank);
}

/// <summary>The vendor's other clients, who fetch their goods themselves.</summary>
internal sealed class OtherClients : Outlet
{
    /// <param name="demand">By product and period of the window.</param>
    public OtherClients(LinearModel model, VendorData vendor, double[][] demand)
        : base(model, vendor)
    {
        for (var i = 0; i < demand.Length; i++)
        {
            for (var t = 0; t < demand[i].Length; t++)
            {
                if (demand[i][t] > 0)
                    Demand(i, t, demand[i][t], vendor.Products[i].Price, isObligation: false);
            }
        }
    }

    protected override double Freight(int product) => 0;
}

/// <summary>A buyer's orders, (21) and (32) of Lehoux et al. (2007), followed by those that the vendor expects.</summary>
internal sealed class OrderBook : Outlet
{
    /// <param name="orders">By the buyer's product and the period of shipment. The first <paramref name="firm"/> periods are real orders.</param>
    public OrderBook(LinearModel model, VendorData vendor, Customer customer, int rank, double[][] orders, int firm)
        : base(model, vendor)
    {
        for (var t = 0; t < orders[0].Length; t++)
        {
            foreach (var (j, i) in customer.Products.Index().Where(product => orders[product.Index][t] > 0))
            {
                var lost = Demand(i, t, orders[j][t], t < firm ? vendor.Products[i].Price : Expected(i), isObligation: t < firm);
                if (t < firm)
                    Shortfalls.Add(Urgency(t, rank) * lost);
                else
                    Costs.Add(Freight(i) * Taken(i, t));
            }
            if (t >= firm)
                continue;
            AddTrucks(customer.Products, t);
            var carried = Claims.FindAll(claim => claim.Period == t);
            var load = carried.Sum(claim => vendor.Products[claim.Product].Load * claim.Quantity);
            RoundUp(Trucks[t], load, Expr.Sum(carried, claim => vendor.Products[claim.Product].Load * claim.Excused));
        }
    }

    /// <summary>An order that is only expected counts for half its margin, so that it does not push out a sale that is sure.</summary>
    private double Expected(int product) => Math.Min(Vendor.Products[product].Price, (Vendor.Products[product].Price + Replacement(product)) / 2);
}
