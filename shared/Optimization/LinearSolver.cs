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
        if (status == Solver.ResultStatus.ABNORMAL)
        {
            // GLOP checks its answer against an absolute 1e-6, which amounts in the billions cannot meet in double precision.
            var bounds = Bounds.Of(model);
            var largest = bounds.Lower.Concat(bounds.Upper).Where(double.IsFinite).Select(Math.Abs).Append(1).Max();
            native.Solver.SetSolverSpecificParametersAsString(FormattableString.Invariant($"solution_feasibility_tolerance:{Math.Max(1e-6, 1e-10 * largest):R}"));
            status = native.Solve(parameters, cancellation);
        }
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
