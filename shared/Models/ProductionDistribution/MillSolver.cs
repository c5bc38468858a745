using SupplyChainAgents.Contracts.ProductionDistribution;
using SupplyChainAgents.Models.ProductionDistribution.Overload;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>Solves a vendor's integer program, the <see cref="MillBlock"/> with its outlets.</summary>
/// <remarks>
/// <code>
/// first minimise   the shortfall: orders cut and minimum stocks missed
/// then minimise    the avoidable cost, with no more than that shortfall
/// over             each machine's family, the trucks and the second source's orders (whole numbers), and all quantities
/// </code>
/// It keeps one feasible plan and one bound, and goes on to a dearer stage only while the two are too far apart:
/// <list type="number">
/// <item><see cref="ScheduleSearch"/>, <see cref="PlanRounding"/> and if need be <see cref="TruckDive"/> give a plan, and the linear relaxation a bound.</item>
/// <item>If the plan loses sales for lack of machine time, <see cref="LeastLoss"/> bounds that loss and looks for a better schedule.</item>
/// <item>Branching on the small <see cref="FamilyRelaxation"/> raises the bound, and may find a better schedule.</item>
/// <item>Branching on the trucks under the plan's schedule improves the plan alone, since its bound holds only for that schedule.</item>
/// <item>Branching on the whole program improves both.</item>
/// </list>
/// Every plan is a solution of the whole program and every bound comes from a relaxation of it, so the reported gap is proven.
/// </remarks>
internal sealed class MillSolver : IDisposable
{
    private const double Tolerance = 1e-6;

    /// <summary>The part of the allowed gap that the family relaxation may always leave open.</summary>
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
    private readonly PlanRounding _rounding;
    private readonly Variable _shortfall;

    /// <summary>Held at 0 while the families' bound is a rule, and freed to switch that rule off.</summary>
    private readonly Variable _waiver;

    private readonly double _shortfallPenalty;
    private readonly BranchingBudget _budget;
    private LinearSession? _relaxations;
    private double _leastShortfall;
    private bool _areFamiliesProven;
    private Doubt _doubt = new(0, 0, false, false);

    /// <param name="isOnShortBudget">See <see cref="BranchingBudget"/>, also for <paramref name="acceptsGap"/>.</param>
    public MillSolver(LinearModel model, MillBlock mill, SolveLimits limits, bool isOnShortBudget = false, bool acceptsGap = false)
    {
        _model = model;
        _mill = mill;
        _limits = limits;
        _shortfall = model.Continuous("shortfall");
        _waiver = model.Continuous("waiver of the families' bound", 0, 0);
        model.Require("shortfalls add up", _shortfall >= Expr.Sum(mill.Outlets.SelectMany(outlet => outlet.Shortfalls)));
        _budget = new(limits.Gap, model.VariableCount()) { IsShort = isOnShortBudget, AcceptsGap = acceptsGap };
        _rounding = new(model, mill, new(Relax, _shortfall)) { LossToDiveAt = _budget.IsThorough ? null : limits.Gap / 2 };
        _shortfallPenalty = 100 * (1 + mill.Vendor.Products.Max(product => Math.Max(product.Price, mill.Vendor.Families[product.Family].UnitCost())));
    }

    private double TargetGap => _budget.TargetGap;

    private double MostShortfall => _leastShortfall * (1 + 1e-9) + Tolerance;

    private Expr Objective => _mill.AvoidableCost + _shortfallPenalty * (_shortfall - _leastShortfall);

    /// <param name="start">Yesterday's schedule from today on.</param>
    public MillPlan Solve(int[][]? start)
    {
        _model.Minimize(Objective);
        var plan = _rounding.Complete(new ScheduleSearch(_mill, _mill.LoadsAsShipped).Improve(start, _limits.Cancellation));
        if (plan[_shortfall] > Tolerance)
            plan = LeastShortfall(plan);
        _model.SetBounds(_shortfall, _leastShortfall, MostShortfall);

        var bound = RelaxedBound();
        bool IsOpen() => GapOf(plan, bound) > TargetGap;
        if (IsOpen() && SearchLeastLoss(plan) is { } leastLosing)
        {
            plan = leastLosing;
            bound = Math.Max(bound, RelaxedBound());
        }
        var branches = _budget.AllowsBranching(GapOf(plan, bound));
        if (branches)
        {
            plan = BranchOnFamilies(plan, bound);
            bound = Math.Max(bound, RelaxedBound());
        }
        if (_budget.AllowsBranchingOnTrucks(GapOf(plan, bound)))
            plan = BranchOnTrucks(plan);
        // Where the families' own program could not prove its bound, the whole one will not either, though it may narrow a wide gap.
        if (_budget.IsThorough || (_areFamiliesProven && !_budget.IsTooLargeToBranch) || _budget.IsWideAndCheap(GapOf(plan, bound)))
            (plan, bound) = BranchOnAll(plan, bound);

        var gap = GapOf(plan, bound);
        var doubt = _doubt with { Gap = gap, Slack = gap * plan.ValueOf(_mill.AvoidableCost) };
        return new(_mill, plan, doubt) { BranchedInVain = branches && gap > _limits.Gap };
    }

    public void Dispose() => _relaxations?.Dispose();

    private double GapOf(Solution plan, double bound)
    {
        var cost = plan.ValueOf(_mill.AvoidableCost);
        var slack = cost - Math.Max(0, bound);
        return slack <= 1e-7 * cost + 1e-9 * _shortfallPenalty ? 0 : slack / cost;
    }

    /// <summary>No price makes a shortfall worth while, so one in the first plan is checked by a solve that looks at nothing else.</summary>
    private Solution LeastShortfall(Solution plan)
    {
        _model.Minimize(_shortfall);
        var least = Branch(_model, plan, _limits with { Gap = 0, AbsoluteGap = Tolerance });
        if (least is not null && least[_shortfall] < plan[_shortfall] - 10 * Tolerance)
            plan = CheapestAsShortAs(least, plan);
        _leastShortfall = plan[_shortfall] > Tolerance ? plan[_shortfall] : 0;
        _doubt = _doubt with { ShortfallUnproven = _leastShortfall * (1 - _limits.Gap) > Math.Max(0, least?.Bound ?? 0) + 1e-4 };
        _model.Minimize(Objective);
        return plan;
    }

    /// <summary>The least shortfall was found with no eye on money, so its schedule is taken only if the plan's own cannot match it.</summary>
    private Solution CheapestAsShortAs(IntegerSolution least, Solution plan)
    {
        // At the usual penalty a speck that is missed costs less than the truck that would bring it.
        var toOutweighTrucks = 10 * _mill.Vendor.Truck.Cost / (plan[_shortfall] - least[_shortfall]);
        _model.Minimize(_mill.AvoidableCost + Math.Clamp(toOutweighTrucks, _shortfallPenalty, 1000 * _shortfallPenalty) * _shortfall);
        int[][][] schedules = [_mill.Machines.Read(plan), _mill.Machines.Read(least)];
        return schedules.Select(_rounding.Complete).FirstOrDefault(completed => completed[_shortfall] <= least[_shortfall] + 10 * Tolerance) ?? Polish(least);
    }

    /// <summary>Gives the program the least loss of margin as a rule, and takes a schedule that loses less if that is better. Null if the plan loses next to nothing.</summary>
    private Solution? SearchLeastLoss(Solution plan)
    {
        if (!LeastLoss.Suits(_mill))
            return null;
        var search = new LeastLoss(_mill, MostShortfall + Tolerance);
        var start = _mill.Machines.Read(plan);
        var tolerance = _limits.Gap * plan.ValueOf(_mill.AvoidableCost) / 4 + Tolerance;
        if (search.Solve(start, tolerance, _limits.Cancellation) is not var (bound, schedule))
            return null;
        search.Require(_model, bound * (1 - Tolerance));
        var refined = search.WithLessStock(schedule ?? start, _limits.Cancellation);
        return refined.Zip(start).All(machine => machine.First.SequenceEqual(machine.Second)) ? plan : BetterOf(plan, refined);
    }

    /// <summary>Gives the full program the bound of the family relaxation as a rule, and takes that relaxation's schedule if that is better.</summary>
    private Solution BranchOnFamilies(Solution plan, double bound)
    {
        var families = new FamilyRelaxation(_mill, MostShortfall + Tolerance, _model.Name);
        families.Machines.Fix(families.Model, _mill.Machines.Read(plan));
        var start = TryRelax(families.Model);
        families.Machines.Free(families.Model);
        var cost = plan.ValueOf(_mill.AvoidableCost);
        // The families need prove no more than the rest of the program leaves room for.
        var openInFamilies = start?.Objective - TryRelax(families.Model)?.Objective ?? 0;
        var room = TargetGap * cost - Math.Max(0, cost - bound - openInFamilies);
        if (_budget.IsTooLargeToBranch && room < 0)
            return plan;
        var limits = _limits with { Gap = 0, AbsoluteGap = Math.Max(FamilyShareOfGap * TargetGap * cost, 0.9 * room) };
        var best = start is null ? null : Branch(families.Model, start, limits, _budget.IsThorough ? 20 : 0.5);
        if (start is null || best is not { Bound: > 0 })
            return plan;
        _areFamiliesProven = best.Objective - best.Bound <= limits.AbsoluteGap * 1.001;
        _model.Require("no schedule is cheaper for the families", families.CostInFull + _waiver >= best.Bound * (1 - Tolerance));
        return best.Objective < start.Objective - Tolerance ? BetterOf(plan, families.Machines.Read(best)) : plan;
    }

    private Solution BetterOf(Solution plan, int[][] schedule)
    {
        // The new schedule may not meet the obligations product by product, so it is priced without the limit on them.
        _model.SetBounds(_shortfall, _leastShortfall, double.PositiveInfinity);
        var rival = _rounding.Complete(schedule);
        _model.SetBounds(_shortfall, _leastShortfall, MostShortfall);
        return rival[_shortfall] <= MostShortfall && rival.ValueOf(Objective) < plan.ValueOf(Objective) ? rival : plan;
    }

    /// <summary>Rounding fills trucks ahead of need, with goods that a busy mill may not have. Branching under the same schedule corrects that.</summary>
    private Solution BranchOnTrucks(Solution plan)
    {
        _mill.Machines.Fix(_model, _mill.Machines.Read(plan));
        var branched = Branch(_model, plan, _limits with { Gap = TargetGap / 2 });
        _rounding.Free();
        return Better(plan, branched);
    }

    /// <summary>A few nodes first, and many only if as much again would close the gap.</summary>
    private (Solution Plan, double Bound) BranchOnAll(Solution plan, double bound)
    {
        void Spend(double share)
        {
            if (!_budget.AllowsBranching(GapOf(plan, bound)))
                return;
            var branched = Branch(_model, plan, _limits with { Gap = TargetGap }, share);
            plan = Better(plan, branched);
            bound = Math.Max(bound, branched?.Bound ?? bound);
        }

        var before = bound;
        if (TargetGap > 0)
            Spend(0.05);
        // The families' bound serves the first nodes well, but hides from SCIP which branches raise the bound further.
        _model.SetBounds(_waiver, 0, double.PositiveInfinity);
        var isWithinReach = GapOf(plan, bound + (bound - before)) <= TargetGap;
        if (_budget.IsThorough || isWithinReach || _budget.IsWideAndCheap(GapOf(plan, bound)))
            Spend(1);
        return (plan, bound);
    }

    private Solution Better(Solution plan, IntegerSolution? branched) =>
        branched is not null && branched.ValueOf(Objective) < plan.ValueOf(Objective) - Tolerance ? Polish(branched) : plan;

    private IntegerSolution? Branch(LinearModel model, Solution start, SolveLimits limits, double share = 1)
    {
        var nodes = _budget.Nodes(model.VariableCount(), share);
        var solution = IntegerSolver.TrySolve(model, limits with { Nodes = nodes }, start.AsStartOf(model), Settings);
        _doubt = _doubt with { StoppedByClock = _doubt.StoppedByClock || solution is not { StoppedByClock: false } };
        return solution;
    }

    /// <summary>Branching meets its rules only within a tolerance, and stops short of the best quantities for its whole numbers.</summary>
    private Solution Polish(IntegerSolution solution)
    {
        _rounding.Fix(solution);
        var polished = TryRelax(_model) ?? solution;
        _rounding.Free();
        return polished;
    }

    private double RelaxedBound() => Relax() switch
    {
        IntegerSolution branched => branched.Bound,
        var relaxed => relaxed.Objective,
    };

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
            if (model != _model)
                return LinearSolver.Solve(model, _limits.Cancellation);
            // The program is solved again and again under other bounds, and each solve is quicker from the last.
            if (_relaxations is not { Fits: true })
            {
                _relaxations?.Dispose();
                _relaxations = new(_model) { PrefersPrimal = true };
            }
            return _relaxations.Solve(_limits.Cancellation);
        }
        catch (SolveFailedException)
        {
            return null;
        }
    }
}
