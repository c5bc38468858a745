using System.Runtime.InteropServices;

namespace SupplyChainAgents.Optimization;

internal readonly record struct Column(string Name, int Index, double Lower, double Upper, bool IsInteger);

internal readonly record struct Row(string Name, int FirstTerm, int TermCount, double Lower, double Upper);

/// <summary>An objective as dense costs to minimise. <paramref name="Sign"/> turns its value back into the modeller's sense.</summary>
internal sealed record Objective(double[] Costs, double Constant, int Sign)
{
    public double Cost(int column) => column < Costs.Length ? Costs[column] : 0;

    public double ValueAt(double[] values)
    {
        var total = Constant;
        for (var column = 0; column < Costs.Length; column++)
            total += Costs[column] * values[column];
        return Sign * total;
    }
}

/// <summary>
/// A linear or integer program as plain data. It holds no native memory, so it is cheap to build and needs no disposal.
/// Solve it with <see cref="LinearSolver"/>, <see cref="RankedSolver"/> or <see cref="IntegerSolver"/>.
/// </summary>
/// <param name="name">Whose plan this is and when, such as "S1's plan in period 4". A failed solve is reported under this name.</param>
public sealed class LinearModel(string name)
{
    private readonly TermCollector _terms = new();

    public string Name { get; } = name;

    /// <summary>What the user should look at if the model turns out to have no solution.</summary>
    public string? LikelyCause { get; init; }

    internal List<Column> Columns { get; } = new(128);

    internal List<Row> Rows { get; } = new(64);

    internal ReadOnlySpan<Term> Terms => CollectionsMarshal.AsSpan(_terms.Terms);

    internal Objective Objective { get; private set; } = new([], 0, 1);

    internal List<Objective> TieRules { get; } = [];

    public Variable Continuous(string name, double lower = 0, double upper = double.PositiveInfinity) =>
        Add(new(name, -1, lower, upper, false));

    public Variable WholeNumber(string name, double lower = 0, double upper = double.PositiveInfinity) =>
        Add(new(name, -1, lower, upper, true));

    public Variable Binary(string name) => WholeNumber(name, 0, 1);

    /// <summary>One non-negative variable for each of <paramref name="count"/> periods.</summary>
    public Variable[] PerPeriod(string name, int count, Func<int, double>? upper = null, Func<int, double>? lower = null)
    {
        var variables = new Variable[count];
        for (var t = 0; t < count; t++)
            variables[t] = Add(new(name, t, lower?.Invoke(t) ?? 0, upper?.Invoke(t) ?? double.PositiveInfinity, false));
        return variables;
    }

    public void SetBounds(Variable variable, double lower, double upper) =>
        Columns[variable.Column] = Columns[variable.Column] with { Lower = lower, Upper = upper };

    public Rule Require(string name, Relation relation)
    {
        var first = _terms.Terms.Count;
        _terms.StartRun();
        relation.Left.AddTo(_terms, 1);
        relation.Right.AddTo(_terms, -1);
        // An open side stays open even against an infinite limit, where the subtraction would give NaN.
        double Side(double bound) => double.IsInfinity(bound) ? bound : bound - _terms.Constant;
        Rows.Add(new(name, first, _terms.Terms.Count - first, Side(relation.Lower), Side(relation.Upper)));
        return new(Rows.Count - 1);
    }

    public void Minimize(Expr cost) => Objective = Flatten(cost, 1);

    public void Maximize(Expr profit) => Objective = Flatten(profit, -1);

    /// <summary>Among the plans that are best so far, prefers those with the least <paramref name="measure"/>. See <see cref="RankedSolver"/>.</summary>
    public void ThenMinimize(Expr measure) => TieRules.Add(Flatten(measure, 1));

    internal ReadOnlySpan<Term> TermsOf(Row row) => Terms.Slice(row.FirstTerm, row.TermCount);

    private Variable Add(Column column)
    {
        Columns.Add(column);
        return new(Columns.Count - 1);
    }

    private Objective Flatten(Expr expression, int sign)
    {
        var first = _terms.Terms.Count;
        _terms.StartRun();
        expression.AddTo(_terms, sign);
        var costs = new double[Columns.Count];
        foreach (var term in Terms[first..])
            costs[term.Column] = term.Coefficient;
        CollectionsMarshal.SetCount(_terms.Terms, first);
        return new(costs, _terms.Constant, sign);
    }
}
