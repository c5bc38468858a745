using System.Diagnostics;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.LotSizing.Solving;

/// <summary>
/// Solves a problem to the wanted gap: a local search for plans, branch and bound on a Lagrangian relaxation for the proof, and SCIP
/// for whatever that leaves open. Every stage counts its work, so only the time limit can make two runs differ.
/// </summary>
internal static class ExactSolver
{
    // In buyers × periods. SCIP closes a small program sooner than our own search, and cannot even start on a huge one.
    private const int Small = 100;
    private const int Huge = 3000;

    private const string ScipSettings = "separating/maxroundsroot = 8\nseparating/maxrounds = 0\npresolving/maxrestarts = 0";

    public static Solved Solve(Problem problem, SolveLimits limits, Plan? start = null)
    {
        LotProgram.Show(problem);
        var clock = Stopwatch.StartNew();
        var stoppedByClock = false;
        bool MustStop()
        {
            limits.Cancellation.ThrowIfCancellationRequested();
            stoppedByClock |= clock.Elapsed.TotalSeconds > limits.Seconds;
            return stoppedByClock;
        }

        var plain = problem.Default();
        if (Array.TrueForAll(problem.Buyers, buyer => buyer.StockPoint is null && buyer.Menu.Count == 1))
            return new(plain, plain.Cost);
        var size = problem.Buyers.Length * problem.Periods;
        var search = new LocalSearch(problem, plain, MustStop);
        void Polish()
        {
            if (size <= Huge && !problem.Tariff.IsFree && !MustStop())
                search.Improve(LotProgram.Polish(problem, search.Best, limits.Cancellation));
        }

        search.Improve(start ?? plain);
        var largestSegments = Branch.Everything(problem, problem.LargestLoads()).Highest;
        search.Try(new(largestSegments, Setups: [.. Enumerable.Repeat(true, problem.Periods)]));
        search.Iterate(size > Huge ? 5 : 60);
        Polish();
        var tree = new BranchAndBound(problem, search, limits.Gap, MustStop);
        tree.Run(size <= Small && !problem.Tariff.IsFree ? 40 : int.MaxValue);
        Polish();
        var bound = tree.Bound;

        if (bound < Solved.Target(search.Best.Cost, limits.Gap) && size <= Huge && !MustStop())
        {
            var remaining = limits with { Seconds = limits.Seconds - clock.Elapsed.TotalSeconds };
            var (plan, solution) = new LotProgram(problem, Formulation.Tight).Solve(search.Best, remaining, ScipSettings);
            if (plan is not null)
                search.Offer(LotProgram.Polish(problem, plan, limits.Cancellation));
            bound = Math.Max(bound, solution?.Bound ?? bound);
            stoppedByClock = solution?.StoppedByClock ?? true;
        }
        return new(search.Best, Math.Min(bound, search.Best.Cost), stoppedByClock);
    }
}
