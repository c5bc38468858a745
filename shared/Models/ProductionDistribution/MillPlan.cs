using SupplyChainAgents.Contracts.ProductionDistribution;
using SupplyChainAgents.Optimization;
using static SupplyChainAgents.Models.ProductionDistribution.Quantities;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>A solved window, read as days that can be carried out. The first outlet is the other clients, and the buyers follow.</summary>
internal sealed class MillPlan
{
    private readonly MillBlock _mill;
    private readonly Solution _solution;
    private readonly double[][] _hours;

    public MillPlan(MillBlock mill, Solution solution, Doubt doubt)
    {
        _mill = mill;
        _solution = solution;
        Doubt = doubt;
        Schedule = mill.Machines.Read(solution);
        _hours = Each(Schedule[0].Length, ShareOutHours);
        DropIdleSetups();
    }

    public Doubt Doubt { get; }

    /// <summary>Whether the solve spent work on branching, and still missed its gap.</summary>
    public bool BranchedInVain { get; init; }

    /// <summary>By machine and period.</summary>
    public int[][] Schedule { get; }

    public double this[Expr quantity] => Clean(_solution.ValueOf(quantity));

    /// <summary>By the vendor's product.</summary>
    public double[] Taken(Outlet outlet, int t) => Each(_mill.Vendor.Products.Length, i => this[outlet.Taken(i, t)]);

    public double[] Shipped(int buyer, Customer customer, int t) => [.. customer.Products.Select(i => this[_mill.Outlets[buyer + 1].Taken(i, t)])];

    /// <param name="before">The stock as the period opens.</param>
    public VendorDay Day(int t, double[] before, Customer[] customers)
    {
        var products = _mill.Vendor.Products;
        var made = Each(products.Length, i => this[_mill.Made(i, t)]);
        var sold = Each(products.Length, i => this[_mill.Outlets[0].Taken(i, t)]);
        var stock = Each(products.Length, i => before[i] + made[i] - sold[i]);
        var dispatches = new Dispatch[customers.Length];
        foreach (var (b, customer) in customers.Index())
        {
            var shipped = Shipped(b, customer, t);
            var load = 0.0;
            foreach (var (j, i) in customer.Products.Index())
            {
                stock[i] = stock[i] - shipped[j];
                load = load + products[i].Load * shipped[j];
            }
            dispatches[b] = new(shipped, new double[shipped.Length], _mill.Vendor.Truck.CountFor(load));
        }
        return new([.. Schedule.Select(row => row[t])], _hours[t], made, sold, [.. stock.Select(Clean)], dispatches);
    }

    /// <summary>Machines that need no setup are filled first, then the others in the scenario's order.</summary>
    private double[] ShareOutHours(int t)
    {
        var families = _mill.Vendor.Families;
        var hours = new double[Schedule.Length];
        var left = Each(families.Length, f => families[f].UnitHours() * this[_mill.FamilyMade(f, t)]);
        foreach (var m in Enumerable.Range(0, Schedule.Length).OrderBy(m => _mill.Machines.IsSetup(Schedule, m, t)))
        {
            hours[m] = Math.Round(Math.Clamp(left[Schedule[m][t]], 0, Math.Max(0, _mill.Machines.HoursOf(Schedule, m, t))), 9);
            left[Schedule[m][t]] -= hours[m];
        }
        return hours;
    }

    /// <summary>A setup costs no money, so a solver may plan one for a run that makes nothing. The machine keeps its family instead.</summary>
    private void DropIdleSetups()
    {
        foreach (var (m, row) in Schedule.Index())
        {
            for (var t = 0; t < row.Length; t++)
            {
                if (!_mill.Machines.IsSetup(Schedule, m, t))
                    continue;
                var length = row.Skip(t).TakeWhile(f => f == row[t]).Count();
                if (_hours.Skip(t).Take(length).All(hours => hours[m] == 0))
                    Array.Fill(row, t > 0 ? row[t - 1] : _mill.Machines.Before![m], t, length);
            }
        }
    }
}
