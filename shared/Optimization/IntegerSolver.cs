using System.Diagnostics;
using Google.OrTools.LinearSolver;

namespace SupplyChainAgents.Optimization;

/// <summary>When an integer solve may stop: at a relative <paramref name="Gap"/>, or else after <paramref name="Seconds"/>.</summary>
public sealed record SolveLimits(double Gap, double Seconds, CancellationToken Cancellation = default)
{
    /// <summary>Also stop when plan and bound are this close in money.</summary>
    public double AbsoluteGap { get; init; }

    /// <summary>Also stop after this many branch-and-bound nodes. Unlike the clock, this is the same on every machine.</summary>
    public long? Nodes { get; init; }
}

/// <summary>Solves integer programs with SCIP.</summary>
public static class IntegerSolver
{
    /// <summary>Returns null if a limit ended the solve before it had any plan.</summary>
    /// <param name="start">Values of a known plan to start from.</param>
    /// <param name="settings">SCIP parameters, one <c>name = value</c> a line.</param>
    /// <exception cref="SolveFailedException">The model is infeasible, unbounded or numerically unsound.</exception>
    public static IntegerSolution? TrySolve(
        LinearModel model, SolveLimits limits, IReadOnlyCollection<(Variable Variable, double Value)>? start = null, string settings = "")
    {
        var clock = Stopwatch.StartNew();
        using var native = new NativeModel(NativeModel.Scip, model, keepIntegers: true);
        if (start is { Count: > 0 })
        {
            native.Solver.SetHint(
                new MPVariableVector(start.Select(hint => native.Variables[hint.Variable.Column]).ToArray()),
                [.. start.Select(hint => hint.Value)]);
        }
        native.Solver.SetTimeLimit((long)Math.Max(1, 1000 * limits.Seconds - clock.ElapsedMilliseconds));
        // SCIP would otherwise take Ctrl-C for itself, and the process would never hear of it.
        var allSettings = FormattableString.Invariant(
            $"misc/catchctrlc = FALSE\nlimits/absgap = {limits.AbsoluteGap:R}\nlimits/totalnodes = {limits.Nodes ?? -1}\n{settings}");
        if (!native.Solver.SetSolverSpecificParametersAsString(allSettings))
            throw new ArgumentException($"SCIP refuses the settings: {allSettings}", nameof(settings));
        using var parameters = SolverLibrary.NewParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, limits.Gap);

        var status = native.Solve(parameters, limits.Cancellation);
        if (status == Solver.ResultStatus.NOT_SOLVED)
            return null;
        if (status is not (Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE))
            throw new SolveFailedException(model, status);

        var values = native.Values();
        var bound = native.Solver.Objective().BestBound();
        const double ScipInfinity = 1e20;
        var outOfNodes = native.Solver.Nodes() >= limits.Nodes;
        return new(
            values,
            model.Objective.ValueAt(values),
            model.Objective.Sign * (bound <= -ScipInfinity ? double.NegativeInfinity : bound),
            stoppedByClock: status == Solver.ResultStatus.FEASIBLE && !outOfNodes && clock.Elapsed.TotalSeconds >= 0.9 * limits.Seconds);
    }

    /// <inheritdoc cref="TrySolve"/>
    /// <summary>Like <see cref="TrySolve"/>, but having no plan is a failure.</summary>
    public static IntegerSolution Solve(
        LinearModel model, SolveLimits limits, IReadOnlyCollection<(Variable Variable, double Value)>? start = null, string settings = "") =>
        TrySolve(model, limits, start, settings) ?? throw new SolveFailedException(model, Solver.ResultStatus.NOT_SOLVED);
}
