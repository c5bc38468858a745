using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>The column or row that holds a series, in the order of the file.</summary>
/// <param name="Heading">What the labels of the periods are called.</param>
/// <param name="Labels">All labels, also of rows that are left out, since any of them can show how dates are written.</param>
/// <param name="Peers">All cells that are written like the values.</param>
internal sealed record TableLine(string Name, string Heading, IReadOnlyList<Labelled> Values, IEnumerable<Cell> Labels, IEnumerable<Cell> Peers)
{
    public static TableLine Down(Table table, SeriesForm form)
    {
        var rows = table.Where(form.Table.Conditions);
        var column = form.Column is { } name ? table.ColumnNamed(name) : -1;
        var others = table.Columns.Where(other => other != column).ToArray();
        var labels = others.Take(1).Where(first => Timeline.AreDates(table.CellsOf(first)))
            .Concat(others.Where(other => Timeline.AreDates(table.CellsOf(other).Where(cell => !Numbers.LooksLikeOne(cell) || other == table.FirstColumn))))
            .Concat(OnlyOne(others.Where(other => Timeline.AreNumbered(table.Header[other].Text, table.CellsOf(other)))))
            .FirstOrDefault(-1);
        if (column < 0)
            column = OnlyValues(table, form, labels);
        foreach (var row in rows)
            table.CheckWidth(row);
        if (table.Header.Filled.Count() == 1)
            rows = WithBlankLines(rows);
        var (label, heading) = labels < 0 ? (table.FirstColumn, "") : (labels, table.Header[labels].Text);
        var isLabelled = labels >= 0 || (label != column && rows.Any(row => row[label].IsWords) && !Timeline.AreNumbered("", table.CellsOf(label)));
        return new(
            $"column {table.Header[column].Text}", heading,
            [.. rows.Where(row => !Table.IsTotal(row[label]) && (labels < 0 || !row[label].IsEmpty || !row[column].IsEmpty)).Select(row => new Labelled(row[label], row[column]))],
            isLabelled ? table.CellsOf(label) : [], table.CellsOf(column));
    }

    public static TableLine Across(Table table, SeriesForm form)
    {
        var wanted = Grid.Fold(form.Row!);
        // With no row of periods above it, the first row is a series itself.
        IEnumerable<Row> rows = form.Table.Conditions.Count > 0 ? table.Where(form.Table.Conditions) : [table.Header, .. table.Rows];
        var (row, name) = rows.SelectMany(row => Names(row).Where(cell => Grid.Fold(cell.Text) == wanted).Take(1).Select(cell => (row, cell))).Take(2).ToArray() switch
        {
            [var only] => only,
            [var first, var second] => throw table.Grid.Wrong(
                second.cell, $"the row {Grid.Quote(second.cell)} is also at {first.cell.Address}; rename one, or choose with where: {{COLUMN: VALUE}}"),
            _ => throw table.Grid.Wrong(Spelling.NotOneOf(form.Row!, "row", [.. rows.Take(1000).Select(row => row.Filled.First().Text)])),
        };
        table.CheckWidth(row);
        var header = row == table.Header ? new(row.Line, []) : table.Header;
        var heading = header[name.Column].Text;
        var columns = table.Columns.Where(column => column > name.Column && !Table.IsTotal(header[column])).ToArray();
        // Columns such as Unit or Price may stand between the names and the first period.
        var start = Array.FindIndex(columns, column => Timeline.IsDate(header[column]) || Timeline.NumberOf(header[column].Text) is not null);
        if (start < 0)
            start = Math.Max(0, Array.FindIndex(columns, column => table.CellsOf(column).Append(row[column]).Any(Numbers.LooksLikeOne)));
        else if (!Timeline.IsDate(header[columns[start]]) && !Timeline.AreNumbered(heading, [header[columns[start]]]))
            heading = "period";
        Labelled[] values = [.. columns[start..].Where(column => !header[column].IsEmpty || !row[column].IsEmpty || header.Texts.Length == 0)
            .Select(column => new Labelled(header[column], row[column]))];
        return new($"row {name.Text}", heading, values, values.Select(value => value.Label), values.Select(value => value.Value));
    }

    private static IEnumerable<Cell> Names(Row row) => row.Filled.TakeWhile((cell, index) => index == 0 || cell.IsWords);

    /// <summary>With both a Year and a Month column, neither gives the order alone.</summary>
    private static int[] OnlyOne(IEnumerable<int> columns) => columns.ToArray() is [var only] ? [only] : [];

    private static int OnlyValues(Table table, SeriesForm form, int labels)
    {
        if (!table.Header.Filled.Any(cell => cell.IsWords))
            throw table.Grid.Wrong(table.Header[table.FirstColumn], "the table has no header; put the names of the columns in a row above the values");
        var chosenBy = form.Table.Conditions.Select(condition => table.ColumnNamed(condition.Column));
        int[] numeric = [.. table.Columns.Except([labels, .. chosenBy]).Where(column => table.CellsOf(column).Any(Numbers.LooksLikeOne))];
        return numeric is [var only]
            ? only
            : throw table.Grid.Wrong(table.Header[table.FirstColumn], numeric.Length == 0
                ? "no column holds numbers; name the one that is meant with column, or use row if the periods run across"
                : $"several columns hold numbers; add column: with one of: {string.Join(", ", numeric.Take(24).Select(column => table.Header[column].Text))}");
    }

    /// <summary>In a table of one column, an empty line between values is an empty cell.</summary>
    private static List<Row> WithBlankLines(IReadOnlyList<Row> rows) =>
    [
        .. rows.SelectMany((row, index) => (index == 0 ? [] : Enumerable.Range(rows[index - 1].Line + 1, row.Line - rows[index - 1].Line - 1))
            .Select(line => new Row(line, [])).Append(row)).Take(Limits.TableCells),
    ];
}
