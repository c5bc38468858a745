namespace SupplyChainAgents.Models.LotSizing.Solving;

/// <summary>What a search for a bound aims at.</summary>
internal interface IProofGoal
{
    /// <summary>Of the best plan known, or a guess at it.</summary>
    double Cost { get; }

    /// <summary>A bound that is high enough.</summary>
    double Target { get; }

    /// <summary>Is shown each branch that stays below the target, and may find a better plan in it.</summary>
    void Learn(VolumeAlgorithm relaxed, bool isRoot);
}

/// <summary>
/// Splits the branch with the weakest bound, again and again. Every plan lies in one branch, open or closed,
/// so the least of their bounds holds.
/// </summary>
/// <param name="start">Multipliers that are good already, or null.</param>
internal sealed class BranchAndBound(Problem problem, Relaxation relaxation, double[]? start, IProofGoal goal, Func<bool> mustStop)
{
    private const int RootIterations = 1200, BranchIterations = 200;

    private readonly Branching _branching = new(problem);

    private readonly PriorityQueue<(Branch Branch, double[] Multipliers), double> _open =
        new([((Branch.Everything(problem, problem.LargestLoads()), start ?? new double[relaxation.Size]), double.NegativeInfinity)]);

    private double _closedBound = double.PositiveInfinity;

    public double Bound => Math.Min(_closedBound, _open.TryPeek(out _, out var bound) ? bound : double.PositiveInfinity);

    /// <summary>The relaxation of the whole problem, once that is solved.</summary>
    public VolumeAlgorithm? Root { get; private set; }

    public int BranchesDone { get; private set; }

    /// <summary>False once the target is reached, or a branch that cannot be split holds the bound down. Open branches keep multipliers, which must fit in memory.</summary>
    public bool CanRise => _open.TryPeek(out _, out var bound) && bound < Math.Min(goal.Target, _closedBound) && (double)_open.Count * relaxation.Size < 8e7;

    /// <summary>Goes on for at most this many more branches.</summary>
    public void Run(int branches)
    {
        for (var done = 0; done < branches && CanRise && (Root is null || !mustStop()); done++)
        {
            _open.TryDequeue(out var next, out var inherited);
            var volume = new VolumeAlgorithm(problem, relaxation, next.Branch, next.Multipliers);
            var isRoot = Root is null;
            volume.Run(isRoot && start is null ? RootIterations : BranchIterations, goal.Cost, goal.Target, mustStop);
            Root ??= volume;
            BranchesDone++;
            var bound = Math.Max(inherited, volume.Bound);
            if (bound < goal.Target)
                goal.Learn(volume, isRoot);
            if (bound < goal.Target && _branching.Split(next.Branch, volume) is { } parts)
                _open.EnqueueRange(parts.Select(part => (part, volume.Multipliers)), bound);
            else
                _closedBound = Math.Min(_closedBound, bound);
        }
    }
}
