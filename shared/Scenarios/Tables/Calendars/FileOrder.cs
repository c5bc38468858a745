using System.Text.RegularExpressions;
using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Tables.Calendars;

/// <summary>
/// For a table without periods that are understood: each chosen entry is the next period. Nothing then shows a gap or a repeat, so the keys
/// for those are refused, and so are labels that speak against the order of the file.
/// </summary>
internal sealed partial class FileOrder : TableCalendar
{
    private readonly int[] _entries;

    /// <param name="labels">What the entries are called, if anything.</param>
    /// <param name="entries">Ascending.</param>
    /// <param name="areLabelsPeriods">The labels are known to name periods.</param>
    public FileOrder(Grid grid, TableColumn labels, int[] entries, bool areLabelsPeriods, CalendarKeys keys)
        : base(grid, labels)
    {
        _entries = entries;
        Present = [.. Enumerable.Range(0, entries.Length).Select(period => (long)period)];
        var unused = keys.Per is not null ? "per"
            : keys.SumsRepeats ? "repeated"
            : keys.Missing == MissingPeriods.Zero || (keys.Missing is not null && !areLabelsPeriods) ? "missing"
            : null;
        if (unused is not null)
        {
            throw areLabelsPeriods && labels.Values.Count > 1
                ? grid.Wrong(labels.Values[1], $"{unused} needs dates or period numbers, and {Grid.Quote(labels.Values[1])} is not understood as one; "
                    + "write the periods with their year, like 2026-01-31 or 2026-W05, or say how they are written with date_format")
                : grid.Wrong($"{unused} needs dates or period numbers, and the table has none that are understood; "
                    + $"name their column with date_column, or remove {unused} if the values stand in order, one for each period");
        }
        if (!areLabelsPeriods)
            return;
        CheckEachPeriodOnce();
        CheckAscending();
        if (labels.Values.Any(label => label.Text.Any(char.IsAsciiDigit)))
            Warnings.Add($"{Grid.Quote(labels.Values[1])} in {labels.Name} is no date with a year, so the periods are taken in the order of the file.");
    }

    public override long PeriodOf(int entry) => Array.BinarySearch(_entries, entry) is >= 0 and var period ? period : None;

    public override string NameOf(long period) => $"period {period + 1}";

    public override long Find(string from)
    {
        var codes = Labels.CodesOf(from).ToHashSet();
        return Array.FindIndex(_entries, entry => codes.Contains(Labels.Codes[entry])) is >= 0 and var period
            ? period
            : throw Grid.Wrong($"from: the table has no dates, and no period is called {Spelling.Quote(from)}; "
                + "name their column with date_column, or remove from");
    }

    /// <summary>A series that is filtered out of a longer table must have the table's periods, from the first and in their order.</summary>
    private void CheckEachPeriodOnce()
    {
        int[] all = [.. Enumerable.Range(1, Labels.Values.Count - 1).Where(code => !Totals.IsMentionedIn(Labels.Values[code]))];
        var isFiltered = _entries.Length < Labels.Codes.Count(all.ToHashSet().Contains);
        for (var at = 0; at < _entries.Length; at++)
        {
            var code = Labels.Codes[_entries[at]];
            var isRepeat = at > 0 && code != TableColumn.Empty && code == Labels.Codes[_entries[at - 1]];
            if (!isRepeat && !(isFiltered && code != all[at % all.Length]))
                continue;
            var fault = isRepeat ? "is repeated" : $"stands where {Grid.Quote(Labels.Values[all[at % all.Length]])} was due";
            throw Grid.Wrong(Labels.Values[code], $"{Grid.Quote(Labels.Values[code])} {fault}, and {Labels.Name} is not understood as dates; "
                + "write the periods like 2026-01-31 or 2026-W05, or choose one row for each with where");
        }
    }

    private void CheckAscending()
    {
        Cell[] labels = [.. _entries.Take(Limits.Periods).Select(entry => Labels.Values[Labels.Codes[entry]])];
        int[][] keys = [.. labels.Select(label => SortKey(label.Text))];
        int[] Backward(int[][] order) => [.. Enumerable.Range(1, Math.Max(0, order.Length - 1)).Where(at => GoesBack(order[at - 1], order[at]))];
        var backward = Backward(keys);
        // 29.01. and 05.02. have the day first.
        if (keys.All(key => key is [<= 31, <= 12]) && Labels.Values[^1].Text.Any(symbol => symbol is '.' or '/') && !Labels.Values[^1].Text.Any(char.IsLetter))
            backward = new[] { backward, Backward([.. keys.Select(key => new[] { key[1], key[0] })]) }.MinBy(found => found.Length)!;
        // Some labels go back now and then, such as the days of a month whose name is not understood.
        if (backward.Length * 4 >= keys.Length && backward.Length > 0)
        {
            throw Grid.Wrong(labels[backward[0]], $"{Grid.Quote(labels[backward[0]])} seems to come before {Grid.Quote(labels[backward[0] - 1])}, and "
                + $"{Labels.Name} is not understood as dates; write the periods like 2026-01-31 or 2026-W05, or say how they are written with date_format");
        }
    }

    private static bool GoesBack(int[] before, int[] after) =>
        before.Length == after.Length && after.AsSpan().SequenceCompareTo(before) < 0 && !(before[0] is 12 or 52 or 53 && after[0] == 1);

    /// <summary>The numbers in a label, with a year first and a named month second.</summary>
    private static int[] SortKey(string label)
    {
        int[] numbers = [.. Digits().Matches(label).Select(match => Dates.Whole(match.ValueSpan))];
        var months = Dates.Parts(label).Select(Dates.MonthNamed).Where(month => month > 0);
        return [.. numbers.Where(number => number > 1800), .. months, .. numbers.Where(number => number <= 1800)];
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
