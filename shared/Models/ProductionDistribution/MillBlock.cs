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
    private readonly Variable[][] _stock;
    private readonly ILookup<(int Family, int Period), Claim> _claims;
    private readonly int _periods;

    /// <param name="yesterday">Null in period 1.</param>
    /// <param name="closingShare">The share of its cost at which the stock counts that the window leaves.</param>
    public MillBlock(LinearModel model, VendorData vendor, Window window, VendorDay? yesterday, Outlet[] outlets, double closingShare)
    {
        Vendor = vendor;
        Window = window;
        Outlets = outlets;
        _periods = window.Length;
        Machines = new(model, vendor, window, yesterday?.Families);
        Opening = yesterday?.Stock ?? [.. vendor.Products.Select(product => product.OpeningStock)];
        _made = Each(vendor.Products.Length, _ => model.PerPeriod("made", _periods));
        _stock = Each(vendor.Products.Length, _ => model.PerPeriod("stock", _periods));

        List<Expr> costs = [.. outlets.SelectMany(outlet => outlet.Costs)];
        var claims = outlets.SelectMany(outlet => outlet.Claims).ToLookup(claim => claim.Product);
        foreach (var (i, product) in vendor.Products.Index())
        {
            var stock = _stock[i];
            var unitCost = vendor.Families[product.Family].UnitCost();
            for (var t = 0; t < _periods; t++)
            {
                var before = t == 0 ? (Expr)Opening[i] : stock[t - 1];
                model.Require("goods leave or are stored", before + _made[i][t] == Expr.Sum(outlets, outlet => outlet.Taken(i, t)) + stock[t]);
                costs.Add(unitCost * _made[i][t] + product.HoldingCost * stock[t]);
            }
            // No plan escapes this: each unit claimed is made or done without, or taken from an opening stock that is free or would count at cost.
            var claimed = claims[i].Sum(claim => claim.Quantity);
            var leastCost = claims[i].Select(claim => claim.Value).Append(unitCost).Min();
            costs.Add(closingShare > 0
                ? unitCost * (Opening[i] - closingShare * stock[^1]) - leastCost * claimed
                : -leastCost * Math.Max(0, claimed - Opening[i]));
        }
        AvoidableCost = Expr.Sum(costs);
        Loads = Each(vendor.Families.Length, f => LoadOf(f, claims));
        _claims = claims.SelectMany(Relief).ToLookup(relief => (vendor.Products[relief.Claim.Product].Family, relief.Period), relief => relief.Claim);
        Families = Each(vendor.Families.Length, f => FamilyOf(model, f));

        var asShipped = outlets.SelectMany(outlet => outlet.ClaimsAsShipped()).ToLookup(claim => claim.Product);
        LoadsAsShipped = Each(vendor.Families.Length, f => Loads[f] with { Needed = Net(ProductsOf(f).SelectMany(i => asShipped[i])) });
        if (outlets.Any(outlet => outlet.WaitsForTrucks))
            KeepStockAtTheMill();
    }

    public VendorData Vendor { get; }

    public Window Window { get; }

    public FamilyBlock[] Families { get; }

    public Outlet[] Outlets { get; }

    public MachineBlock Machines { get; }

    public double[] Opening { get; }

    /// <summary>By family.</summary>
    public FamilyLoad[] Loads { get; }

    /// <summary>The same with the needs of <see cref="Outlet.ClaimsAsShipped"/>. Those are a guess, so no bound or obligation rests on them.</summary>
    public FamilyLoad[] LoadsAsShipped { get; }

    /// <summary>How far the plan's profit falls short of selling all that is demanded at no cost but that of making it.</summary>
    public Expr AvoidableCost { get; }

    /// <summary>Those of <see cref="ClaimsOn"/> that can spare the machines anything. Stock that is missing in one period spares nothing in a later one.</summary>
    public IEnumerable<Claim> ReliefIn(int f, int t) => ClaimsOn(f, t).Where(claim => !claim.Recurs || claim.Period == t);

    /// <summary>The claims whose excusal lowers a family's need from period <paramref name="t"/> on.</summary>
    public IEnumerable<Claim> ClaimsOn(int f, int t) => _claims[(f, t)];

    /// <summary>The least that doing without a unit of a claim costs, beyond what making and shipping it would.</summary>
    public double MarginOf(Claim claim) => Math.Max(0, claim.Value - claim.Freight - Vendor.UnitCostOf(claim.Product));

    public IEnumerable<Claim> AllClaims => _claims.SelectMany(claims => claims);

    public Variable Made(int product, int t) => _made[product][t];

    public Expr FamilyMade(int f, int t) => Expr.Sum(ProductsOf(f), i => _made[i][t]);

    private IEnumerable<int> ProductsOf(int f) => Enumerable.Range(0, Vendor.Products.Length).Where(i => Vendor.Products[i].Family == f);

    // Doing without a product spares the machines nothing until its opening stock has run out.
    private IEnumerable<(Claim Claim, int Period)> Relief(IEnumerable<Claim> claimsOnProduct)
    {
        var runsOut = Array.FindIndex(Net(claimsOnProduct), needed => needed > 0);
        return runsOut < 0 ? [] : claimsOnProduct.Select(claim => (claim, Math.Max(claim.Period, runsOut)));
    }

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
        var needed = new double[_periods];
        var left = Opening.ToArray();
        foreach (var claim in claims.OrderBy(claim => claim.Period))
        {
            needed[claim.Period] += Clean(claim.Quantity - left[claim.Product]);
            left[claim.Product] = Math.Max(0, left[claim.Product] - claim.Quantity);
        }
        return needed;
    }

    /// <summary>Goods on a buyer's shelf are ahead of need, but serve no one else. So the families' cuts hold again for what stays at the mill.</summary>
    private void KeepStockAtTheMill()
    {
        var claims = Outlets.Where(outlet => !outlet.ShipsAhead).SelectMany(outlet => outlet.Claims)
            .ToLookup(claim => (Vendor.Products[claim.Product].Family, claim.Period));
        foreach (var (f, family) in Families.Index())
        {
            var needed = Each(_periods, t => claims[(f, t)].Sum(claim => claim.Quantity));
            var excused = Each(_periods, t => Expr.Sum(claims[(f, t)], claim => claim.Excused));
            for (var t = 1; t < _periods; t++)
                family.RequireUntilNextRun(Expr.Sum(ProductsOf(f), i => _stock[i][t - 1]), t, needed, excused);
        }
    }

    private FamilyBlock FamilyOf(LinearModel model, int f)
    {
        var excused = model.PerPeriod("excused", _periods);
        for (var t = 0; t < _periods; t++)
            model.Require("a family is excused what its products are", excused[t] == Expr.Sum(ReliefIn(f, t), claim => claim.Excused));
        var recurring = Each(_periods, t => Expr.Sum(ReliefIn(f, t).Where(claim => claim.Recurs), claim => claim.Excused));
        return new(model, Vendor, Machines, f, Loads[f].Needed, Each(_periods, t => FamilyMade(f, t)), excused, recurring);
    }
}
