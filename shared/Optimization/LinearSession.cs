using Google.OrTools.LinearSolver;

namespace SupplyChainAgents.Optimization;

/// <summary>
/// Solves one small linear program under one set of bounds or objective after another, each solve starting from the last. Values and prices
/// depend only on the model and its changes so far, so the same series of calls always gives the same answers.
/// </summary>
public sealed class LinearSession : IDisposable
{
    private readonly LinearModel _model;
    private readonly NativeModel _native;
    private readonly MPSolverParameters _parameters = SolverLibrary.NewParameters();
    private Solution? _last;

    public LinearSession(LinearModel model)
        : this(model, mostSteps: 1000 + 2L * (model.Rows.Count + model.Columns.Count))
    {
    }

    /// <param name="mostSteps">A solve that takes more has stalled, and starts again from scratch.</param>
    internal LinearSession(LinearModel model, long mostSteps)
    {
        _model = model;
        _native = new("GLOP", model, keepIntegers: false);
        _parameters.SetIntegerParam(MPSolverParameters.IntegerParam.PRESOLVE, (int)MPSolverParameters.PresolveValues.PRESOLVE_OFF);
        _native.LimitSteps(mostSteps);
    }

    /// <summary>False once the model has gained variables or rules.</summary>
    public bool Fits => _native.Variables.Length == _model.Columns.Count && _native.Constraints.Length == _model.Rows.Count;

    /// <summary>Uses the dual simplex only where new bounds cut off the last optimum. On a large program the primal is quicker at all else.</summary>
    public bool PrefersPrimal { get; init; }

    /// <summary>Solves with the bounds and objective that the model has now. It may not have gained variables or rules.</summary>
    /// <exception cref="SolveFailedException">The model is infeasible, unbounded or numerically unsound.</exception>
    public LinearSolution Solve(CancellationToken cancellation)
    {
        var method = PrefersPrimal && !IsLastCutOff() ? MPSolverParameters.LpAlgorithmValues.PRIMAL : MPSolverParameters.LpAlgorithmValues.DUAL;
        _parameters.SetIntegerParam(MPSolverParameters.IntegerParam.LP_ALGORITHM, (int)method);
        _native.SetBounds(Bounds.Of(_model));
        _native.SetCosts(_model.Objective);
        var solution = _native.Solve(_parameters, cancellation) == Solver.ResultStatus.OPTIMAL
            ? LinearSolver.Read(_model, _native)
            : LinearSolver.Solve(_model, cancellation);
        _last = solution;
        return solution;
    }

    public void Dispose()
    {
        _native.Dispose();
        _parameters.Dispose();
    }

    private bool IsLastCutOff()
    {
        const double Tolerance = 1e-6;
        bool IsOutside(double value, Column column) => value < column.Lower - Tolerance || value > column.Upper + Tolerance;
        return _last is { } last && _model.Columns.Where((column, index) => IsOutside(last[new Variable(index)], column)).Any();
    }
}
