using SupplyChainAgents.Scenarios.Reading;
using SupplyChainAgents.Scenarios.Tables.Calendars;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>Where a table has its periods and its values. It is worked out from the whole table, before any row is chosen.</summary>
/// <param name="ValueColumns">One if the periods run down; one for each entry of the calendar if they run across.</param>
/// <param name="PeriodColumns">Empty if the periods run across, or nothing names them.</param>
/// <param name="Labels">What each entry is called.</param>
/// <param name="Calendar">Null if only the order of the file gives the periods.</param>
internal sealed record SeriesLayout(Table Table, bool IsAcross, int[] ValueColumns, int[] PeriodColumns, TableColumn Labels, TableCalendar? Calendar)
{
    private const int MostListed = 24;

    public static SeriesLayout Of(TableLibrary tables, SeriesForm form)
    {
        if (form.Row is not null)
            return Across(tables, form);
        var table = tables.TableOf(form.Table, form.Column ?? form.DateColumns.FirstOrDefault());
        // A heading such as Week 3 is a period itself, whereas Week names a column of them.
        bool MayHoldValues(ColumnProfile profile) => profile is { HasNumbers: true, Heading.IsCode: false }
            && (profile.Evidence == PeriodEvidence.None || PeriodLabel.Of(table.HeadingOf(profile.Column).Text) is not null);
        // Without column or row, it is where or the names in a table of sales that may choose rows with periods across.
        var mayRunAcross = form.Column is null && form.DateColumns.Count == 0 && (form.IsSales || form.Table.Where.Count > 0)
            && table.Profiles is [{ Evidence: < PeriodEvidence.DateLikeNumbers }, ..]
            && table.Profiles.Count(MayHoldValues) > 1;
        return mayRunAcross && Across(tables, form) is { Calendar.Present.Length: > 1 } across ? across : Down(tables, table, form);
    }

    /// <summary>The rows that <c>where</c> and <c>row</c> choose, in the order of the file.</summary>
    public int[] RowsFor(SeriesForm form)
    {
        var rows = Table.Where(form.Table.Where, NamesIn);
        if (form.Row is not { } name)
            return rows;
        int[] columns = [.. Table.Columns.Except(ValueColumns).Where(HoldsNames)];
        bool IsChosen(int row) => Array.BinarySearch(rows, row) >= 0;
        var found = columns.Select(column => Table.Names(column).Column)
            .Select(column => (column.Heading.Column, Rows: column.CodesOf(name).SelectMany(column.RowsWith).Where(IsChosen).ToArray()))
            .Where(match => match.Rows.Length > 0)
            .ToArray();
        if (found.Length == 0)
        {
            var known = rows.Take(1000).SelectMany(row => Table[row].Filled.Take(1)).Select(cell => cell.Text);
            throw Table.Grid.Wrong(Spelling.NotOneOf(name, "row", [.. known]));
        }
        int[] named = [.. found.SelectMany(match => match.Rows).Distinct().Order()];
        // Rows that may or may not belong to the group above them matter only if they follow one of these.
        foreach (var match in found.Where(match => match.Rows.Any(row => row + 1 < Table.RowCount && Table[row + 1].IsEmptyAt(match.Column))))
            NamesIn(match.Column);
        int[] own = [.. named.Where(row => Table.TotalRows.GetValueOrDefault(row).Sign < TotalSign.Likely)];
        if (own.Length < 2 || (form.Calendar.SumsRepeats && found.Length == 1) || (form.IsSales && form.NamingColumns.Any()))
            return named;
        Cell CellOf(int row) => Table[row][found.First(match => match.Rows.Contains(row)).Column];
        throw Table.Grid.Wrong(CellOf(own[1]), $"the row {Spelling.Quote(name)} is also at {CellOf(own[0]).Address}; "
            + "rename one, choose with where: {COLUMN: VALUE}"
            + (found.Length == 1 && Calendar is not null ? ", or add them up with repeated: sum" : ""));
    }

    public TableColumn NamesIn(int column) => Table.Names(column).Certain(Table.Grid);

    private bool HoldsNames(int column) => column == Table.FirstColumn || Table.ProfileOf(column) is { IsText: true } or { Heading.IsCode: true };

    private static SeriesLayout Across(TableLibrary tables, SeriesForm form)
    {
        var grid = tables.GridOf(form.Table);
        var (top, bottom) = tables.Once(grid, () => HeaderRows.Find(grid));
        var table = tables.TableOf(grid, top, bottom);
        // With no row of periods above it, the first row is a series itself.
        var isFirstRow = form.Row is { } name && grid[bottom].Filled.Any(cell => cell.IsWords && Grid.Fold(cell.Text) == Grid.Fold(name))
            && grid[bottom].Filled.Any(Numbers.LooksLikeOne);
        var headings = isFirstRow ? null : tables.Once((table, form.Calendar), () => PeriodHeadings.Read(table, top, form.Calendar));
        if (headings?.Calendar is null)
            RefuseUnreadHeader(grid, bottom);
        if (headings is not null)
            return new(table, IsAcross: true, headings.Columns, [], headings.Labels, headings.Calendar);
        table = tables.TableOf(grid, bottom, bottom, hasHeader: false);
        int[] columns = [.. table.Columns.Skip(1).SkipWhile(column => !table.ProfileOf(column).HasNumbers)];
        var unnamed = new TableColumn(table.HeadingOf(table.FirstColumn), [table.HeadingOf(table.FirstColumn) with { Text = "" }], new int[columns.Length]);
        return new(table, IsAcross: true, columns, [], unnamed, null);
    }

    /// <summary>A row of values must not pass for the header, or for a table without one, under a row that looks like periods.</summary>
    private static void RefuseUnreadHeader(Grid grid, int header)
    {
        if (!grid[header].Filled.Any(Numbers.LooksLikeOne))
            return;
        foreach (var row in Enumerable.Range(0, header).Select(row => grid[row]).Where(row => row.Filled.Skip(2).Any()))
            throw grid.Wrong(row.Filled.First(), "this row could be the header; give every column a heading, and remove other rows above the table");
    }

    private static SeriesLayout Down(TableLibrary tables, Table table, SeriesForm form)
    {
        if (form.Column is null && !table.Headings.Any(cell => cell.IsWords))
            throw table.Grid.Wrong(table.HeadingOf(table.FirstColumn), "the table has no header; put the names of the columns in a row above the values");
        var column = form.Column is { } name ? table.ColumnNamed(name) : -1;
        int[] naming = [.. form.NamingColumns.Select(table.ColumnNamed).Distinct().Order()];
        // The columns of a wide table then share one search for the periods.
        bool CouldHoldPeriods() => form.DateColumns.Count > 0
            ? form.DateColumns.Select(table.ColumnNamed).Contains(column)
            : table.ProfileOf(column).Evidence != PeriodEvidence.None;
        var rival = column >= 0 && CouldHoldPeriods() ? column : -1;
        var source = tables.Once(
            (table, form.Calendar, form.DateColumns, rival, string.Join(',', naming)),
            () => Tuple.Create(new PeriodColumns(table, form.Calendar, rival, naming).Find(form.DateColumns))).Item1;
        if (column < 0)
            column = OnlyValues(table, [.. naming, .. source?.Columns ?? []]);
        return new(table, IsAcross: false, [column], source?.Columns ?? [], source?.Labels ?? table.Column(table.FirstColumn), source?.Calendar);
    }

    private static int OnlyValues(Table table, int[] taken)
    {
        int[] numeric = [.. table.Columns.Except(taken).Where(column => table.ProfileOf(column).HasNumbers)];
        var names = numeric.Take(MostListed).Select(column => Grid.OnOneLine(table.HeadingOf(column).Text));
        return numeric is [var only]
            ? only
            : throw table.Grid.Wrong(table.HeadingOf(table.FirstColumn), numeric.Length == 0
                ? "no column holds numbers; name the one that is meant with column, or use row if the periods run across"
                : $"several columns hold numbers; add column: with one of: {string.Join(", ", names)}");
    }
}
