using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>The keys that choose a series in a table.</summary>
/// <param name="Empty">The value of an empty cell; null if that is an error.</param>
/// <param name="Missing">What a date without a row means; null if that is an error.</param>
internal sealed record SeriesForm(TableForm Table, string? Column, string? Row, string? From, DateOrder? Order, double? Empty, string? Missing, bool SumsRepeats)
{
    public const string Zero = "zero", Skip = "skip";

    public static SeriesForm Read(Section form)
    {
        var (table, column, row, pattern) = (TableForm.Read(form), form.OptionalText("column"), form.OptionalText("row"), form.OptionalText("date_format"));
        var order = pattern is null ? null : Dates.OrderOf(pattern);
        if (pattern is not null && order is null)
            form.Error("date_format", $"found {Spelling.Quote(pattern)}; write it like dd/MM/yyyy or MM/dd/yyyy");
        if (column is not null && row is not null)
            form.Error("row", "give column if the periods run down, or row if they run across, but not both");
        return new(
            table, column, row, form.OptionalText("from"), order, form.OptionalNumber("empty", Allowed.Any),
            form.OptionalChoice("missing", [Zero, Skip]), form.OptionalChoice("repeated", ["sum"]) is not null);
    }
}

/// <summary>Reads a series from a column or a row of a table.</summary>
internal static class TableSeries
{
    private const int MostErrors = 20;

    /// <summary>Null after an error.</summary>
    public static double[]? Read(Section keys, Allowed allowed)
    {
        var errors = keys.Context.Errors.Count;
        var (form, scale) = (SeriesForm.Read(keys), keys.Number("scale", Allowed.Positive, 1));
        if (form.Table.File.Length == 0 || keys.Context.Errors.Count > errors || keys.Context.Periods is not { } periods)
            return null;
        var tables = keys.Context.Tables;
        return TableForm.Noting(keys, () =>
        {
            var selection = tables.Once((form, periods), () => Select(tables, form, periods));
            var values = Array.ConvertAll(selection.Values, value => value * scale);
            for (var period = 0; period < periods; period++)
            {
                if (allowed.Complaint(values[period]) is { } complaint)
                    throw selection.Grid.Wrong(selection.Cells[period], complaint);
            }
            if (keys.Context.Replication == 1)
                tables.NoteReading($"{keys.Path}: {selection.Reading}");
            return values;
        });
    }

    private static Selection Select(TableLibrary tables, SeriesForm form, int periods)
    {
        var table = tables.Open(form.Table, form.Column, periodsRunAcross: form.Row is not null);
        var (grid, line) = (table.Grid, form.Row is null ? TableLine.Down(table, form) : TableLine.Across(table, form));
        var (ordered, ordering) = Order(grid, line, form);
        Cell[][] chosen = [.. ordered.Take(periods)];
        if (chosen.Length < periods)
        {
            throw grid.Wrong($"{line.Name} has {chosen.Length} values{(form.From is null ? "" : $" from {form.From} on")} but periods is {periods}; "
                + "add values or lower periods");
        }

        var numbers = table.NumbersOf(line.Peers, form.Table.Decimal);
        double? ValueOf(Cell cell) => cell.IsEmpty ? form.Empty : numbers.Read(cell);
        InputError[] errors =
        [
            .. chosen.SelectMany(cells => cells).Where(cell => ValueOf(cell) is null).Take(MostErrors).Select(cell => new InputError(grid.PlaceOf(cell), "", cell.IsEmpty
                ? $"the cell in {line.Name} is empty; fill it in, or add empty: 0 to give such cells that value"
                : $"{Grid.Quote(cell)} in {line.Name} is not a number{(Numbers.LooksLikeOne(cell) ? " with the decimal mark that is in use" : "")}; correct it")),
        ];
        if (errors.Length > 0)
            throw new InputException(errors);

        double[] values = [.. chosen.Select(cells => cells.Sum(cell => ValueOf(cell)!.Value))];
        Cell[] places = [.. chosen.Select(cells => cells.FirstOrDefault(table.Header[0]))];
        return new(grid, values, places, $"{grid.Source} ({grid.How}{numbers.How}), {line.Name}{form.Table.WhereShown}, {ordering}: "
            + $"{periods} values from {values[0]} ({places[0].Address}) to {values[^1]} ({places[^1].Address}), sum {values.Sum():0.######}");
    }

    private static (IEnumerable<Cell[]> Periods, string How) Order(Grid grid, TableLine line, SeriesForm form)
    {
        if (line.Values.Count > 0 && Timeline.AreDates(line.Labels))
        {
            var order = form.Order ?? Dates.OrderShownBy(grid, line.Labels);
            var how = order switch { DateOrder.DayFirst => " (day first)", DateOrder.MonthFirst => " (month first)", _ => "" };
            return (Timeline.ByDate(grid, line.Values, order ?? DateOrder.DayFirst, form), $"in date order{how}");
        }
        if (line.Values.Count > 0 && Timeline.AreNumbered(line.Heading, line.Labels))
            return (Timeline.ByNumber(grid, line.Values, line.Heading, form), "in the order of the period numbers");
        var values = line.Values.SkipWhile(value => form.From is { } from && Grid.Fold(value.Label.Text) != Grid.Fold(from));
        return form.From is null || values.Any()
            ? (values.Select(value => new[] { value.Value }), "in the order of the file")
            : throw grid.Wrong($"from: the table has no dates, and no period is called '{form.From}'; put dates in the first column or remove from");
    }

    private sealed record Selection(Grid Grid, double[] Values, Cell[] Cells, string Reading);
}
