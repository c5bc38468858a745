namespace SupplyChainAgents.Models.LotSizing.Solving;

/// <summary>
/// Raises the bound of a long problem by branching in each stretch of it apart. One tree for all periods would need a branch for every
/// combination of the stretches' branches.
/// </summary>
internal static class StretchBound
{
    private const int UsualLength = 13, Leeway = 2, ShortestProblem = 24, FirstBranches = 20;

    /// <summary>A stretch aims at this many times its even share of the gap, since some have more to give than others.</summary>
    private const double Ambition = 1.5;

    /// <summary>An opening stock ties all periods together. And each cut must have a setup before it, which early demand ensures.</summary>
    public static bool Suits(Problem problem)
    {
        const int Early = 8;
        bool NeedsGoodsEarly(BuyerChoices buyer) => buyer.Menu.All(orders => orders.Quantities[..Early].Sum() > 0) && buyer.StockPoint?.Least[Early - 1] is null or > 0;
        return problem.Periods >= ShortestProblem && problem.OpeningStock == 0 && problem.Buyers.Any(NeedsGoodsEarly);
    }

    /// <param name="root">The solved relaxation of the whole problem.</param>
    public static double Of(Problem problem, Relaxation relaxation, VolumeAlgorithm root, IProofGoal goal, SolveEffort effort)
    {
        var prices = new StretchPrices(problem, relaxation, root.Multipliers, goal.Cost - root.Bound);
        BranchAndBound TreeOver(int from, int to)
        {
            var (stretch, multipliers) = prices.Over(from, to);
            var own = relaxation.Of(stretch);
            var hoped = own.BoundAt(multipliers) + Ambition * (goal.Cost - root.Bound) * (to - from) / problem.Periods;
            return new(stretch, own, multipliers, new FixedGoal(hoped), effort.ForRelaxation(stretch));
        }

        var cuts = Cuts(root.SetupShares);
        BranchAndBound[] trees = [.. cuts.Zip(cuts[1..], TreeOver)];
        var bound = double.NegativeInfinity;
        while (true)
        {
            var before = bound;
            foreach (var tree in trees)
                tree.Run(Math.Max(FirstBranches, tree.BranchesDone));
            bound = trees.Sum(tree => tree.Bound);
            effort.AllowMoreIfWide(bound, goal);
            if (bound >= goal.Target || effort.IsSpent || effort.HasStalled(before, bound, goal) || !Array.Exists(trees, tree => tree.CanRise))
                return bound;
        }
    }

    /// <summary>A cut loses least where the relaxation is surest that a new lot begins.</summary>
    private static int[] Cuts(double[] setupShares)
    {
        var periods = setupShares.Length;
        var count = (int)Math.Round((double)periods / UsualLength);
        int Near(int t) => Enumerable.Range(t - Leeway, 2 * Leeway + 1).MaxBy(cut => setupShares[cut]);
        return [0, .. Enumerable.Range(1, count - 1).Select(k => Near(k * periods / count)), periods];
    }
}
