using Google.OrTools.LinearSolver;

namespace SupplyChainAgents.Optimization;

/// <summary>
/// Lexicographic optimisation: the objective and then each tie rule in turn, for any model with one given matrix. The last basis stays
/// optimal for the objective, so it starts the dual simplex on new bounds; a tie rule starts from a feasible plan, which suits the primal.
/// </summary>
/// <param name="tolerant">Uses GLOP's scaling and default tolerances, for numbers too large or uneven for the tight ones.</param>
internal sealed class StagedSolver(LinearModel shape, bool tolerant = false) : IDisposable
{
    private const double TieTolerance = 1e-9;

    private readonly NativeModel _native = Load(shape, tolerant);
    private readonly MPSolverParameters _dual = Parameters(tolerant, MPSolverParameters.LpAlgorithmValues.DUAL);
    private readonly MPSolverParameters _primal = Parameters(tolerant, MPSolverParameters.LpAlgorithmValues.PRIMAL);

    /// <summary>A measure of the native memory held.</summary>
    public int Size => shape.Terms.Length + 200;

    public bool Fits(LinearModel model)
    {
        if (model.Columns.Count != shape.Columns.Count || model.Rows.Count != shape.Rows.Count || !model.Terms.SequenceEqual(shape.Terms))
            return false;
        for (var row = 0; row < model.Rows.Count; row++)
        {
            if (model.Rows[row].FirstTerm != shape.Rows[row].FirstTerm)
                return false;
        }
        return true;
    }

    /// <summary>Returns null, and the reason, if a stage has no optimum.</summary>
    public double[]? Solve(LinearModel model, CancellationToken cancellation, out Solver.ResultStatus status)
    {
        var bounds = Bounds.Of(model);
        for (var stage = 0; ; stage++)
        {
            var isLast = stage > model.TieRules.Count;
            var objective = stage == 0 ? model.Objective
                : isLast ? LastResort(model)
                : model.TieRules[stage - 1];
            _native.SetBounds(bounds);
            _native.SetCosts(objective, Normalizer(objective));
            status = _native.Solve(stage == 0 ? _dual : _primal, cancellation);
            if (status != Solver.ResultStatus.OPTIMAL)
                return null;
            if (isLast || !NarrowToOptima(_native, bounds))
                return _native.Values();
        }
    }

    public void Dispose()
    {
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
            if (price > TieTolerance && double.IsFinite(bounds.Lower[index]))
                bounds.Upper[index] = bounds.Lower[index];
            else if (price < -TieTolerance && double.IsFinite(bounds.Upper[index]))
                bounds.Lower[index] = bounds.Upper[index];
            else if (!tied)
                tied = !native.IsBasic(index);
        }
        return tied;
    }

    /// <summary>Fixed, irregular weights under which no two plans tie. They decide only what the stated rules leave open.</summary>
    private static Objective LastResort(LinearModel model)
    {
        var weights = new double[model.Columns.Count];
        for (var column = 0; column < weights.Length; column++)
            weights[column] = double.IsFinite(model.Columns[column].Lower) ? 1 + Math.Sqrt(2.5 + 7919.0 * column) % 1 : 0;
        return new(weights, 0, 1);
    }

    // A power of two, so that scaling loses no digit and the tolerances become relative to the largest cost.
    private static double Normalizer(Objective objective)
    {
        var largest = 0.0;
        foreach (var cost in objective.Costs)
            largest = Math.Max(largest, Math.Abs(cost));
        return largest < 1e-300 ? 1 : Math.ScaleB(1, -Math.ILogB(largest));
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
        native.Solver.SetSolverSpecificParametersAsString(tolerant
            ? "dual_feasibility_tolerance:1e-10 change_status_to_imprecise:false"
            : "primal_feasibility_tolerance:1e-12 dual_feasibility_tolerance:1e-11 "
              + $"max_number_of_iterations:{1000 + 20L * model.Rows.Count} feasibility_rule:DANTZIG optimization_rule:DANTZIG");
        return native;
    }
}
