using SupplyChainAgents.Contracts.ProductionDistribution;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>
/// Solves a vendor's program: least shortfall first, then least avoidable cost. A searched schedule with rounded trucks gives a plan,
/// the linear relaxation gives a bound, and branching starts from that plan only if the two are too far apart.
/// </summary>
internal sealed class MillSolver
{
    private const double Tolerance = 1e-6;

    /// <summary>Nodes × variables × gap that a solve may spend, so that it stops at the same point on every machine.</summary>
    private const double Work = 1e4;

    // The start is nearly always the best plan, so the work is the proof: a few rounds of cuts, cheap branching, and no costly heuristics.
    private static readonly string Settings = string.Join('\n', [
        "separating/maxroundsroot = 5",
        "separating/maxrounds = 0",
        "presolving/maxrestarts = 0",
        "branching/relpscost/maxreliable = 1",
        ScipSettings.NoCostlyHeuristics,
    ]);

    private readonly LinearModel _model;
    private readonly MillBlock _mill;
    private readonly SolveLimits _limits;
    private readonly Variable _shortfall;
    private readonly double _penalty;
    private double _leastShortfall;
    private Doubt _doubt = new(0, 0, false, false);

    public MillSolver(LinearModel model, MillBlock mill, SolveLimits limits)
    {
        (_model, _mill, _shortfall) = (model, mill, model.Continuous("shortfall"));
        model.Require("shortfalls add up", _shortfall >= Expr.Sum(mill.Outlets.SelectMany(outlet => outlet.Shortfalls)));
        _limits = limits with { Nodes = limits.Gap > 0 ? (long)Math.Clamp(Work / limits.Gap / model.VariableCount(), 20, 1e9) : null };
        _penalty = 100 * (1 + mill.Vendor.Products.Max(product => Math.Max(product.Price, mill.Vendor.Families[product.Family].UnitCost())));
    }

    private Expr Objective => _mill.AvoidableCost + _penalty * (_shortfall - _leastShortfall);

    /// <param name="start">Yesterday's schedule from today on.</param>
    public MillPlan Solve(int[][]? start)
    {
        _model.Minimize(Objective);
        var schedule = new ScheduleSearch(_mill).Improve(start, _limits.Cancellation);
        var plan = Complete(schedule);
        if (plan[_shortfall] > Tolerance)
            plan = LeastShortfall(plan);
        _model.SetBounds(_shortfall, _leastShortfall, _leastShortfall == 0 ? Tolerance : _leastShortfall * (1 + 1e-9) + Tolerance);

        var bound = Relax() is var relaxed && relaxed is IntegerSolution proven ? proven.Bound : relaxed.Objective;
        if (GapOf(plan, bound) > _limits.Gap && Branch(plan, _limits) is { } branched)
        {
            bound = Math.Max(bound, branched.Bound);
            if (branched.ValueOf(Objective) < plan.ValueOf(Objective) - Tolerance)
                plan = Polish(branched);
        }
        var gap = GapOf(plan, bound);
        return new(_mill, plan, _doubt with { Gap = gap, Slack = gap * plan.ValueOf(_mill.AvoidableCost) });
    }

    private double GapOf(Solution plan, double bound)
    {
        var cost = plan.ValueOf(_mill.AvoidableCost);
        var slack = cost - Math.Max(0, bound);
        return slack <= 1e-7 * cost + 1e-9 * _penalty ? 0 : slack / cost;
    }

    /// <summary>The best quantities for a schedule, with trucks and orders rounded up from their relaxation.</summary>
    private Solution Complete(int[][] schedule)
    {
        _mill.Machines.Fix(_model, schedule);
        var relaxed = Relax();
        var isWhole = _mill.Outlets.SelectMany(outlet => outlet.Trucks.Concat(outlet.SecondOrders))
            .All(count => Math.Abs(relaxed[count] - Math.Round(relaxed[count])) < 1e-9);
        if (!isWhole)
        {
            RoundUp(relaxed);
            relaxed = Relax();
        }
        Free();
        return relaxed;
    }

    private void RoundUp(Solution relaxed)
    {
        static double Up(double count) => Math.Max(0, Math.Ceiling(count - Tolerance));
        foreach (var outlet in _mill.Outlets)
        {
            var spare = 0.0;
            foreach (var trucks in outlet.Trucks)
            {
                var count = Up(relaxed[trucks] - spare);
                spare = outlet.ShipsAhead ? spare + count - relaxed[trucks] : 0;
                _model.SetBounds(trucks, count, count);
            }
            foreach (var order in outlet.SecondOrders)
                _model.SetBounds(order, Up(relaxed[order]), Up(relaxed[order]));
        }
    }

    private void Free()
    {
        _mill.Machines.Fix(_model, null);
        foreach (var outlet in _mill.Outlets)
        {
            outlet.Trucks.ForEach(trucks => _model.SetBounds(trucks, 0, double.PositiveInfinity));
            outlet.SecondOrders.ForEach(order => _model.SetBounds(order, 0, 1));
        }
    }

    /// <summary>No price makes a shortfall worth while, so one in the first plan is checked by a solve that looks at nothing else.</summary>
    private Solution LeastShortfall(Solution plan)
    {
        _model.Minimize(_shortfall);
        var least = Branch(plan, _limits with { Gap = 0, AbsoluteGap = Tolerance });
        _model.Minimize(Objective);
        if (least is not null && least[_shortfall] < plan[_shortfall] - 10 * Tolerance)
        {
            var completed = Complete(_mill.Machines.Read(least));
            plan = completed[_shortfall] <= least[_shortfall] + 10 * Tolerance ? completed : Polish(least);
        }
        _leastShortfall = plan[_shortfall] > Tolerance ? plan[_shortfall] : 0;
        _doubt = _doubt with { ShortfallUnproven = _leastShortfall * (1 - _limits.Gap) > Math.Max(0, least?.Bound ?? 0) + 1e-4 };
        _model.Minimize(Objective);
        return plan;
    }

    private IntegerSolution? Branch(Solution start, SolveLimits limits)
    {
        var solution = IntegerSolver.TrySolve(_model, limits, start.AsStartOf(_model), Settings);
        _doubt = _doubt with { StoppedByClock = _doubt.StoppedByClock || solution is not { StoppedByClock: false } };
        return solution;
    }

    /// <summary>Branching meets its rules only within a tolerance, and stops short of the best quantities for its whole numbers.</summary>
    private Solution Polish(IntegerSolution solution)
    {
        _mill.Machines.Fix(_model, _mill.Machines.Read(solution));
        foreach (var count in _mill.Outlets.SelectMany(outlet => outlet.Trucks.Concat(outlet.SecondOrders)))
            _model.SetBounds(count, Math.Round(solution[count]), Math.Round(solution[count]));
        try
        {
            return LinearSolver.Solve(_model, _limits.Cancellation);
        }
        catch (SolveFailedException)
        {
            return solution;
        }
        finally
        {
            Free();
        }
    }

    private Solution Relax()
    {
        try
        {
            return LinearSolver.Solve(_model, _limits.Cancellation);
        }
        catch (SolveFailedException)
        {
            // GLOP gives up on numbers of very different sizes sooner than SCIP does.
            var solution = IntegerSolver.Solve(_model, _limits, settings: Settings);
            _doubt = _doubt with { StoppedByClock = _doubt.StoppedByClock || solution.StoppedByClock };
            return solution;
        }
    }
}
