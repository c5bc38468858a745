namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>
/// A column of names or periods. Pivot tables and merged cells give a name only on the first row of its group, whereas in order lines an
/// empty cell is a name that nobody entered.
/// </summary>
/// <param name="IsFilledDown">Empty cells were given the name above them.</param>
/// <param name="Doubt">The first empty cell, if the column could be of either kind.</param>
internal sealed record GroupNames(TableColumn Column, bool IsFilledDown, Cell? Doubt)
{
    public static GroupNames Read(Table table, int index)
    {
        var column = table.Column(index);
        var asWritten = new GroupNames(column, IsFilledDown: false, Doubt: null);
        if (!column.Codes.Contains(TableColumn.Empty))
            return asWritten;
        int[] rows = [.. Enumerable.Range(0, table.RowCount).Where(row => !IsTotal(table, row, index))];
        int[] unnamed = [.. rows.Where(row => column.Codes[row] == TableColumn.Empty && table[row].Width > index)];
        if (unnamed.Length == 0 || column.Codes[rows[0]] == TableColumn.Empty)
            return asWritten;

        int[] starts = [.. Enumerable.Range(0, rows.Length).Where(at => column.Codes[rows[at]] != TableColumn.Empty)];
        var isEachNameOnce = starts.DistinctBy(at => column.Codes[rows[at]]).Count() == starts.Length;
        var isNested = IsNested(table, column, rows);
        if (!isEachNameOnce && !isNested)
            return asWritten;

        var longGroups = starts.Count(at => at + 1 < rows.Length && column.Codes[rows[at + 1]] == TableColumn.Empty);
        var areMostLong = isNested ? longGroups * 2 > starts.Length : longGroups == starts.Length;
        // Besides its value, a row needs something that tells it from the others of its group.
        var areToldApart = unnamed.All(row => table[row].Filled.Skip(1).Any()) && (!isNested || table.Columns.Last() > index + 1 || isEachNameOnce);
        return areMostLong && areToldApart
            ? new(FilledDown(table, column), IsFilledDown: true, Doubt: null)
            : asWritten with { Doubt = table[unnamed[0]][index] };
    }

    /// <summary>The column, if its empty cells can be read in one way only.</summary>
    public TableColumn Certain(Grid grid) => Doubt is { } cell
        ? throw grid.Wrong(cell, $"the cell in {Column.Name} is empty, which could mean the same as above or none; fill in every row of {Column.Name}")
        : Column;

    private static bool IsTotal(Table table, int row, int column) =>
        table.TotalRows.TryGetValue(row, out var total) && (total.Sign >= TotalSign.Likely || (total.Column == column && table[row].IsEmptyAt(column + 1)));

    /// <summary>Whether each group of the columns to the left starts with a name here, and has no name twice.</summary>
    private static bool IsNested(Table table, TableColumn column, int[] rows)
    {
        var seen = new HashSet<int>();
        for (var at = 0; at < rows.Length; at++)
        {
            var row = table[rows[at]];
            var code = column.Codes[rows[at]];
            var startsGroup = at > 0
                && Enumerable.Range(0, column.Heading.Column).Any(left => !row.IsEmptyAt(left) && !row.IsSameAt(left, table[rows[at - 1]]));
            if (startsGroup)
                seen = [];
            if (code == TableColumn.Empty ? startsGroup && row.Width > column.Heading.Column : !seen.Add(code))
                return false;
        }
        return true;
    }

    private static TableColumn FilledDown(Table table, TableColumn column)
    {
        var index = column.Heading.Column;
        int[] codes = [.. column.Codes];
        var above = TableColumn.Empty;
        for (var row = 0; row < codes.Length; row++)
        {
            // The total of a wider group belongs to none of the names in this column.
            var isWiderTotal = IsTotal(table, row, index) && table.TotalRows[row].Column <= index;
            if (isWiderTotal || table[row].Width <= index)
                continue;
            if (codes[row] == TableColumn.Empty)
                codes[row] = above;
            above = codes[row];
        }
        return new(column.Heading, column.Values, codes);
    }
}
