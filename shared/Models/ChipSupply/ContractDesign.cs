using SupplyChainAgents.Contracts.ChipSupply;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.ChipSupply;

/// <summary>The bounds of a stability contract, from the one-period programs P_L and P_U of Hellion et al. (2013).</summary>
public static class ContractDesign
{
    /// <summary>What a sawmill tells the paper mill so that it can design the contract.</summary>
    public static ContractDataDisclosed Disclosure(SawmillData sawmill)
    {
        var (means, share) = (sawmill.Means, sawmill.MinChipShare);
        // A sawmill whose wood all turns to chips makes no lumber, so no chips come as a by-product.
        var existing = share == 1 ? 0 : Math.Min(share / (1 - share) * means.LumberDemand, share * means.Capacity);
        return new(means.Capacity, means.WoodCost, existing);
    }

    /// <summary>Bounds given by hand stand as they are.</summary>
    public static ContractBounds[] Bounds(PaperMillData mill, Supplier[] suppliers, ContractDataDisclosed[] sawmills, CancellationToken cancellation)
    {
        var lower = ChipsWorthBuying(mill, suppliers, sawmills, mill.Means.PaperDemand, cancellation);
        var upper = ChipsWorthBuying(mill, suppliers, sawmills, double.PositiveInfinity, cancellation);
        return [.. suppliers.Select((supplier, i) => supplier.Contract ?? new(Math.Min(lower[i], upper[i]), upper[i]))];
    }

    public static ContractAccepted CappedAtCapacity(ProposeContract proposal, SawmillData sawmill) => new(
        Array.ConvertAll(sawmill.Capacity, capacity => Math.Min(proposal.Minimum, capacity)),
        Array.ConvertAll(sawmill.Capacity, capacity => Math.Min(proposal.Maximum, capacity)));

    private static double[] ChipsWorthBuying(
        PaperMillData mill, Supplier[] suppliers, ContractDataDisclosed[] sawmills, double paperDemand, CancellationToken cancellation)
    {
        var model = new LinearModel($"{mill.Name}'s contract design before period 1") { LikelyCause = "a sawmill's existing chips exceed its capacity" };
        var count = sawmills.Length;
        var made = Array.ConvertAll(sawmills, sawmill => model.Continuous("chips made", sawmill.ExistingChips, sawmill.MeanCapacity));
        var used = Array.ConvertAll(sawmills, _ => model.Continuous("chips used"));

        for (var i = 0; i < count; i++)
            model.Require("only chips that were made are used", used[i] <= made[i]);
        model.Require("the blend meets the quality", Expr.Sum(count, i => (suppliers[i].ChipQuality - mill.MinChipQuality) * used[i]) >= 0);
        model.Require("paper is made only to be sold", Expr.Sum(used) <= paperDemand);

        model.Maximize(Expr.Sum(count, i => (mill.Means.PaperPrice - mill.ProductionCost) * used[i] - sawmills[i].MeanWoodCost * made[i]));
        model.ThenMinimize(-Expr.Sum(count, i => suppliers[i].ChipQuality * used[i]));
        model.ThenMinimize(Expr.Sum(count, i => PaperMillBlock.PlaceInScenario(i) * used[i]));
        return RankedSolver.Solve(model, cancellation)[used];
    }
}
