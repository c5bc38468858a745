using SupplyChainAgents.Contracts.ProductionDistribution;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>
/// Solves a vendor's program: least shortfall first, then least avoidable cost. A searched schedule with rounded trucks gives a plan,
/// the linear relaxation gives a bound, and branching starts from that plan only if the two are too far apart.
/// </summary>
internal sealed class MillSolver
{
    /// <summary>Branching on the whole program seldom closes a gap that is this many times the wanted one.</summary>
    public const double WideMiss = 5;

    private const double Tolerance = 1e-6;

    /// <summary>Nodes × variables × gap that a solve may spend, so that it stops at the same point on every machine.</summary>
    private const double Work = 1e4;

    /// <summary>In variables. Up to here the optimum costs little more than a gap does.</summary>
    private const int SmallProgram = 600;

    /// <summary>The part of the allowed gap that the family relaxation may leave open. The rest is for trucks and products.</summary>
    private const double FamilyShareOfGap = 0.03;

    // The start is nearly always the best plan, so the work is the proof: a few rounds of cuts, cheap branching, and no costly heuristics.
    private static readonly string Settings = string.Join('\n', [
        "separating/maxroundsroot = 5",
        "separating/maxrounds = 1",
        "separating/aggregation/freq = 2",
        "separating/gomory/freq = -1",
        "presolving/maxrestarts = 0",
        "branching/relpscost/maxreliable = 1",
        ScipSettings.NoCostlyHeuristics,
    ]);

    private readonly LinearModel _model;
    private readonly MillBlock _mill;
    private readonly SolveLimits _limits;
    private readonly Variable _shortfall, _waiver;
    private readonly double _penalty;
    private readonly bool _isSmall;
    private double _leastShortfall;
    private Doubt _doubt = new(0, 0, false, false);

    public MillSolver(LinearModel model, MillBlock mill, SolveLimits limits)
    {
        (_model, _mill, _limits) = (model, mill, limits);
        (_shortfall, _waiver) = (model.Continuous("shortfall"), model.Continuous("waiver of the families' bound", 0, 0));
        model.Require("shortfalls add up", _shortfall >= Expr.Sum(mill.Outlets.SelectMany(outlet => outlet.Shortfalls)));
        _isSmall = model.VariableCount() <= SmallProgram;
        _penalty = 100 * (1 + mill.Vendor.Products.Max(product => Math.Max(product.Price, mill.Vendor.Families[product.Family].UnitCost())));
    }

    /// <summary>Spend a hundredth of the work. A run that keeps missing its gap would otherwise spend all of it in vain, day after day.</summary>
    public bool Hurried { get; init; }

    /// <summary>Stop at the wanted gap even if the program is small.</summary>
    public bool AcceptsGap { get; init; }

    /// <summary>
    /// Where to stop; the work allowed still follows from the wanted gap. Plans within a gap meet surprises differently, which can move
    /// a run's total by far more than the gap, so a small program is solved to the end.
    /// </summary>
    private double Aim => _isSmall && !AcceptsGap ? 0 : _limits.Gap;

    private double MostShortfall => _leastShortfall * (1 + 1e-9) + Tolerance;

    private Expr Objective => _mill.AvoidableCost + _penalty * (_shortfall - _leastShortfall);

    /// <param name="start">Yesterday's schedule from today on.</param>
    public MillPlan Solve(int[][]? start)
    {
        _model.Minimize(Objective);
        var plan = Complete(new ScheduleSearch(_mill).Improve(start, _limits.Cancellation));
        if (plan[_shortfall] > Tolerance)
            plan = LeastShortfall(plan);
        _model.SetBounds(_shortfall, _leastShortfall, MostShortfall);

        var bound = RelaxedBound();
        bool IsOpen() => GapOf(plan, bound) > Aim;
        void BranchOnAll(double work)
        {
            var branched = Branch(_model, plan, _limits with { Gap = Aim }, work);
            (plan, bound) = (Better(plan, branched), Math.Max(bound, branched?.Bound ?? bound));
        }

        if (IsOpen())
            (plan, bound) = (BranchOnFamilies(plan), Math.Max(bound, RelaxedBound()));
        if (IsOpen())
            plan = BranchOnTrucks(plan);
        if (IsOpen() && Aim > 0 && !(Hurried && GapOf(plan, bound) > WideMiss * _limits.Gap))
            BranchOnAll(Work / 20);
        // The families' bound serves the first nodes well, but hides from SCIP which branches raise the bound further.
        _model.SetBounds(_waiver, 0, double.PositiveInfinity);
        if (IsOpen() && !Hurried)
            BranchOnAll(Work);
        var gap = GapOf(plan, bound);
        return new(_mill, plan, _doubt with { Gap = gap, Slack = gap * plan.ValueOf(_mill.AvoidableCost) });
    }

    private double GapOf(Solution plan, double bound)
    {
        var cost = plan.ValueOf(_mill.AvoidableCost);
        var slack = cost - Math.Max(0, bound);
        return slack <= 1e-7 * cost + 1e-9 * _penalty ? 0 : slack / cost;
    }

    /// <summary>The best quantities for a schedule, with trucks and orders rounded from their relaxation.</summary>
    private Solution Complete(int[][] schedule)
    {
        _mill.Machines.Fix(_model, schedule);
        var plan = Relax();
        if (!_mill.Outlets.SelectMany(outlet => outlet.Trucks.Concat(outlet.SecondOrders)).All(count => IsWhole(plan[count])))
        {
            var relaxed = plan;
            Array.ForEach(_mill.Outlets, outlet => Round(outlet, relaxed, dropLastTruck: false));
            plan = Relax();
            foreach (var outlet in _mill.Outlets.Where(outlet => outlet.ShipsAhead && !IsWhole(outlet.Trucks.Sum(trucks => relaxed[trucks]))))
            {
                Round(outlet, relaxed, dropLastTruck: true);
                if (Relax() is var fewer && fewer.Objective < plan.Objective)
                    plan = fewer;
                else
                    Round(outlet, relaxed, dropLastTruck: false);
            }
        }
        Free();
        return plan;
    }

    private static bool IsWhole(double count) => Math.Abs(count - Math.Round(count)) < 1e-9;

    /// <summary>Where goods may go early, the running total of trucks is rounded up; otherwise each period's own count.</summary>
    private void Round(Outlet outlet, Solution relaxed, bool dropLastTruck)
    {
        static double Up(double count) => Math.Max(0, Math.Ceiling(count - Tolerance));
        var (spare, left) = (0.0, dropLastTruck ? Math.Floor(outlet.Trucks.Sum(trucks => relaxed[trucks])) : double.PositiveInfinity);
        foreach (var trucks in outlet.Trucks)
        {
            var count = Math.Min(left, Up(relaxed[trucks] - spare));
            (spare, left) = (outlet.ShipsAhead ? spare + count - relaxed[trucks] : 0, left - count);
            _model.SetBounds(trucks, count, count);
        }
        foreach (var order in outlet.SecondOrders)
            _model.SetBounds(order, Up(relaxed[order]), Up(relaxed[order]));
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
        var least = Branch(_model, plan, _limits with { Gap = 0, AbsoluteGap = Tolerance });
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

    /// <summary>Gives the full program the bound of the small one as a rule, and takes the small one's schedule if that is better.</summary>
    private Solution BranchOnFamilies(Solution plan)
    {
        var small = new FamilyRelaxation(_mill, MostShortfall + Tolerance, _model.Name);
        small.Machines.Fix(small.Model, _mill.Machines.Read(plan));
        var start = TryRelax(small.Model);
        small.Machines.Fix(small.Model, null);
        var limits = _limits with { Gap = 0, AbsoluteGap = FamilyShareOfGap * Aim * plan.ValueOf(_mill.AvoidableCost) };
        if (start is null || Branch(small.Model, start, limits, 20 * Work) is not { Bound: > 0 } best)
            return plan;
        _model.Require("no schedule is cheaper for the families", small.CostInFull + _waiver >= best.Bound * (1 - Tolerance));
        if (best.Objective >= start.Objective - Tolerance)
            return plan;

        // The new schedule may not meet the obligations product by product, so it is priced without the limit on them.
        _model.SetBounds(_shortfall, _leastShortfall, double.PositiveInfinity);
        var rival = Complete(small.Machines.Read(best));
        _model.SetBounds(_shortfall, _leastShortfall, MostShortfall);
        return rival[_shortfall] <= MostShortfall && rival.ValueOf(Objective) < plan.ValueOf(Objective) ? rival : plan;
    }

    /// <summary>Rounding fills trucks ahead of need, with goods that a busy mill may not have. Branching under the same schedule mends that.</summary>
    private Solution BranchOnTrucks(Solution plan)
    {
        _mill.Machines.Fix(_model, _mill.Machines.Read(plan));
        var branched = Branch(_model, plan, _limits with { Gap = Aim / 2 });
        Free();
        return Better(plan, branched);
    }

    private Solution Better(Solution plan, IntegerSolution? branched) =>
        branched is not null && branched.ValueOf(Objective) < plan.ValueOf(Objective) - Tolerance ? Polish(branched) : plan;

    private IntegerSolution? Branch(LinearModel model, Solution start, SolveLimits limits, double work = Work)
    {
        var nodes = _limits.Gap > 0 ? (long?)Math.Clamp(work * (Hurried ? 0.01 : 1) / _limits.Gap / model.VariableCount(), 10, 1e9) : null;
        var solution = IntegerSolver.TrySolve(model, limits with { Nodes = nodes }, start.AsStartOf(model), Settings);
        _doubt = _doubt with { StoppedByClock = _doubt.StoppedByClock || solution is not { StoppedByClock: false } };
        return solution;
    }

    /// <summary>Branching meets its rules only within a tolerance, and stops short of the best quantities for its whole numbers.</summary>
    private Solution Polish(IntegerSolution solution)
    {
        _mill.Machines.Fix(_model, _mill.Machines.Read(solution));
        foreach (var count in _mill.Outlets.SelectMany(outlet => outlet.Trucks.Concat(outlet.SecondOrders)))
            _model.SetBounds(count, Math.Round(solution[count]), Math.Round(solution[count]));
        var polished = TryRelax(_model) ?? solution;
        Free();
        return polished;
    }

    private double RelaxedBound() => Relax() is var relaxed && relaxed is IntegerSolution proven ? proven.Bound : relaxed.Objective;

    private Solution Relax()
    {
        if (TryRelax(_model) is { } relaxed)
            return relaxed;
        // GLOP gives up on numbers of very different sizes sooner than SCIP does.
        var solution = IntegerSolver.Solve(_model, _limits);
        _doubt = _doubt with { StoppedByClock = _doubt.StoppedByClock || solution.StoppedByClock };
        return solution;
    }

    private Solution? TryRelax(LinearModel model)
    {
        try
        {
            return LinearSolver.Solve(model, _limits.Cancellation);
        }
        catch (SolveFailedException)
        {
            return null;
        }
    }
}
