namespace SupplyChainAgents.Models.LotSizing.Solving;

/// <summary>
/// Branches on the setups and freight segments, the weakest bound first. It never branches on a buyer's deliveries, so with a tariff
/// a branch in which all is decided can keep a small gap.
/// </summary>
internal sealed class BranchAndBound(Problem problem, LocalSearch search, double gap, Func<bool> mustStop)
{
    private const int RootIterations = 1200, BranchIterations = 200;

    private readonly Relaxation _relaxation = new(problem, Relaxation.TypicalDelivery(search.Best));
    private readonly PriorityQueue<(Branch Branch, double[] Multipliers), double> _open = new();
    private double _closedBound = double.PositiveInfinity;

    public double Bound => Math.Min(Math.Min(_closedBound, search.Best.Cost), _open.TryPeek(out _, out var bound) ? bound : double.PositiveInfinity);

    private double Target => Solved.Target(search.Best.Cost, gap);

    /// <summary>Searches until the gap is proven, no branch is left or <paramref name="mostBranches"/> are done.</summary>
    public void Run(int mostBranches)
    {
        // Every open branch keeps its parent's multipliers, and these must fit in memory.
        mostBranches = (int)Math.Min(mostBranches, 1 + 4e7 / _relaxation.Size);
        _open.Enqueue((Branch.Everything(problem, problem.LargestLoads()), new double[_relaxation.Size]), double.NegativeInfinity);
        for (var done = 0; done < mostBranches && _open.TryPeek(out _, out var inherited) && inherited < Target && (done == 0 || !mustStop()); done++)
        {
            var (branch, multipliers) = _open.Dequeue();
            var ascent = new Ascent(problem, _relaxation, branch, multipliers);
            ascent.Run(done == 0 ? RootIterations : BranchIterations, search.Best.Cost, Target, mustStop);
            var bound = Math.Max(inherited, ascent.Bound);
            if (bound < Target)
            {
                search.Improve(problem.Complete(ascent.Answers!));
                search.Try(ascent.LikeliestModes());
                search.Wander(done == 0 ? 100 : 4);
            }
            if (bound < Target && Split(branch, ascent) is { } parts)
                _open.EnqueueRange(parts.Select(part => (part, ascent.Multipliers)), bound);
            else
                _closedBound = Math.Min(_closedBound, bound);
        }
    }

    /// <summary>Splits where the relaxation wavers over the most money. Null if all is decided.</summary>
    private Branch[]? Split(Branch branch, Ascent ascent)
    {
        static double Wavering(double share) => Math.Min(share, 1 - share) + 1e-6;
        var (best, most) = ((Func<Branch[]>?)null, -1.0);
        foreach (var t in Enumerable.Range(0, problem.Periods))
        {
            // With opening stock a period may draw on two sources, which a decided setup would wrongly forbid.
            if (branch.Setups[t] is null && problem.OpeningStock == 0 && Wavering(ascent.SetupShares[t]) * problem.SetupCost[t] is var stake && stake > most)
                (best, most) = (() => branch.SplitSetup(t), stake);
            foreach (var lower in Enumerable.Range(branch.Lowest[t], branch.Highest[t] - branch.Lowest[t]))
            {
                var from = problem.Tariff.Segments[lower + 1].From;
                var money = Math.Abs(problem.Tariff.Charge(lower + 1, from) - (lower < 0 ? 0 : problem.Tariff.Charge(lower, from))) + problem.SetupCost[t] / 2;
                if (Wavering(ascent.SegmentShares[t][..(lower + 2)].Sum()) * money is var share && share > most)
                    (best, most) = (() => branch.SplitSegments(t, lower), share);
            }
        }
        return best?.Invoke();
    }
}
