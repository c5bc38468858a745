using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>
/// The machines and families of a vendor's program, without its products, buyers and trucks. It is a fraction of the size, so branching
/// on it is quick. Every plan of the full program gives a plan of this one, so what it proves about its cost holds there too.
/// </summary>
/// <remarks>
/// <code>
/// minimise    Σ (families, periods) holding cost × made ahead of need  +  Σ (claims that may be lost) margin × lost
/// subject to  the machines' and the families' rules,   excused = lost + cut,   Σ cut ≤ the shortfall allowed
/// </code>
/// The objective need not be the true cost. Its least value bounds the same expression in the full program, <see cref="CostInFull"/>,
/// and is added there as a rule.
/// </remarks>
internal sealed class FamilyRelaxation
{
    /// <param name="shortfall">The most that the full program may miss of its obligations.</param>
    public FamilyRelaxation(MillBlock mill, double shortfall, string name)
    {
        var vendor = mill.Vendor;
        var periods = mill.Window.Length;
        Model = new(name);
        Machines = new(Model, vendor, mill.Window, mill.Machines.Before);
        var cost = new List<Expr>();
        var costInFull = new List<Expr>();
        var cuts = new List<Expr>();
        foreach (var (f, load) in mill.Loads.Index())
        {
            var excused = Model.PerPeriod("excused", periods);
            var recurring = new Expr[periods];
            for (var t = 0; t < periods; t++)
            {
                var cut = Model.Continuous("cut", 0, mill.ClaimsOn(f, t).Any(claim => claim.IsObligation) ? shortfall : 0);
                Expr without = cut;
                recurring[t] = 0;
                foreach (var claim in mill.ReliefIn(f, t).Where(claim => !claim.IsObligation))
                {
                    var lost = Model.Continuous("lost", 0, claim.MostExcused);
                    without += lost;
                    recurring[t] += claim.Recurs ? lost : 0;
                    cost.Add(mill.MarginOf(claim) * lost);
                    costInFull.Add(mill.MarginOf(claim) * claim.Excused);
                }
                Model.Require("what is excused is lost or cut", excused[t] == without);
                cuts.Add(cut);
            }
            var family = new FamilyBlock(Model, vendor, Machines, f, load.Needed, [.. Model.PerPeriod("made", periods)], excused, recurring);
            cost.Add(load.HoldingCost * Expr.Sum(family.Ahead));
            costInFull.Add(load.HoldingCost * Expr.Sum(mill.Families[f].Ahead));
        }
        Model.Require("cuts stay within the shortfall", Expr.Sum(cuts) <= shortfall);
        Model.Minimize(Expr.Sum(cost));
        CostInFull = Expr.Sum(costInFull);
    }

    public LinearModel Model { get; }

    public MachineBlock Machines { get; }

    /// <summary>This model's objective in the variables of the full program.</summary>
    public Expr CostInFull { get; }
}
