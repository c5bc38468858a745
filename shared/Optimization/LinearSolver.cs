using Google.OrTools.LinearSolver;

namespace SupplyChainAgents.Optimization;

/// <summary>Solves linear programs with GLOP. Integer variables are relaxed and tie rules ignored.</summary>
public static class LinearSolver
{
    /// <summary>Solves from scratch, so that values and prices depend on the model alone.</summary>
    /// <exception cref="SolveFailedException">The model is infeasible, unbounded or numerically unsound.</exception>
    public static LinearSolution Solve(LinearModel model, CancellationToken cancellation = default)
    {
        using var native = new NativeModel("GLOP", model, keepIntegers: false);
        using var parameters = new MPSolverParameters();
        var status = native.Solve(parameters, cancellation);
        return status == Solver.ResultStatus.OPTIMAL ? Read(model, native) : throw new SolveFailedException(model, status);
    }

    internal static LinearSolution Read(LinearModel model, NativeModel native)
    {
        var values = native.Values();
        var sign = model.Objective.Sign;
        return new(
            values,
            model.Objective.ValueAt(values),
            Array.ConvertAll(native.Constraints, constraint => sign * constraint.DualValue()),
            Array.ConvertAll(native.Variables, variable => sign * variable.ReducedCost()));
    }
}
