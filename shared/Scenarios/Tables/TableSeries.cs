using SupplyChainAgents.Scenarios.Reading;
using SupplyChainAgents.Scenarios.Tables.Calendars;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>Reads one series from a table.</summary>
internal static class TableSeries
{
    /// <summary>Null after an error.</summary>
    public static double[]? Read(Section keys, Allowed allowed)
    {
        var errors = keys.Context.Errors.Count;
        var form = SeriesForm.Read(keys);
        if (form.Table.File.Length == 0 || keys.Context.Errors.Count > errors || keys.Context.Periods is not { } periods)
            return null;
        var tables = keys.Context.Tables;
        Selected Read() => Select(new(tables, form, periods), allowed);
        var series = TableForm.Noting(keys, () => tables.Result(form.Table, (form, periods, allowed), Read, _ => periods));
        series?.Report.Deliver(keys);
        return series is null ? null : [.. series.Values];
    }

    private static Selected Select(Selection selection, Allowed allowed)
    {
        var sums = selection.Sum(selection.Rows, selection.Form.Empty);
        if (selection.Form.Calendar is { Per: null, Missing: not MissingPeriods.Zero })
            RefuseGaps(selection, sums);
        var (values, dropped) = SeriesValues.Of(selection, sums, allowed);

        string Shown(int slot)
        {
            var (row, column) = sums.FirstAt(slot);
            var cell = sums.CountAt(slot) switch { 0 => "no row", 1 => selection.Table[row][column].Address, var count => $"{count:N0} cells" };
            return $"{SelectionReport.Amount(values[slot])} ({(selection.Window.Calendar is FileOrder ? "" : $"{selection.Window.NameOf(slot)}, ")}{cell})";
        }
        var line = $"{values.Length} values from {Shown(0)} to {Shown(values.Length - 1)}, "
            + $"sum {SelectionReport.Amount(values.Sum())}{SelectionReport.Dropped(dropped)}";
        string[] warnings = selection.Form.Negative is not null && SeriesValues.IsMostlyNegative(selection, sums)
            ? [$"most periods of {selection.Name}{selection.Form.Table.WhereShown} are negative and count as 0. If they are issues, change the sign of scale."]
            : [];
        return new(values, SelectionReport.Of(selection, line, warnings));
    }

    /// <summary>Going on with the series' next row would put it beside another period of the table's other series.</summary>
    private static void RefuseGaps(Selection selection, PeriodSums sums)
    {
        var window = selection.Window;
        var gap = Enumerable.Range(0, window.Count).FirstOrDefault(slot => sums.CountAt(slot) == 0, -1);
        if (gap < 0)
            return;
        var periods = selection.Rows.Select(window.Calendar.PeriodOf).Where(period => period != TableCalendar.None).ToArray();
        var later = periods.Where(period => window.SlotOf(period) is var slot && (slot > gap || ~slot > gap)).Order().ToArray();
        var start = later.Length == 0 ? null : window.Calendar.StartOf(later[0]) is { } date ? Dates.Show(date) : window.Calendar.NameOf(later[0]);
        var otherwise = start is null ? gap == 0 ? "" : $", or lower periods to {gap}" : gap == 0 ? $", or start all series later with from: {start}" : "";
        var advice = selection.Form.Calendar.Missing is null ? "add missing: zero" : "only what the whole table lacks is skipped, so use missing: zero";
        throw selection.Table.Grid.Wrong(window.Calendar.LabelOf(window.PeriodAt(gap)), $"the table has {window.NameOf(gap)}, "
            + $"but no row for {selection.Name}{selection.Form.Table.WhereShown}; {advice} to count it as 0{otherwise}");
    }

    private sealed record Selected(double[] Values, SelectionReport Report);
}
