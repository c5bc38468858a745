using System.Diagnostics;
using SupplyChainAgents.Models.LotSizing.Solving;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.LotSizing;

/// <summary>
/// The Lagrangian relaxation of Gümüş (2006), section 5.6. A price on each period's load parts production and replenishment (SP1) from
/// transport (SP2), and the cutting planes of Kelley (1960) find the best prices. Each plan of SP1, shipped at the true tariff, is an upper bound.
/// </summary>
internal static class KelleyRelaxation
{
    private const int MostRounds = 150;

    public static (Solved Solved, int Rounds) Solve(Problem problem, SolveLimits limits)
    {
        var clock = Stopwatch.StartNew();
        var tariff = problem.Tariff;
        var largest = problem.LargestLoads();
        double[] prices = [.. largest.Select(load => load > 0 ? tariff.Cost(load) / load : 0)];
        var center = prices;
        var reach = 0.05 * prices.Max() + 1e-9;
        var best = problem.Default();
        var bound = double.NegativeInfinity;
        var stoppedByClock = false;
        var planes = new List<(double[] Loads, double Cost)>();
        Plan? last = null;

        while (planes.Count < MostRounds && !stoppedByClock)
        {
            var priced = problem with { Tariff = Tariff.Free, LoadPrice = prices };
            var remaining = limits with { Seconds = Math.Max(0.01, limits.Seconds - clock.Elapsed.TotalSeconds), Gap = limits.Gap / 2 };
            var first = ExactSolver.Solve(priced, remaining, last is null ? null : priced.Complete(last.Schedules));
            last = first.Plan;
            planes.Add((last.Loads, last.Cost - Flows.Dot(prices, last.Loads)));
            best = problem.Complete(last.Schedules) is var shipped && shipped.Cost < best.Cost ? shipped : best;

            var value = first.Bound + prices.Select((price, t) => Corners(tariff, largest[t]).Min(corner => corner.Cost - price * corner.Load)).Sum();
            if (value > bound)
            {
                bound = value;
                center = prices;
            }
            if (bound >= Solved.Target(best.Cost, limits.Gap))
                break;

            // The planes are trusted only near the best prices so far, and farther off once nothing better is near.
            var enough = bound + Math.Max(limits.Gap, 1e-6) * Math.Abs(bound);
            (var promise, prices) = Master(problem, planes, largest, center, reach, limits.Cancellation);
            if (promise <= enough)
                (promise, prices) = Master(problem, planes, largest, center, 4 * reach, limits.Cancellation);
            if (promise <= enough)
                break;
            stoppedByClock = first.StoppedByClock || clock.Elapsed.TotalSeconds > limits.Seconds;
        }
        return (new(best, Math.Min(bound, best.Cost), stoppedByClock), planes.Count);
    }

    /// <summary>SP2 is linear within a segment, so its optimum is no load or the end of a segment.</summary>
    private static IEnumerable<(double Load, double Cost)> Corners(Tariff tariff, double largest) => tariff.Segments
        .SelectMany((segment, s) => segment.From > largest ? [] : new[] { segment.From, Math.Min(tariff.To(s), largest) }.Select(load => (load, tariff.Charge(s, load))))
        .Append((0, 0));

    private static (double Promise, double[] Prices) Master(
        Problem problem, List<(double[] Loads, double Cost)> planes, double[] largest, double[] center, double reach, CancellationToken cancellation)
    {
        var model = new LinearModel($"{problem.Name} (Kelley's master problem)");
        var prices = model.PerPeriod("price of load", problem.Periods, t => center[t] + reach, t => center[t] - reach);
        var replenishment = model.Continuous("SP1", double.NegativeInfinity);
        var transport = model.PerPeriod("SP2", problem.Periods, lower: _ => double.NegativeInfinity);

        foreach (var (loads, cost) in planes)
            model.Require("SP1 costs no more than a plan that it has", replenishment <= cost + Expr.Sum(problem.Periods, t => loads[t] * prices[t]));
        for (var t = 0; t < problem.Periods; t++)
        {
            foreach (var (load, cost) in Corners(problem.Tariff, largest[t]))
                model.Require("SP2 costs no more than a corner of the tariff", transport[t] <= cost - load * prices[t]);
        }

        model.Maximize(replenishment + Expr.Sum(transport));
        var solution = LinearSolver.Solve(model, cancellation);
        return (solution.Objective, solution[prices]);
    }
}
