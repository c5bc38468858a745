using System.Diagnostics;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.LotSizing.Solving;

/// <summary>Counts the work of one solve, so that it stops at the same point on every machine, and long before the clock would stop it.</summary>
internal sealed class SolveEffort(SolveLimits limits)
{
    /// <summary>Whoever asks for a smaller gap than this is taken to have time, and only the clock then ends a solve.</summary>
    private const double ThoroughBelow = 0.0005;

    /// <summary>About an eighth of the usual time limit. A longer limit allows more in proportion.</summary>
    private const double UsualWork = 4e8, UsualSeconds = 60;

    /// <summary>Nodes × variables.</summary>
    private const double UsualScipWork = 1e6;

    /// <summary>In evaluations of the relaxation.</summary>
    private const int StepOfLocalSearch = 15;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly double _allowance = Math.Max(1, limits.Seconds / UsualSeconds);
    private double _spent;

    public bool IsThorough => limits.Gap < ThoroughBelow;

    public bool StoppedByClock { get; set; }

    /// <summary>How much of all the work may be spent by the end of the present stage.</summary>
    public double Share { get; set; } = 1;

    public bool IsSpent => StoppedByClock || (!IsThorough && _spent > Share * _allowance * UsualWork);

    /// <summary>Counts an evaluation of this problem's relaxation at each call, and says whether to stop.</summary>
    public Func<bool> ForRelaxation(Problem problem) => Meter(WorkOf(problem));

    /// <summary>The same for a step of a local search.</summary>
    public Func<bool> ForLocalSearch(Problem problem) => Meter(StepOfLocalSearch * WorkOf(problem));

    public SolveLimits ForScip(LinearModel model) => limits with
    {
        Seconds = limits.Seconds - _clock.Elapsed.TotalSeconds,
        Nodes = IsThorough ? null : (long)(_allowance * UsualScipWork / model.VariableCount()),
    };

    /// <summary>A gap of more than ten times the wanted one is worth twice the work.</summary>
    public void AllowMoreIfWide(double bound, IProofGoal goal) => Share = goal.Cost - bound > 10 * (goal.Cost - goal.Target) ? 2 : 1;

    /// <summary>
    /// Whether a bound has ceased to move: doubling the work raised it by less than is still missing, and by little more than the wanted gap.
    /// While the gap is many times that, far less is enough to go on.
    /// </summary>
    public bool HasStalled(double before, double after, IProofGoal goal)
    {
        var wanted = goal.Cost - goal.Target;
        var missing = goal.Target - after;
        var enough = missing > 6 * wanted ? wanted / 5 : Math.Min(1.5 * wanted, missing);
        return !IsThorough && after - before < enough / _allowance;
    }

    /// <summary>Fitted to measured times; a unit is about 20 ns.</summary>
    private static double WorkOf(Problem problem) =>
        problem.Periods * (40.0 + problem.Periods / 4.0 + 13.0 * problem.Buyers.Length) + problem.Buyers.Sum(buyer => buyer.StockPoint?.States() ?? 0);

    private Func<bool> Meter(double work) => () =>
    {
        limits.Cancellation.ThrowIfCancellationRequested();
        _spent += work;
        StoppedByClock |= _clock.Elapsed.TotalSeconds > limits.Seconds;
        return IsSpent;
    };
}
