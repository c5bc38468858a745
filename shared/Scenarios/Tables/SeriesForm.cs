using SupplyChainAgents.Scenarios.Reading;
using SupplyChainAgents.Scenarios.Tables.Calendars;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>What becomes of a period whose returns exceed its sales.</summary>
internal enum NegativePeriods
{
    Zero,

    /// <summary>It is 0, and the rest is taken off the periods after it.</summary>
    Carry,
}

/// <summary>The keys that choose series in a table.</summary>
/// <param name="Empty">The value of an empty cell; null if that is an error.</param>
internal sealed record SeriesForm(TableForm Table, string? Column, string? Row, TextList DateColumns, CalendarKeys Calendar, string? From, double? Empty)
{
    public double Scale { get; private init; }

    public NegativePeriods? Negative { get; private init; }

    /// <summary>It is a table of sales, which holds many series.</summary>
    public bool IsSales { get; init; }

    public string? BuyerColumn { get; init; }

    public string? ProductColumn { get; init; }

    /// <summary>The headings by which rows are chosen or told apart.</summary>
    public IEnumerable<string> NamingColumns => Table.Where.Select(condition => condition.Column).Append(BuyerColumn).Append(ProductColumn).OfType<string>();

    public static SeriesForm Read(Section form)
    {
        var table = TableForm.Read(form);
        var column = form.OptionalText("column");
        var row = form.OptionalText("row");
        if (column is not null && row is not null)
            form.Error("row", "give column if the periods run down, or row if they run across, but not both");
        var dateColumns = TextList.Read(form, "date_column");
        if (dateColumns.Count > 0 && row is not null)
            form.Error("date_column", "with row the periods run across and the header gives them; remove date_column, or give column instead of row");
        var scale = form.Number("scale", Allowed.Any, 1);
        if (scale == 0)
            form.Error("scale", "0 is not allowed; give a factor such as 0.001, or -1 for a table that has its issues as negative numbers");
        return new(table, column, row, dateColumns, ReadCalendarKeys(form), form.OptionalText("from"), form.OptionalNumber("empty", Allowed.Any))
        {
            Scale = scale,
            Negative = Choice<NegativePeriods>(form, "negative", "zero", "carry"),
        };
    }

    private static CalendarKeys ReadCalendarKeys(Section form)
    {
        var pattern = form.OptionalText("date_format");
        var format = pattern is null ? null : DateFormat.Of(pattern);
        if (pattern is not null && format is null)
            form.Error("date_format", $"found {Spelling.Quote(pattern)}; write it like dd/MM/yyyy, MM/dd/yyyy or yyyy-ww");
        return new(
            format,
            Choice<TimeUnit>(form, "per", "day", "week", "month", "quarter", "year"),
            Choice<MissingPeriods>(form, "missing", "zero", "skip"),
            form.OptionalChoice("repeated", ["sum"]) is not null);
    }

    private static T? Choice<T>(Section form, string key, params string[] words)
        where T : struct, Enum => form.OptionalChoice(key, words) is { } word ? Enum.Parse<T>(word, ignoreCase: true) : null;
}
