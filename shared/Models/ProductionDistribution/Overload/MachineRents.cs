using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.ProductionDistribution.Overload;

/// <summary>A rent for a machine of each pool in each period.</summary>
/// <remarks>
/// Let every family rent what it likes. Their least costs, less the rent of all machines, bound the loss of any schedule from below, whatever
/// the rents are. The best rents are the prices of a linear program that mixes the families' paths (Dantzig and Wolfe, 1960).
/// </remarks>
/// <param name="ByShare">By period and share.</param>
internal sealed record MachineRents(double[][] ByShare)
{
    private const int MostRounds = 80;

    /// <summary>How far each trial stays at the best rents so far. The program's own prices swing widely from round to round.</summary>
    private const double Smoothing = 0.7;

    /// <summary>Of all machines, from this period on.</summary>
    public double TotalFrom(int t) => ByShare.Skip(t).Sum(rents => rents[^1]);

    /// <summary>The best rents found, and their bound. The families are left with these.</summary>
    /// <param name="known">By family, the paths of one schedule.</param>
    /// <param name="tolerance">It stops once the bound cannot rise by more.</param>
    public static (MachineRents Rents, double Bound) Find(
        FamilyPaths[] families, MachineShares shares, FamilyPath[] known, double tolerance, CancellationToken cancellation)
    {
        var paths = Array.ConvertAll(known, path => new List<FamilyPath> { path });
        var best = (Rents: new MachineRents(Array.ConvertAll(known[0].Shares, _ => new double[shares.Count])), Bound: 0.0);
        var hasNewPaths = true;
        for (var round = 0; round < MostRounds; round++)
        {
            if (Mix(paths, shares, cancellation) is not var (prices, mixedLoss) || mixedLoss - best.Bound <= tolerance)
                break;
            var trial = hasNewPaths ? best.Rents.Towards(prices, 1 - Smoothing) : prices;
            var bound = -trial.TotalFrom(0);
            hasNewPaths = false;
            foreach (var (f, family) in families.Index())
            {
                var path = family.Cheapest(trial.ByShare);
                bound += family.LeastCost(0, 0, 0);
                if (paths[f].Exists(other => other.Loss <= path.Loss && other.Shares.AsSpan().SequenceEqual(path.Shares)))
                    continue;
                paths[f].Add(path);
                hasNewPaths = true;
            }
            if (bound > best.Bound)
                best = (trial, bound);
        }
        foreach (var family in families)
            family.Cheapest(best.Rents.ByShare);
        return best;
    }

    /// <summary>Null if the solver fails on its numbers.</summary>
    private static (MachineRents Prices, double Loss)? Mix(List<FamilyPath>[] paths, MachineShares shares, CancellationToken cancellation)
    {
        var model = new LinearModel("The mix of the families' uses of the machines");
        var mixed = new List<(FamilyPath Path, Variable Weight)>();
        foreach (var own in paths)
        {
            var weights = model.PerPeriod("weight of a path", own.Count);
            model.Require("a family's paths make one", Expr.Sum(weights) == 1);
            mixed.AddRange(own.Zip(weights));
        }
        Rule Limit(int t, int pool)
        {
            var users = mixed.Where(use => shares.All[use.Path.Shares[t]][pool] > 0);
            return model.Require("no more machines than there are", Expr.Sum(users, use => shares.All[use.Path.Shares[t]][pool] * use.Weight) <= shares.All[^1][pool]);
        }
        var limits = Quantities.Each(paths[0][0].Shares.Length, t => Quantities.Each(shares.All[0].Length, pool => Limit(t, pool)));
        model.Minimize(Expr.Sum(mixed, use => use.Path.Loss * use.Weight));

        LinearSolution solution;
        try
        {
            solution = LinearSolver.Solve(model, cancellation);
        }
        catch (SolveFailedException)
        {
            return null;
        }
        double RentOf(int[] share, Rule[] pools) => share.Zip(pools, (count, limit) => count * Math.Max(0, -solution.Dual(limit))).Sum();
        return (new(Array.ConvertAll(limits, pools => Array.ConvertAll(shares.All, share => RentOf(share, pools)))), solution.Objective);
    }

    private MachineRents Towards(MachineRents other, double part) =>
        new([.. ByShare.Zip(other.ByShare, (own, others) => own.Zip(others, (rent, target) => rent + part * (target - rent)).ToArray())]);
}
