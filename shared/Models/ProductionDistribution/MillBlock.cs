using SupplyChainAgents.Contracts.ProductionDistribution;
using SupplyChainAgents.Optimization;
using static SupplyChainAgents.Models.ProductionDistribution.Quantities;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>What the claims ask of one family, once the opening stock of each product is used up.</summary>
/// <param name="Needed">By period, the units to be made by then and no earlier period.</param>
/// <param name="Obliged">The same for obligations alone.</param>
/// <param name="Margin">The mean loss on a unit that is not made.</param>
internal sealed record FamilyLoad(double[] Needed, double[] Obliged, double HoldingCost, double Margin);

/// <summary>The vendor's production and stock over a window, (15), (16), (20) and (22) of Lehoux et al. (2007), joined to its outlets.</summary>
internal sealed class MillBlock
{
    private readonly Variable[][] _made;
    private readonly int _periods;

    /// <param name="yesterday">Null in period 1.</param>
    public MillBlock(LinearModel model, VendorData vendor, Window window, VendorDay? yesterday, Outlet[] outlets)
    {
        (Vendor, Outlets, _periods) = (vendor, outlets, window.Length);
        Machines = new(model, vendor, window, yesterday?.Families);
        Opening = yesterday?.Stock ?? [.. vendor.Products.Select(product => product.OpeningStock)];
        _made = Each(vendor.Products.Length, _ => model.PerPeriod("made", _periods));

        List<Expr> costs = [.. outlets.SelectMany(outlet => outlet.Costs)];
        var claims = outlets.SelectMany(outlet => outlet.Claims).ToLookup(claim => claim.Product);
        foreach (var (i, product) in vendor.Products.Index())
        {
            var (stock, unitCost) = (model.PerPeriod("stock", _periods), vendor.Families[product.Family].UnitCost());
            for (var t = 0; t < _periods; t++)
            {
                var before = t == 0 ? (Expr)Opening[i] : stock[t - 1];
                model.Require("goods leave or are stored", before + _made[i][t] == Expr.Sum(outlets, outlet => outlet.Taken(i, t)) + stock[t]);
                costs.Add(unitCost * _made[i][t] + product.HoldingCost * stock[t]);
            }
            // No plan escapes this: each unit claimed beyond the opening stock is made, or done without.
            costs.Add(-claims[i].Select(claim => claim.Value).Append(unitCost).Min() * Math.Max(0, claims[i].Sum(claim => claim.Quantity) - Opening[i]));
        }
        AvoidableCost = Expr.Sum(costs);
        Loads = Each(vendor.Families.Length, f => LoadOf(f, claims));

        foreach (var (f, family) in vendor.Families.Index())
        {
            for (var t = 0; t < _periods; t++)
                model.Require("production and setups stay within capacity", family.UnitHours() * FamilyMade(f, t) <= Machines.Hours(f, t));
            Tighten(model, f, ProductsOf(f).SelectMany(i => claims[i]).ToLookup(claim => claim.Period));
        }
    }

    public VendorData Vendor { get; }

    public Outlet[] Outlets { get; }

    public MachineBlock Machines { get; }

    public double[] Opening { get; }

    /// <summary>By family.</summary>
    public FamilyLoad[] Loads { get; }

    /// <summary>How far the plan's profit falls short of selling all that is demanded at no cost but that of making it.</summary>
    public Expr AvoidableCost { get; }

    public Variable Made(int product, int t) => _made[product][t];

    public Expr FamilyMade(int f, int t) => Expr.Sum(ProductsOf(f), i => _made[i][t]);

    private IEnumerable<int> ProductsOf(int f) => Enumerable.Range(0, Vendor.Products.Length).Where(i => Vendor.Products[i].Family == f);

    private FamilyLoad LoadOf(int f, ILookup<int, Claim> claims)
    {
        Claim[] all = [.. ProductsOf(f).SelectMany(i => claims[i])];
        var total = Math.Max(Noise, all.Sum(claim => claim.Quantity));
        return new(
            Net(all),
            Net(all.Where(claim => claim.IsObligation)),
            all.Sum(claim => claim.Quantity * Vendor.Products[claim.Product].HoldingCost) / total,
            all.Sum(claim => claim.Quantity * Math.Max(0, claim.Value - Vendor.Families[f].UnitCost())) / total);
    }

    private double[] Net(IEnumerable<Claim> claims)
    {
        var (needed, left) = (new double[_periods], Opening.ToArray());
        foreach (var claim in claims.OrderBy(claim => claim.Period))
        {
            needed[claim.Period] += Clean(claim.Quantity - left[claim.Product]);
            left[claim.Product] = Math.Max(0, left[claim.Product] - claim.Quantity);
        }
        return needed;
    }

    /// <summary>
    /// These rules cut off no schedule. Without them the linear relaxation runs a fraction of a machine on every family every day,
    /// holds no stock, and bounds nothing.
    /// </summary>
    private void Tighten(LinearModel model, int f, ILookup<int, Claim> claims)
    {
        var needed = Loads[f].Needed;
        var (ahead, excused) = (model.PerPeriod("made ahead of need", _periods), model.PerPeriod("excused", _periods));
        var reach = 1 + (int)Math.Ceiling((double)Vendor.Families.Length / Vendor.Machines.Length);
        for (var t = 0; t < _periods; t++)
        {
            var before = t == 0 ? (Expr)0 : ahead[t - 1];
            model.Require("a family is excused what its products are", excused[t] == Expr.Sum(claims[t], claim => claim.Excused));
            model.Require("what is made meets a need or is ahead of it", before + FamilyMade(f, t) + excused[t] == needed[t] + ahead[t]);
            Expr hasRun = Machines.Ready(f, t), uncovered = 0;
            for (var last = t; last < Math.Min(_periods, t + reach); last++)
            {
                hasRun += last > t ? Machines.Setups(f, last) : 0;
                uncovered += needed[last] * (1 - hasRun) - excused[last];
                if (needed[last] > 0)
                    model.Require("needs before a family's next run are made ahead", before >= uncovered);
            }
        }
    }
}
