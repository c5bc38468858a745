using System.Numerics;
using System.Runtime.InteropServices;

namespace SupplyChainAgents.Optimization;

/// <summary>
/// A linear model solved for its basic variables, as in the textbook simplex method. The variables are numbered as in <see cref="Bounds"/>,
/// so the value of each row is one too. The column of a nonbasic variable says how each basic one moves with it, and then how each objective does.
/// </summary>
internal sealed class Tableau
{
    /// <summary>What is left where two entries cancel.</summary>
    private const double Noise = 1e-13;

    private readonly double[][] _columns;
    private readonly int[] _touchedRows, _touchedColumns;

    /// <summary>Starts with the rows basic, and every objective 0.</summary>
    public Tableau(LinearModel model, int objectives)
    {
        var variables = model.Columns.Count;
        Nonbasic = [.. Enumerable.Range(0, variables)];
        Basic = [.. Enumerable.Range(variables, model.Rows.Count)];
        _columns = Array.ConvertAll(Nonbasic, _ => new double[Basic.Length + objectives]);
        _touchedRows = new int[Basic.Length + objectives];
        _touchedColumns = new int[variables];
        for (var row = 0; row < Basic.Length; row++)
        {
            foreach (var term in model.TermsOf(model.Rows[row]))
                _columns[term.Column][row] = term.Coefficient;
        }
    }

    /// <summary>By row, its variable.</summary>
    public int[] Basic { get; }

    /// <summary>By column, its variable.</summary>
    public int[] Nonbasic { get; }

    public double this[int row, int column] => _columns[column][row];

    /// <summary>The reduced costs of a column, by objective.</summary>
    public ReadOnlySpan<double> Prices(int column) => _columns[column].AsSpan(Basic.Length);

    /// <summary>Changes the basic variables' values as a change of one nonbasic variable does.</summary>
    public void Move(double[] basicValues, int column, double change)
    {
        var values = MemoryMarshal.Cast<double, Vector<double>>(basicValues.AsSpan());
        var rates = MemoryMarshal.Cast<double, Vector<double>>(_columns[column].AsSpan(0, basicValues.Length));
        for (var block = 0; block < values.Length; block++)
            values[block] += change * rates[block];
        for (var row = values.Length * Vector<double>.Count; row < basicValues.Length; row++)
            basicValues[row] += change * _columns[column][row];
    }

    /// <param name="costs">By variable; any beyond them cost nothing.</param>
    public void SetObjective(int objective, double[] costs)
    {
        double CostOf(int variable) => variable < costs.Length ? costs[variable] : 0;
        var basicCosts = Array.ConvertAll(Basic, CostOf);
        for (var column = 0; column < _columns.Length; column++)
        {
            var entries = _columns[column];
            var price = CostOf(Nonbasic[column]);
            for (var row = 0; row < basicCosts.Length; row++)
                price += basicCosts[row] * entries[row];
            entries[Basic.Length + objective] = Math.Abs(price) < Noise ? 0 : price;
        }
    }

    /// <summary>The columns in which a row has an entry, until the next call. Few have, and reading along a row is slow.</summary>
    public ReadOnlySpan<int> ColumnsIn(int row)
    {
        var count = 0;
        for (var column = 0; column < _columns.Length; column++)
        {
            _touchedColumns[count] = column;
            count += _columns[column][row] != 0 ? 1 : 0;
        }
        return _touchedColumns.AsSpan(0, count);
    }

    /// <summary>Lets the variables of a row and a column change places.</summary>
    /// <param name="columnsInRow">From <see cref="ColumnsIn"/>.</param>
    public void Pivot(int row, int column, ReadOnlySpan<int> columnsInRow)
    {
        var entering = _columns[column];
        var pivot = entering[row];
        var count = 0;
        for (var other = 0; other < entering.Length; other++)
        {
            if (entering[other] != 0 && other != row)
                _touchedRows[count++] = other;
        }
        var touched = _touchedRows.AsSpan(0, count);
        foreach (var changing in columnsInRow)
        {
            if (changing == column)
                continue;
            var entries = _columns[changing];
            var rate = -entries[row] / pivot;
            entries[row] = rate;
            foreach (var other in touched)
            {
                var entry = entries[other] + rate * entering[other];
                entries[other] = Math.Abs(entry) < Noise ? 0 : entry;
            }
        }
        foreach (var other in touched)
            entering[other] /= pivot;
        entering[row] = 1 / pivot;
        (Basic[row], Nonbasic[column]) = (Nonbasic[column], Basic[row]);
    }
}
