using Google.OrTools.LinearSolver;

namespace SupplyChainAgents.Optimization;

/// <summary>
/// Solves a linear program to the one optimum that its tie rules single out. It is several times faster than
/// <see cref="LinearSolver"/> on a series of like models, because it keeps solvers and changes only their bounds,
/// yet what a solver did before leaves no trace in the result.
/// </summary>
public static class RankedSolver
{
    // Warm and cold solves agree to about 15 digits of the largest value. Rounding to 10 makes them agree to the last bit,
    // except beside a rounding threshold, where only the cold solve counts. The threshold avoids 1/2, which is a common remainder.
    private const int Digits = 10;
    private const double Threshold = 0.4871;
    private const double SafeDistance = 2e-4;

    private static readonly SolverPool Pool = new();

    /// <exception cref="SolveFailedException">The model is infeasible, unbounded or numerically unsound.</exception>
    public static Solution Solve(LinearModel model, CancellationToken cancellation = default)
    {
        ModelExport.Watcher?.Invoke(model);
        var kept = Pool.Take(model);
        double[]? values;
        try
        {
            values = kept.Solve(model, cancellation);
        }
        catch
        {
            kept.Dispose();
            throw;
        }
        if (values is null)
            kept.Dispose();
        else
            Pool.Return(kept);

        return values is not null && Round(values) ? new(values, model.Objective.ValueAt(values)) : SolveCold(model, cancellation);
    }

    internal static Solution SolveCold(LinearModel model, CancellationToken cancellation)
    {
        var status = Solver.ResultStatus.NOT_SOLVED;
        foreach (var tolerant in (ReadOnlySpan<bool>)[false, true])
        {
            using var fresh = new StagedSolver(model, tolerant);
            if (fresh.Solve(model, cancellation, out status) is not { } values)
                continue;
            Round(values);
            return new(values, model.Objective.ValueAt(values));
        }
        throw new SolveFailedException(model, status);
    }

    /// <summary>Rounds in place, and says whether every value stood clear of a threshold.</summary>
    private static bool Round(double[] values)
    {
        var largest = 0.0;
        foreach (var value in values)
            largest = Math.Max(largest, Math.Abs(value));
        var stepsPerUnit = Math.Pow(10, Digits - Math.Max(1, Math.Ceiling(Math.Log10(largest * 2 * Threshold))));
        var clear = true;
        for (var index = 0; index < values.Length; index++)
        {
            var steps = values[index] * stepsPerUnit - Threshold;
            clear &= Math.Abs(steps - Math.Round(steps)) > SafeDistance;
            values[index] = (Math.Floor(steps) + 1) / stepsPerUnit;
        }
        return clear;
    }
}
