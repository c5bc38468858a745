using SupplyChainAgents.Scenarios.Tables.Calendars;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>The periods of a calendar that a scenario uses. A slot is a period's place among them, counted from 0.</summary>
internal sealed class PeriodWindow
{
    private readonly long[] _periods;

    /// <param name="scope">The periods that have rows, less those that <c>where</c> rules out by their year, month or the like.</param>
    /// <param name="count">Null for all.</param>
    /// <param name="name">Of the series, for errors.</param>
    public PeriodWindow(TableCalendar calendar, long[] scope, SeriesForm form, int? count, string name)
    {
        Calendar = calendar;
        var start = form.From is { } from ? calendar.Find(from) : scope.FirstOrDefault();
        _periods = [.. PeriodsFrom(start, scope, form.Calendar).Take(count ?? Limits.Periods + 1)];
        Warnings = _periods.Length == 0 ? [] : [.. calendar.Warnings, .. calendar.Review(_periods[0], _periods[^1], form.From)];
        if (form.Calendar is { Missing: null, Per: null })
            RefuseGaps();
        if (_periods.Length < (count ?? 1))
        {
            var range = _periods.Length == 0 || calendar is FileOrder ? "" : $" ({NameOf(0)} to {NameOf(Count - 1)})";
            throw calendar.Grid.Wrong($"{name} has {_periods.Length} values{(form.From is null ? "" : $" from {form.From} on")}{range}"
                + (count is null ? "" : $" but periods is {count}; add values or lower periods"));
        }
        if (_periods.Length > Limits.Periods)
            throw calendar.Grid.Wrong($"the table has more than the limit of {Limits.Periods:N0} periods; add periods, or make them longer with per");
    }

    public TableCalendar Calendar { get; }

    public int Count => _periods.Length;

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Negative for a period that is not used.</summary>
    public int SlotOf(long period) => Array.BinarySearch(_periods, period);

    public long PeriodAt(int slot) => _periods[slot];

    public string NameOf(int slot) => Calendar.NameOf(_periods[slot]);

    public DateTime? StartOf(int slot) => Calendar.StartOf(_periods[slot]);

    public bool HasEntry(int slot) => Array.BinarySearch(Calendar.Present, _periods[slot]) >= 0;

    private IEnumerable<long> PeriodsFrom(long start, long[] scope, CalendarKeys keys)
    {
        for (var at = 0; at < scope.Length; at++)
        {
            // A gap that the table itself does not have was made by where, and is meant.
            var isGap = at > 0 && keys.Missing != MissingPeriods.Skip
                && Array.BinarySearch(Calendar.Present, scope[at]) == Array.BinarySearch(Calendar.Present, scope[at - 1]) + 1;
            for (var period = Math.Max(start, isGap ? scope[at - 1] + 1 : scope[at]); period <= scope[at]; period++)
                yield return period;
        }
    }

    private void RefuseGaps()
    {
        foreach (var slot in Enumerable.Range(0, Count).Where(slot => !HasEntry(slot)))
        {
            var next = Calendar.LabelOf(Calendar.Present.First(period => period > _periods[slot]));
            var longer = Calendar.Step.InYear is > 200 and < 400 ? ", or per: week or per: month for longer periods" : "";
            throw Calendar.Grid.Wrong(next, $"{NameOf(slot)} is missing before {Grid.Quote(next)}; "
                + $"add it, or add missing: zero to count it as 0, or missing: skip to go on with the next{longer}");
        }
    }
}
