using SupplyChainAgents.Contracts.ProductionDistribution;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>The vendor's own safety stock, set aside from the stock that its plan counts on. Dipping into it has a price, but is no shortfall.</summary>
internal sealed class MillReserve : Outlet
{
    /// <param name="safety">By product.</param>
    /// <param name="periods">From the start of the window. In the last period of a run no surprise is left to guard against.</param>
    public MillReserve(LinearModel model, VendorData vendor, SafetyStock[] safety, int periods, bool endsRun)
        : base(model, vendor)
    {
        foreach (var (i, wanted) in safety.Index().Where(product => product.Item.Level > 0))
        {
            Expr before = 0;
            for (var t = 0; t < periods; t++)
            {
                var isLast = t == periods - 1;
                var missing = ClaimSafetyStock(i, t, t == 0 ? wanted.Level : 0, isLast && endsRun ? wanted with { Risk = 0 } : wanted, periods, recurs: !isLast);
                var held = wanted.Level - missing;
                Take(i, t, held - before);
                Costs.Add(Vendor.Products[i].HoldingCost * held);
                if (isLast)
                    Costs.Add(Replacement(i) * (endsRun ? (Expr)wanted.Level : missing));
                before = held;
            }
        }
    }

    protected override double Freight(int product) => 0;
}
