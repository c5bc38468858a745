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

    public LinearSession(LinearModel model)
    {
        _model = model;
        _native = new("GLOP", model, keepIntegers: false);
        _parameters.SetIntegerParam(MPSolverParameters.IntegerParam.PRESOLVE, (int)MPSolverParameters.PresolveValues.PRESOLVE_OFF);
        _parameters.SetIntegerParam(MPSolverParameters.IntegerParam.LP_ALGORITHM, (int)MPSolverParameters.LpAlgorithmValues.DUAL);
    }

    /// <summary>False once the model has gained variables or rules.</summary>
    public bool Fits => _native.Variables.Length == _model.Columns.Count && _native.Constraints.Length == _model.Rows.Count;

    /// <summary>Solves with the bounds and objective that the model has now. It may not have gained variables or rules.</summary>
    /// <exception cref="SolveFailedException">The model is infeasible, unbounded or numerically unsound.</exception>
    public LinearSolution Solve(CancellationToken cancellation)
    {
        _native.SetBounds(Bounds.Of(_model));
        _native.SetCosts(_model.Objective);
        return _native.Solve(_parameters, cancellation) == Solver.ResultStatus.OPTIMAL
            ? LinearSolver.Read(_model, _native)
            : LinearSolver.Solve(_model, cancellation);
    }

    public void Dispose()
    {
        _native.Dispose();
        _parameters.Dispose();
    }
}
