using System.Collections.Concurrent;
using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>A header and the rows under it, without titles and footers. Rows are counted from 0.</summary>
internal sealed class Table
{
    public const int MostRowsAboveHeader = 100;

    private const int CellsThatShowTheMark = 2_000_000;

    private readonly List<int> _rows = [];
    private readonly Cell[] _headings;
    private readonly ILookup<string, Cell> _headingsByName;
    private readonly Lazy<char?> _decimalMark;
    private readonly Lazy<Dictionary<int, (int Column, TotalSign Sign)>> _totals;
    private readonly Lazy<ColumnProfile[]> _profiles;
    private readonly ConcurrentDictionary<int, Lazy<TableColumn>> _columns = [];
    private readonly ConcurrentDictionary<int, Lazy<GroupNames>> _names = [];

    /// <param name="top">The header's first row in the grid.</param>
    /// <param name="bottom">Its last row. A column's heading is the lowest one that it has.</param>
    /// <param name="hasHeader">If not, that one row is also the first row of values.</param>
    public Table(Grid grid, int top, int bottom, bool hasHeader = true)
    {
        Grid = grid;
        Header = grid[bottom];
        Row[] header = [.. Enumerable.Range(top, bottom - top + 1).Reverse().Select(row => grid[row])];
        Cell Lowest(int column) => header.FirstOrDefault(row => !row.IsEmptyAt(column), Header)[column];
        _headings = [.. Enumerable.Range(0, header.Max(row => row.Width)).Select(Lowest)];
        _headingsByName = Headings.ToLookup(cell => Grid.Fold(cell.Text));
        if (!hasHeader)
            _rows.Add(bottom);
        FindRows(header);
        FirstColumn = header.Concat(_rows.Take(1).Select(row => grid[row])).Min(row => row.Filled.First().Column);
        // The first column is left out, because 01.2026 there is a month.
        _decimalMark = new(() => Numbers.MarkShownBy(
            Enumerable.Range(0, RowCount).SelectMany(row => this[row].Filled).Take(CellsThatShowTheMark).Where(cell => cell.Column > FirstColumn)));
        _totals = new(FindTotals);
        _profiles = new(() => [.. Columns.Select(column => ColumnProfile.Of(this, column))]);
    }

    public Grid Grid { get; }

    /// <summary>The header's last row.</summary>
    public Row Header { get; }

    public int RowCount => _rows.Count;

    /// <summary>The totals and notes under the table, and repeats of the header.</summary>
    public int RowsDropped { get; private set; }

    /// <summary>The table need not start in column A.</summary>
    public int FirstColumn { get; }

    public IEnumerable<int> Columns => Enumerable.Range(FirstColumn, Math.Max(0, _headings.Length - FirstColumn));

    public IEnumerable<Cell> Headings => _headings.Where(cell => !cell.IsEmpty);

    /// <summary>What each column seems to hold.</summary>
    public IReadOnlyList<ColumnProfile> Profiles => _profiles.Value;

    /// <summary>By row, the cell that may mark it as a total.</summary>
    public IReadOnlyDictionary<int, (int Column, TotalSign Sign)> TotalRows => _totals.Value;

    public Row this[int row] => Grid[_rows[row]];

    /// <summary>Where the header is: the first row that is wide enough not to be a title and, if any does, holds the wanted name.</summary>
    public static int FindHeader(Grid grid, string? wanted)
    {
        var top = TopOf(grid);
        var wide = WideRows(top);
        var name = wanted is null ? null : Grid.Fold(wanted);
        int[] named = [.. Enumerable.Range(0, top.Length).Where(index => name is not null && top[index].Any(cell => Grid.Fold(cell.Text) == name))];
        bool HeadsValues(int index) => index + 1 < top.Length && !top[index + 1].All(cell => cell.IsWords);
        return named.Intersect(wide).Where(HeadsValues)
            .Concat(named.Intersect(wide))
            .Concat(named)
            .Concat(wide.Take(10).Where(index => top[index].All(cell => cell.IsWords) && HeadsValues(index)))
            .DefaultIfEmpty(wide[0])
            .First();
    }

    /// <summary>The filled cells of the rows among which the header must be.</summary>
    public static Cell[][] TopOf(Grid grid) => grid.RowCount == 0
        ? throw grid.Wrong("the table is empty")
        : [.. Enumerable.Range(0, Math.Min(grid.RowCount, MostRowsAboveHeader)).Select(row => grid[row].Filled.ToArray())];

    public static int[] WideRows(Cell[][] top)
    {
        var width = top.CountBy(cells => cells.Length).MaxBy(size => (size.Key > 1 ? size.Value * 3 : size.Value, size.Key)).Key;
        return [.. Enumerable.Range(0, top.Length).Where(index => top[index].Length >= Math.Min(width, Math.Max(2, width - 1)))];
    }

    public Cell HeadingOf(int column) => column < _headings.Length ? _headings[column] : Header[column];

    public ColumnProfile ProfileOf(int column) => Profiles[column - FirstColumn];

    public TableColumn Column(int column) => _columns.GetOrAdd(column, _ => new(() => TableColumn.Read(this, column))).Value;

    /// <summary>A column of names or periods, where a group's first row may speak for the others.</summary>
    public GroupNames Names(int column) => _names.GetOrAdd(column, _ => new(() => GroupNames.Read(this, column))).Value;

    public int ColumnNamed(string name) => _headingsByName[Grid.Fold(name)].ToArray() switch
    {
        [var only] => only.Column,
        [] => throw Grid.Wrong(HeadingOf(FirstColumn), Spelling.NotOneOf(name, "column", [.. Headings.Select(cell => cell.Text)])
            + (Grid.IsWindows1252 ? " (if letters look wrong, name the code page, like encoding: windows-1251)" : "")),
        var several => several.Where(cell => cell.Text == name).ToArray() is [var exact]
            ? exact.Column
            : throw Grid.Wrong(several[1], $"the column {Spelling.Quote(name)} is also at {several[0].Address}; rename one of them"),
    };

    public Numbers NumbersOf(IEnumerable<Cell> cells, char? given) => Numbers.For(Grid, given, cells, () => _decimalMark.Value);

    /// <summary>The rows that have one of the given values in each of the given columns, in the order of the file.</summary>
    public int[] Where(IEnumerable<Condition> conditions, Func<int, TableColumn> read)
    {
        int[]? rows = null;
        foreach (var condition in conditions)
        {
            var column = read(ColumnNamed(condition.Column));
            var before = rows;
            foreach (var value in condition.Values.Where(value => !column.CodesOf(value).Any()).Take(1))
                throw NotAmong(column, value, before);
            var codes = condition.Values.SelectMany(column.CodesOf).ToHashSet();
            rows = before is null ? [.. codes.SelectMany(column.RowsWith).Order()] : Array.FindAll(before, row => codes.Contains(column.Codes[row]));
            if (rows.Length == 0)
                throw NotAmong(column, condition.Values[0], before);
        }
        return rows ?? [.. Enumerable.Range(0, RowCount)];
    }

    /// <summary>A separator inside a value, as in 1,204.5 without quotes, would shift the cells after it.</summary>
    public void CheckWidth(Row row)
    {
        if (Grid.Separator is { } separator && Grid.Width > _headings.Length && row.Width > _headings.Length)
        {
            throw Grid.Wrong(row[row.Width - 1], $"this row has {row.Width} cells but the header has {_headings.Length}; "
                + $"name every column, and put quotes around a value that holds '{separator}'");
        }
    }

    private InputException NotAmong(TableColumn column, string value, int[]? rows)
    {
        var known = rows?.Select(column.TextAt) ?? column.Values.Select(cell => cell.Text);
        return Grid.Wrong(column.Heading, "where: " + Spelling.NotOneOf(value, column.Name, [.. known.Where(text => text != "").Distinct().Take(1000)]));
    }

    private void FindRows(Row[] header)
    {
        var end = Grid.RowCount;
        while (end > Header.Index + 1 && IsFooter(Grid[end - 1]))
            end--;
        RowsDropped = Grid.RowCount - end;
        var isOneColumn = Headings.Count() == 1;
        for (var index = Header.Index + 1; index < end; index++)
        {
            if (Grid[index].IsSame(Header) || Grid[index].IsSame(header[^1]))
            {
                RowsDropped++;
                continue;
            }
            // In a table of one column, an empty line between values is an empty cell.
            for (var line = Grid.LineOf(index - 1) + 1; isOneColumn && _rows.Count is > 0 and < Limits.TableCells && line < Grid.LineOf(index); line++)
                _rows.Add(-line);
            _rows.Add(index);
        }
    }

    private Dictionary<int, (int Column, TotalSign Sign)> FindTotals()
    {
        var totals = new Dictionary<int, (int Column, TotalSign Sign)>();
        var signs = new Dictionary<(int, string), TotalSign>();
        var row = 0;
        foreach (var (index, column) in Grid.TotalWords)
        {
            while (row < RowCount && _rows[row] < index)
                row++;
            if (row == RowCount || _rows[row] != index)
                continue;
            var text = Grid[index][column].Text;
            if (!signs.TryGetValue((column, text), out var sign))
                signs[(column, text)] = sign = Totals.SignOf(text, group => Column(column).CodesOf(group).Any());
            if (sign > totals.GetValueOrDefault(row).Sign)
                totals[row] = (column, sign);
        }
        return totals;
    }

    // With a date in it, a row that starts with Total may be a customer's.
    private static bool IsFooter(Row row) => row.Filled.ToArray() switch
    {
        [{ IsWords: true } note] when note.Text.Count(' ') > 1 => true,
        var cells => Totals.IsTotal(cells[0]) && cells.All(cell => cell.IsWords || Numbers.LooksLikeOne(cell)),
    };
}
