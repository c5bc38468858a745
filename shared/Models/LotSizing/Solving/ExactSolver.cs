using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.LotSizing.Solving;

/// <summary>
/// Solves a problem to the wanted gap, or until the bound has ceased to move: a local search for plans, and branch and bound on a Lagrangian
/// relaxation for the proof. What that leaves open goes to <see cref="StretchBound"/> if the problem is long, and to SCIP if it is small.
/// </summary>
internal sealed class ExactSolver : IProofGoal
{
    // In buyers × periods. SCIP closes a small program sooner than our own search, needs seconds to start on a large one, and cannot on a huge one.
    private const int Small = 100, Large = 400, Huge = 3000;

    private const int FirstBranches = 30;

    /// <summary>Shares of the work, by the end of the first local search and, where stretches follow, of the tree.</summary>
    private const double ForFirstPlan = 0.2, ForTree = 0.6;

    private const string ScipSettings = "separating/maxroundsroot = 8\nseparating/maxrounds = 0\npresolving/maxrestarts = 0";

    private readonly Problem _problem;
    private readonly SolveLimits _limits;
    private readonly SolveEffort _effort;
    private readonly LocalSearch _search;
    private readonly int _size;

    private ExactSolver(Problem problem, SolveLimits limits, Plan plain)
    {
        _problem = problem;
        _limits = limits;
        _effort = new(limits);
        _search = new(problem, plain, _effort.ForLocalSearch(problem));
        _size = problem.Buyers.Length * problem.Periods;
    }

    public double Cost => _search.Best.Cost;

    public double Target => Solved.Target(Cost, _limits.Gap);

    public static Solved Solve(Problem problem, SolveLimits limits, Plan? start = null)
    {
        LotProgram.Show(problem);
        var plain = problem.Default();
        if (Array.TrueForAll(problem.Buyers, buyer => buyer.StockPoint is null && buyer.Menu.Count == 1))
            return new(plain, plain.Cost);
        var solver = new ExactSolver(problem, limits, plain);
        solver.FindFirstPlan(start ?? plain);
        var bound = solver.Prove();
        return new(solver._search.Best, Math.Min(bound, solver.Cost), solver._effort.StoppedByClock);
    }

    public void Learn(VolumeAlgorithm relaxed, bool isRoot)
    {
        _search.Improve(_problem.Complete(relaxed.Answers!));
        _search.Try(relaxed.LikeliestPattern());
        _search.Iterate(isRoot ? 100 : 4);
    }

    private void FindFirstPlan(Plan start)
    {
        _effort.Share = ForFirstPlan;
        _search.Improve(start);
        var largestSegments = Branch.Everything(_problem, _problem.LargestLoads()).Highest;
        _search.Try(new(largestSegments, Setups: [.. Enumerable.Repeat(true, _problem.Periods)]));
        _search.Iterate(_size > Huge ? 5 : 60);
        Polish();
    }

    private double Prove()
    {
        var isLong = StretchBound.Suits(_problem);
        _effort.Share = isLong ? ForTree : 1;
        var relaxation = new Relaxation(_problem, Relaxation.TypicalDelivery(_search.Best));
        var tree = new BranchAndBound(_problem, relaxation, start: null, this, _effort.ForRelaxation(_problem));
        tree.Run(FirstBranches);
        if (!isLong && (_size > Small || _problem.Tariff.IsFree))
            GoOn(tree);
        Polish();
        var bound = tree.Bound;

        _effort.Share = 1;
        if (isLong && bound < Target)
            bound = Math.Max(bound, StretchBound.Of(_problem, relaxation, tree.Root!, this, _effort));
        var suitsScip = _effort.IsThorough ? _size <= Huge : _size <= Large && !isLong;
        return suitsScip && bound < Target && !_effort.StoppedByClock ? Math.Max(bound, BranchWithScip()) : bound;
    }

    /// <summary>Doubles the branches for as long as that pays.</summary>
    private void GoOn(BranchAndBound tree)
    {
        var before = double.NegativeInfinity;
        while (tree.CanRise && !_effort.IsSpent && !_effort.HasStalled(before, tree.Bound, this))
        {
            before = tree.Bound;
            tree.Run(tree.BranchesDone);
        }
    }

    private double BranchWithScip()
    {
        var program = new LotProgram(_problem, Formulation.Tight);
        var (plan, solution) = program.Solve(_search.Best, _effort.ForScip(program.Model), ScipSettings);
        if (plan is not null)
            _search.Offer(LotProgram.Polish(_problem, plan, _limits.Cancellation));
        _effort.StoppedByClock = solution?.StoppedByClock ?? true;
        return solution?.Bound ?? double.NegativeInfinity;
    }

    private void Polish()
    {
        if (_size <= Huge && !_problem.Tariff.IsFree && !_effort.StoppedByClock)
            _search.Improve(LotProgram.Polish(_problem, _search.Best, _limits.Cancellation));
    }
}
