namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>Reads the numbers in a table's value cells. Down a column, each different text is read once for all series.</summary>
internal sealed class Quantities
{
    private readonly Table _table;
    private readonly TableColumn? _column;
    private readonly double[] _byCode = [];
    private readonly Numbers _numbers;

    public Quantities(Table table, int column, char? decimalMark)
    {
        _table = table;
        _column = table.Column(column);
        _numbers = table.NumbersOf(_column.Values, decimalMark);
        _byCode = new double[_column.Values.Count];
        Array.Fill(_byCode, double.NaN);
    }

    public Quantities(Table table, int[] rows, int[] columns, char? decimalMark)
    {
        _table = table;
        _numbers = table.NumbersOf(rows.SelectMany(row => columns.Select(column => table[row][column])), decimalMark);
    }

    public string How => _numbers.How;

    public bool IsEmpty(int row, int column) => _column is null ? _table[row].IsEmptyAt(column) : _column.Codes[row] == TableColumn.Empty;

    /// <summary>Null if the cell holds no number.</summary>
    public double? At(int row, int column)
    {
        if (_column is null)
            return Read(_table[row][column]);
        ref var known = ref _byCode[_column.Codes[row]];
        if (double.IsNaN(known))
            known = Read(_table[row][column]) ?? double.NaN;
        return double.IsNaN(known) ? null : known;
    }

    private double? Read(Cell cell) => cell.IsEmpty ? null : _numbers.Read(cell) ?? (Numbers.IsDash(cell) ? 0 : null);
}
