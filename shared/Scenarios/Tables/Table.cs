using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>A header and the rows under it, without titles, notes and totals.</summary>
internal sealed class Table
{
    private const int MostRowsAboveHeader = 100;

    private static readonly string[] Totals = ["total", "totals", "grand total", "sum", "summe", "gesamt", "somme", "total général"];

    private readonly Lazy<char?> _decimalMark;
    private readonly ILookup<string, Cell> _columns;

    public Table(Grid grid, int header)
    {
        Grid = grid;
        var first = grid.Rows[header];
        Header = first;
        var rows = grid.Rows.Skip(header + 1).Where(row => !row.Texts.SequenceEqual(first.Texts)).ToList();
        while (rows.Count > 0 && IsFooter(rows[^1]))
            rows.RemoveAt(rows.Count - 1);
        Rows = rows;
        FirstColumn = rows.Take(1).Append(first).Min(row => row.Filled.First().Column);
        _columns = first.Filled.ToLookup(cell => Grid.Fold(cell.Text));
        // The first column is left out, because 01.2026 there is a month.
        _decimalMark = new(() => Numbers.MarkShownBy(Rows.SelectMany(row => row.Filled).Where(cell => cell.Column > FirstColumn)));
    }

    public Grid Grid { get; }

    public Row Header { get; }

    public IReadOnlyList<Row> Rows { get; }

    /// <summary>The table need not start in column A.</summary>
    public int FirstColumn { get; }

    public IEnumerable<int> Columns => Enumerable.Range(FirstColumn, Header.Texts.Length - FirstColumn);

    public static bool IsTotal(Cell cell) => Totals.Contains(Grid.Fold(cell.Text).TrimEnd(':', ' '));

    /// <summary>Where the header is: the first row that is wide enough not to be a title and, if any does, holds the wanted name.</summary>
    public static int FindHeader(Grid grid, string? wanted, bool periodsRunAcross)
    {
        if (grid.Rows.Count == 0)
            throw grid.Wrong("the table is empty");
        var top = grid.Rows.Take(MostRowsAboveHeader).Select(row => row.Filled.ToArray()).ToArray();
        var width = top.CountBy(cells => cells.Length).MaxBy(size => (size.Key > 1 ? size.Value * 3 : size.Value, size.Key)).Key;
        var wide = Enumerable.Range(0, top.Length).Where(index => top[index].Length >= Math.Min(width, Math.Max(2, width - 1))).ToArray();
        if (periodsRunAcross)
            return wide[0];
        var name = wanted is null ? null : Grid.Fold(wanted);
        var named = Enumerable.Range(0, top.Length).Where(index => name is not null && top[index].Any(cell => Grid.Fold(cell.Text) == name)).ToArray();
        bool HeadsValues(int index) => index + 1 < top.Length && !top[index + 1].All(cell => cell.IsWords);
        return named.Intersect(wide).Where(HeadsValues)
            .Concat(named.Intersect(wide))
            .Concat(named)
            .Concat(wide.Take(10).Where(index => top[index].All(cell => cell.IsWords) && HeadsValues(index)))
            .DefaultIfEmpty(wide[0])
            .First();
    }

    public int ColumnNamed(string name) => _columns[Grid.Fold(name)].ToArray() switch
    {
        [var only] => only.Column,
        [] => throw Grid.Wrong(Header[FirstColumn], Spelling.NotOneOf(name, "column", [.. Header.Filled.Select(cell => cell.Text)])
            + (Grid.How.StartsWith("windows-1252", StringComparison.Ordinal) ? " (if letters look wrong, name the code page, like encoding: windows-1251)" : "")),
        var several => several.Where(cell => cell.Text == name).ToArray() is [var exact]
            ? exact.Column
            : throw Grid.Wrong(several[1], $"the column {Spelling.Quote(name)} is also at {several[0].Address}; rename one of them"),
    };

    public IEnumerable<Cell> CellsOf(int column) => Rows.Select(row => row[column]);

    public Numbers NumbersOf(IEnumerable<Cell> cells, char? given) => Numbers.For(Grid, given, cells, () => _decimalMark.Value);

    /// <summary>The rows whose cells equal the given values.</summary>
    public IReadOnlyList<Row> Where(IReadOnlyList<(string Column, string Value)> conditions)
    {
        var rows = Rows;
        foreach (var (name, value) in conditions)
        {
            var (column, wanted, before) = (ColumnNamed(name), Grid.Fold(value), rows);
            rows = [.. before.Where(row => row[column].Text == value || Grid.Fold(row[column].Text) == wanted)];
            if (rows.Count == 0)
                throw Grid.Wrong(Header[column], "where: " + Spelling.NotOneOf(value, name, [.. before.Select(row => row[column].Text).Distinct().Take(1000)]));
        }
        return rows;
    }

    /// <summary>A separator inside a value, as in 1,204.5 without quotes, would shift the cells after it.</summary>
    public void CheckWidth(Row row)
    {
        if (Grid.Separator is { } separator && row.Texts.Length > Header.Texts.Length)
        {
            throw Grid.Wrong(row[row.Texts.Length - 1], $"this row has {row.Texts.Length} cells but the header has {Header.Texts.Length}; "
                + $"name every column, and put quotes around a value that holds '{separator}'");
        }
    }

    private bool IsFooter(Row row) => row.Filled.ToArray() is var cells && (IsTotal(cells[0]) || (cells is [{ IsWords: true } note] && note.Text.Count(' ') > 1));
}
