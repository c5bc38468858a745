using Google.OrTools.LinearSolver;
using NativeVariable = Google.OrTools.LinearSolver.Variable;

namespace SupplyChainAgents.Optimization;

/// <summary>The bounds of a model's variables, followed by those of its rows.</summary>
internal sealed record Bounds(double[] Lower, double[] Upper)
{
    public static Bounds Of(LinearModel model)
    {
        var count = model.Columns.Count + model.Rows.Count;
        var bounds = new Bounds(new double[count], new double[count]);
        var index = 0;
        foreach (var column in model.Columns)
            bounds.Set(index++, column.Lower, column.Upper);
        foreach (var row in model.Rows)
            bounds.Set(index++, row.Lower, row.Upper);
        return bounds;
    }

    public void Set(int index, double lower, double upper)
    {
        Lower[index] = lower;
        Upper[index] = upper;
    }
}

/// <summary>A <see cref="LinearModel"/> loaded into an OR-Tools solver, which always minimises.</summary>
internal sealed class NativeModel : IDisposable
{
    public const string Scip = "SCIP";

    private readonly Google.OrTools.LinearSolver.Objective _objective;
    private readonly double[] _costs;
    private readonly Bounds _bounds;

    public NativeModel(string solverName, LinearModel model, bool keepIntegers, bool keepNames = false)
    {
        if (!keepNames)
            ModelExport.Watcher?.Invoke(model);
        Solver = SolverLibrary.Load(() => Solver.CreateSolver(solverName)) ?? throw new InvalidOperationException($"OR-Tools has no {solverName} solver here.");
        Variables = new NativeVariable[model.Columns.Count];
        for (var index = 0; index < Variables.Length; index++)
        {
            var column = model.Columns[index];
            var name = keepNames ? ExportName(column.Index < 0 ? column.Name : $"{column.Name} {column.Index + 1}", 'x', index) : "";
            Variables[index] = Solver.MakeVar(column.Lower, column.Upper, keepIntegers && column.IsInteger, name);
        }
        Constraints = new Constraint[model.Rows.Count];
        for (var index = 0; index < Constraints.Length; index++)
        {
            var row = model.Rows[index];
            Constraints[index] = Solver.MakeConstraint(row.Lower, row.Upper, keepNames ? ExportName(row.Name, 'r', index) : "");
        }
        if (solverName == Scip && !keepNames)
            HandOverEmptyRows();
        foreach (var (row, constraint) in model.Rows.Zip(Constraints))
        {
            foreach (var term in model.TermsOf(row))
                constraint.SetCoefficient(Variables[term.Column], term.Coefficient);
        }
        _objective = Solver.Objective();
        _objective.SetMinimization();
        _costs = new double[Variables.Length];
        _bounds = Bounds.Of(model);
        SetCosts(model.Objective);
        _objective.SetOffset(model.Objective.Constant);
    }

    /// <summary>Far more simplex steps than any solve takes that gets anywhere.</summary>
    public long AmpleSteps => 10_000 + 20L * (Variables.Length + Constraints.Length);

    public Solver Solver { get; }

    public NativeVariable[] Variables { get; }

    public Constraint[] Constraints { get; }

    /// <summary>GLOP can cycle for ever, and has no limit of its own. One in steps ends such a solve at the same point on every machine.</summary>
    /// <param name="settings">GLOP's other parameters.</param>
    public void LimitSteps(long steps, string settings = "")
    {
        if (!Solver.SetSolverSpecificParametersAsString($"max_number_of_iterations:{steps} {settings}"))
            throw new ArgumentException($"GLOP refuses the settings: {settings}", nameof(settings));
    }

    public void SetCosts(Objective objective, double factor = 1)
    {
        for (var column = 0; column < _costs.Length; column++)
        {
            var cost = factor * objective.Cost(column);
            if (_costs[column] == cost)
                continue;
            _costs[column] = cost;
            _objective.SetCoefficient(Variables[column], cost);
        }
    }

    public void SetBounds(Bounds bounds)
    {
        for (var index = 0; index < bounds.Lower.Length; index++)
        {
            var (lower, upper) = (bounds.Lower[index], bounds.Upper[index]);
            if (lower == _bounds.Lower[index] && upper == _bounds.Upper[index])
                continue;
            _bounds.Set(index, lower, upper);
            if (index < Variables.Length)
                Variables[index].SetBounds(lower, upper);
            else
                Constraints[index - Variables.Length].SetBounds(lower, upper);
        }
    }

    /// <summary>The reduced cost of a variable or the dual of a row, numbered as in <see cref="Bounds"/>.</summary>
    public double Price(int index) =>
        index < Variables.Length ? Variables[index].ReducedCost() : Constraints[index - Variables.Length].DualValue();

    public bool IsBasic(int index) =>
        (index < Variables.Length ? Variables[index].BasisStatus() : Constraints[index - Variables.Length].BasisStatus())
        == Solver.BasisStatus.BASIC;

    public Solver.ResultStatus Solve(MPSolverParameters parameters, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Solver.ResultStatus status;
        using (new RepeatedInterrupt(() => Solver.InterruptSolve(), cancellation))
            status = Solver.Solve(parameters);
        cancellation.ThrowIfCancellationRequested();
        return status;
    }

    public double[] Values(double unit = 1) => Array.ConvertAll(Variables, variable => unit * variable.SolutionValue());

    public void Dispose() => Solver.Dispose();

    /// <summary>
    /// OR-Tools hands SCIP a new row's terms in the order of their addresses, which differs from run to run and can change the plan.
    /// The terms of a row that SCIP already has go in the order in which they are set. A solve with no time makes it take the rows.
    /// </summary>
    private void HandOverEmptyRows()
    {
        Solver.SetSolverSpecificParametersAsString("misc/catchctrlc = FALSE\nlimits/time = 0");
        Solver.Solve();
    }

    // LP and MPS readers accept few characters, and need every name to be unique.
    private static string ExportName(string name, char kind, int index) =>
        $"{kind}{index + 1}_{string.Concat(name.Take(80).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'))}";
}
