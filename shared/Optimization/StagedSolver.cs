using Google.OrTools.LinearSolver;

namespace SupplyChainAgents.Optimization;

/// <summary>
/// Lexicographic optimisation: the objective and then each tie rule in turn, for any model with one given matrix. The last basis stays
/// optimal for the objective, so it starts the dual simplex on new bounds; a tie rule starts from a feasible plan, which suits the primal.
/// So does the first solve, where the dual takes six times as long over thousands of periods.
/// </summary>
/// <param name="tolerant">Uses GLOP's scaling and default tolerances, for numbers too large or uneven for the tight ones.</param>
internal sealed class StagedSolver(LinearModel shape, bool tolerant = false) : KeptSolver(shape)
{
    private readonly NativeModel _native = Load(shape, tolerant);
    private readonly MPSolverParameters _dual = Parameters(tolerant, MPSolverParameters.LpAlgorithmValues.DUAL);
    private readonly MPSolverParameters _primal = Parameters(tolerant, MPSolverParameters.LpAlgorithmValues.PRIMAL);
    private bool _hasBasis;

    public override long Bytes => 400L * (Shape.Terms.Length + 200);

    public override double[]? Solve(LinearModel model, CancellationToken cancellation) => Solve(model, cancellation, out _);

    /// <summary>Returns null, and the reason, if a stage has no optimum.</summary>
    public double[]? Solve(LinearModel model, CancellationToken cancellation, out Solver.ResultStatus status)
    {
        var bounds = Bounds.Of(model);
        for (var stage = 0; ; stage++)
        {
            var isLast = stage == model.StageCount() - 1;
            var objective = model.Stage(stage);
            _native.SetBounds(bounds);
            _native.SetCosts(objective, objective.Normalizer());
            status = _native.Solve(stage == 0 && _hasBasis ? _dual : _primal, cancellation);
            _hasBasis = true;
            if (status != Solver.ResultStatus.OPTIMAL)
                return null;
            if (isLast || !NarrowToOptima(_native, bounds))
                return _native.Values();
        }
    }

    public override void Dispose()
    {
        base.Dispose();
        _native.Dispose();
        _dual.Dispose();
        _primal.Dispose();
    }

    /// <summary>
    /// By complementary slackness, the optima are exactly the plans that keep everything with a price at its bound.
    /// Returns whether more than one plan may be left.
    /// </summary>
    private static bool NarrowToOptima(NativeModel native, Bounds bounds)
    {
        var tied = false;
        for (var index = 0; index < bounds.Lower.Length; index++)
        {
            if (bounds.Lower[index] == bounds.Upper[index])
                continue;
            var price = native.Price(index);
            if (price > Ranking.TieTolerance && double.IsFinite(bounds.Lower[index]))
                bounds.Upper[index] = bounds.Lower[index];
            else if (price < -Ranking.TieTolerance && double.IsFinite(bounds.Upper[index]))
                bounds.Lower[index] = bounds.Upper[index];
            else if (!tied)
                tied = !native.IsBasic(index);
        }
        return tied;
    }

    private static MPSolverParameters Parameters(bool tolerant, MPSolverParameters.LpAlgorithmValues algorithm)
    {
        var parameters = SolverLibrary.NewParameters();
        parameters.SetIntegerParam(MPSolverParameters.IntegerParam.PRESOLVE, (int)MPSolverParameters.PresolveValues.PRESOLVE_OFF);
        parameters.SetIntegerParam(MPSolverParameters.IntegerParam.LP_ALGORITHM, (int)algorithm);
        if (!tolerant)
            parameters.SetIntegerParam(MPSolverParameters.IntegerParam.SCALING, (int)MPSolverParameters.ScalingValues.SCALING_OFF);
        return parameters;
    }

    private static NativeModel Load(LinearModel model, bool tolerant)
    {
        var native = new NativeModel("GLOP", model, keepIntegers: false);
        if (tolerant)
            native.LimitSteps(native.AmpleSteps, "dual_feasibility_tolerance:1e-10 change_status_to_imprecise:false");
        else
            native.LimitSteps(1000 + 20L * model.Rows.Count, "primal_feasibility_tolerance:1e-12 dual_feasibility_tolerance:1e-11");
        return native;
    }
}
