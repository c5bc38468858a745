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
        native.LimitSteps(native.AmpleSteps);
        using var parameters = SolverLibrary.NewParameters();
        var status = native.Solve(parameters, cancellation);
        var unit = 1.0;
        if (status == Solver.ResultStatus.ABNORMAL)
        {
            // GLOP's tolerances are absolute, and amounts in the millions cannot meet them. In a larger unit the plan and its prices are the same.
            var bounds = Bounds.Of(model);
            var largest = bounds.Lower.Concat(bounds.Upper).Where(double.IsFinite).Select(Math.Abs).Append(1).Max();
            unit = Math.ScaleB(1, Math.Max(0, Math.ILogB(largest) - 10));
            native.SetBounds(new(Array.ConvertAll(bounds.Lower, bound => bound / unit), Array.ConvertAll(bounds.Upper, bound => bound / unit)));
            status = native.Solve(parameters, cancellation);
        }
        return status == Solver.ResultStatus.OPTIMAL ? Read(model, native, unit) : throw new SolveFailedException(model, status);
    }

    internal static LinearSolution Read(LinearModel model, NativeModel native, double unit = 1)
    {
        var values = native.Values(unit);
        var sign = model.Objective.Sign;
        return new(
            values,
            model.Objective.ValueAt(values),
            Array.ConvertAll(native.Constraints, constraint => sign * constraint.DualValue()),
            Array.ConvertAll(native.Variables, variable => sign * variable.ReducedCost()));
    }
}
