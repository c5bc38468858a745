using SupplyChainAgents.Scenarios.Reading;
using SupplyChainAgents.Scenarios.Tables.Calendars;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>What users and models are told about a selection: how it was read, for <c>sca check</c>, its warnings and its calendar.</summary>
internal sealed record SelectionReport(string Reading, IReadOnlyList<string> Warnings, SeriesCalendar Calendar)
{
    private const int MostListed = 6;

    /// <summary>The first day of each period; null if the periods have no dates, or are shorter than a day.</summary>
    public IReadOnlyList<DateOnly>? Starts { get; private init; }

    /// <param name="values">A line about the values.</param>
    public static SelectionReport Of(Selection selection, string values, IEnumerable<string> warnings)
    {
        var grid = selection.Table.Grid;
        var form = selection.Form;
        var window = selection.Window;
        var scaled = form.Scale == 1 ? "" : $", times {form.Scale}";
        var source = $"{grid.Source} ({grid.How}{selection.NumbersHow}), {selection.Name}{form.Table.WhereShown}{scaled}";
        string[] lines = [source, Periods(selection), Rows(selection), values];
        return new(
            string.Join('\n', lines.Select(Grid.OnOneLine)),
            [.. form.Table.WarningsAbout(grid), .. selection.Warnings.Concat(warnings).Select(warning => $"{grid.Source}: {warning}")],
            SeriesCalendar.Of(window))
        {
            Starts = window.StartOf(0) is null || window.Calendar.Step.InYear > 366
                ? null
                : [.. Enumerable.Range(0, window.Count).Select(slot => DateOnly.FromDateTime(window.StartOf(slot)!.Value))],
        };
    }

    public static string Amount(double value) => $"{value:0.######}";

    public static string Dropped(double amount) => amount > 0 ? $"; returns of {Amount(amount)} dropped" : "";

    public void Deliver(Section form)
    {
        Calendar.Announce(form);
        form.Context.PeriodStarts ??= Starts;
        if (form.Context.Replication > 1)
            return;
        form.Context.Tables.NoteReading($"{form.Path}: {Reading}");
        foreach (var warning in Warnings)
            form.Context.Tables.Warn(warning);
    }

    private static string Periods(Selection selection)
    {
        var calendar = selection.Window.Calendar;
        if (calendar is FileOrder)
            return "no dates or period numbers: the values are taken in the order of the file";
        var what = calendar is DatedCalendar ? "dates" : "periods";
        var how = calendar.How == "" ? "" : $" ({calendar.How})";
        var step = calendar.Step == Step.Unknown ? "" : $"by {calendar.Step.Name}, ";
        return $"{what} in {calendar.Labels.Name}{how}: {step}{calendar.Range}";
    }

    private static string Rows(Selection selection)
    {
        var table = selection.Table;
        var layout = selection.Layout;
        var used = selection.Rows.Count(selection.IsUsed);
        (int Count, string Why)[] leftOut =
        [
            (table.RowCount - selection.ChosenCount, "not chosen"),
            (selection.Rows.Length - used, "in other periods"),
            (selection.ChosenCount - selection.Rows.Length + table.RowsDropped, "with totals, notes or nothing"),
        ];
        var reasons = string.Join(", ", leftOut.Where(rows => rows.Count > 0).Select(rows => $"{rows.Count:N0} {rows.Why}"));
        var line = $"{used:N0} {(used == 1 ? "row" : "rows")} used{(reasons == "" ? ", none left out" : $"; left out: {reasons}")}";

        var filled = selection.Form.NamingColumns.Select(table.ColumnNamed).Union(layout.PeriodColumns).Where(column => table.Names(column).IsFilledDown);
        line += string.Concat(filled.Select(column => $"; an empty {table.Column(column).Name} is the one above it"));
        if (!layout.IsAcross)
            return line;
        string[] others = [.. table.Headings.ExceptBy([table.FirstColumn, .. layout.ValueColumns], cell => cell.Column).Select(cell => cell.Text)];
        var more = others.Length > MostListed ? $" and {others.Length - MostListed:N0} more" : "";
        return others.Length == 0 ? line : $"{line}; columns that are no periods: {string.Join(", ", others.Take(MostListed))}{more}";
    }
}
