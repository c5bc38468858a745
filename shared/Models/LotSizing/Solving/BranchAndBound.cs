namespace SupplyChainAgents.Models.LotSizing.Solving;

/// <summary>
/// Branches on the setups and freight segments, the weakest bound first. It never branches on a buyer's deliveries, so with a tariff
/// a branch in which all is decided can keep a small gap. Every plan lies in one branch, open or closed, so the least of their bounds holds.
/// </summary>
internal sealed class BranchAndBound(Problem problem, LocalSearch search, double gap, Func<bool> mustStop)
{
    private const int RootIterations = 1200;
    private const int BranchIterations = 200;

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
        for (var done = 0; done < mostBranches; done++)
        {
            if (!_open.TryPeek(out _, out var inherited) || inherited >= Target || (done > 0 && mustStop()))
                return;
            var (branch, multipliers) = _open.Dequeue();
            var volume = new VolumeAlgorithm(problem, _relaxation, branch, multipliers);
            volume.Run(done == 0 ? RootIterations : BranchIterations, search.Best.Cost, Target, mustStop);
            var bound = Math.Max(inherited, volume.Bound);
            if (bound < Target)
            {
                search.Improve(problem.Complete(volume.Answers!));
                search.Try(volume.LikeliestPattern());
                search.Iterate(done == 0 ? 100 : 4);
            }
            if (bound < Target && Split(branch, volume) is { } parts)
                _open.EnqueueRange(parts.Select(part => (part, volume.Multipliers)), bound);
            else
                _closedBound = Math.Min(_closedBound, bound);
        }
    }

    /// <summary>Splits the choice whose fractional part is worth the most money. Null if all is decided.</summary>
    private Branch[]? Split(Branch branch, VolumeAlgorithm volume)
    {
        static double Fractionality(double share) => Math.Min(share, 1 - share) + 1e-6;
        Func<Branch[]>? best = null;
        var highestScore = -1.0;
        void Consider(double share, double money, Func<Branch[]> split)
        {
            var score = Fractionality(share) * money;
            if (score > highestScore)
            {
                best = split;
                highestScore = score;
            }
        }

        foreach (var t in Enumerable.Range(0, problem.Periods))
        {
            // With opening stock a period may draw on two sources, which a decided setup would wrongly forbid.
            if (branch.Setups[t] is null && problem.OpeningStock == 0)
                Consider(volume.SetupShares[t], problem.SetupCost[t], () => branch.SplitSetup(t));
            foreach (var lower in Enumerable.Range(branch.Lowest[t], branch.Highest[t] - branch.Lowest[t]))
            {
                var freightBreak = problem.Tariff.Segments[lower + 1].From;
                var jump = problem.Tariff.Charge(lower + 1, freightBreak) - (lower < 0 ? 0 : problem.Tariff.Charge(lower, freightBreak));
                var shareBelow = volume.SegmentShares[t][..(lower + 2)].Sum();
                Consider(shareBelow, Math.Abs(jump) + problem.SetupCost[t] / 2, () => branch.SplitSegments(t, lower));
            }
        }
        return best?.Invoke();
    }
}
