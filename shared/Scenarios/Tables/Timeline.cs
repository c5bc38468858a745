using System.Globalization;
using System.Text.RegularExpressions;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>A period's value with the cell that says which period it is.</summary>
internal readonly record struct Labelled(Cell Label, Cell Value);

/// <summary>Puts values in the order of their dates or period numbers, and finds the repeated and the missing ones.</summary>
internal static partial class Timeline
{
    /// <summary>Whether most of these labels are dates. A bare number is one only as 20260131.</summary>
    public static bool AreDates(IEnumerable<Cell> labels) => Most(labels, IsDate);

    /// <summary>Whether these labels count periods: "Week 3", or "3" under a heading such as Week.</summary>
    public static bool AreNumbered(string heading, IEnumerable<Cell> labels) =>
        Most(labels, label => NumberOf(label.Text) is not null && (!char.IsAsciiDigit(label.Text[0]) || PeriodHeading().IsMatch(heading)));

    public static bool IsDate(Cell label) => Dates.LooksLikeOne(label.Text) && (!Numbers.LooksLikeOne(label) || NumericDate().IsMatch(label.Text));

    public static long? NumberOf(string label) =>
        Numbered().Match(label) is { Success: true } match ? long.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) : null;

    /// <summary>The cells of each period in date order. A period without a row has none.</summary>
    public static IEnumerable<Cell[]> ByDate(Grid grid, IReadOnlyList<Labelled> values, DateOrder order, SeriesForm form)
    {
        DateTime DateOf(Cell label) => Dates.Parse(label.Text, order)
            ?? throw grid.Wrong(label, $"{(label.IsEmpty ? "the date is missing" : $"{Grid.Quote(label)} is not a date like the others")}; "
                + "correct it, leave the row out with where, or say how dates are written with date_format");

        var dated = values.Select(value => (Date: DateOf(value.Label), Value: value)).OrderBy(value => value.Date).ToList();
        var (position, dateAt) = Scale([.. dated.Select(value => value.Date).Distinct()]);
        var start = 0;
        if (form.From is { } from)
        {
            var first = Dates.Parse(from, order) ?? Dates.Parse($"{from}-01", order) ?? throw grid.Wrong($"from: '{from}' is not a date; write it like 2026-01-31");
            start = dated.FindIndex(value => value.Date >= first);
            if (start < 0 || (start == 0 && position(dated[0].Date) - position(first) >= Step(dated.Select(value => position(value.Date)))))
                throw grid.Wrong($"from: {Dates.Show(first)} is outside the table, which runs from {Dates.Show(dated[0].Date)} to {Dates.Show(dated[^1].Date)}");
            // Starting from the date asked for shows up a row that is missing right there.
            var (step, found) = (Step(dated.Select(value => position(value.Date))), position(dated[start].Date));
            var expected = found - (found - position(first)) / step * step;
            return Walk(grid, [.. dated.Skip(start).Select(value => (position(value.Date), value.Value))], expected, step, dateAt, form);
        }
        (long At, Labelled)[] placed = [.. dated.Select(value => (position(value.Date), value.Value))];
        return Walk(grid, placed, placed[0].At, Step(placed.Select(value => value.At)), dateAt, form);
    }

    public static IEnumerable<Cell[]> ByNumber(Grid grid, IReadOnlyList<Labelled> values, string heading, SeriesForm form)
    {
        var (placed, offset, previous) = (new List<(long At, Labelled Value)>(), 0L, 0L);
        var numbers = values.Select(value => NumberOf(value.Label.Text)
            ?? throw grid.Wrong(value.Label, $"{Grid.Quote(value.Label)} is not a period like the others; correct it, or leave the row out with where")).ToArray();
        foreach (var (number, value) in numbers.Zip(values))
        {
            // Week 1 after week 52 is a new year, if the table does not start at 1: there it could be a second product.
            if (number == 1 && numbers[0] != 1 && previous is 4 or 12 or 52 or 53 && placed.Zip(placed.Skip(1)).All(pair => pair.First.At < pair.Second.At))
                offset += previous;
            placed.Add((offset + (previous = number), value));
        }
        placed = [.. placed.OrderBy(value => value.At)];
        var step = placed.Count > 3 ? Step(placed.Select(value => value.At)) : 1;
        if (form.From is { } from)
        {
            var start = placed.FindIndex(value => NumberOf(value.Value.Label.Text) == NumberOf(from));
            placed = start >= 0 ? placed[start..] : throw grid.Wrong($"from: there is no period '{from}'; this table numbers its periods and has no dates");
        }
        return Walk(grid, [.. placed], placed[0].At, step, at => $"{(heading.Length > 0 ? heading : "period")} {at}", form);
    }

    private static IEnumerable<Cell[]> Walk(Grid grid, (long At, Labelled Value)[] values, long expected, long step, Func<long, string> name, SeriesForm form)
    {
        foreach (var period in values.GroupBy(value => value.At, value => value.Value))
        {
            Labelled[] rows = [.. period];
            if (form.Missing != SeriesForm.Skip && (period.Key - expected) % step != 0)
                throw grid.Wrong(rows[0].Label, $"{Grid.Quote(rows[0].Label)} is out of step: {name(expected)} was due; correct it, or add missing: skip");
            for (; form.Missing != SeriesForm.Skip && expected < period.Key; expected += step)
            {
                yield return form.Missing == SeriesForm.Zero
                    ? []
                    : throw grid.Wrong(rows[0].Label, $"{name(expected)} is missing before {Grid.Quote(rows[0].Label)}; "
                        + "add it, or add missing: zero to count it as 0, or missing: skip to go on with the next");
            }
            if (rows.Length > 1 && !form.SumsRepeats)
            {
                throw grid.Wrong(rows[1].Label, $"{Grid.Quote(rows[1].Label)} is repeated from {rows[0].Label.Address}; "
                    + "remove one, choose rows with where: {COLUMN: VALUE}, or add them up with repeated: sum");
            }
            yield return [.. rows.Select(row => row.Value)];
            expected = period.Key + step;
        }
    }

    /// <summary>Counts time in the unit that the dates keep to: months, working days, or else seconds.</summary>
    private static (Func<DateTime, long> Position, Func<long, string> Name) Scale(DateTime[] dates)
    {
        double[] gaps = [.. dates.Zip(dates.Skip(1), (earlier, later) => (later - earlier).TotalDays)];
        if (gaps.All(days => days >= 26) && (dates.All(date => date.Day == dates[0].Day) || !gaps.All(days => days % 28 == 0)))
            return (date => date.Year * 12L + date.Month - 1, month => $"{month / 12}-{month % 12 + 1:00}");
        if (gaps.Count(days => days == 1) * 2 > gaps.Length && gaps.All(double.IsInteger) && dates.All(date => date.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday)))
        {
            // Day 0 of the calendar is a Monday.
            return (date => DateOnly.FromDateTime(date).DayNumber is var day ? day / 7 * 5 + Math.Min(day % 7, 5) : 0,
                day => Dates.Show(DateTime.MinValue.AddDays(day / 5 * 7 + day % 5)));
        }
        return (date => date.Ticks / TimeSpan.TicksPerSecond, second => Dates.Show(new(Math.Min(second * TimeSpan.TicksPerSecond, DateTime.MaxValue.Ticks))));
    }

    /// <summary>The commonest distance between neighbours; of equally common ones, the shortest.</summary>
    private static long Step(IEnumerable<long> positions) => positions.Zip(positions.Skip(1), (earlier, later) => later - earlier)
        .Where(distance => distance > 0)
        .CountBy(distance => distance)
        .DefaultIfEmpty(new(1, 1))
        .MaxBy(distance => (distance.Value, -distance.Key)).Key;

    private static bool Most(IEnumerable<Cell> labels, Func<Cell, bool> test) =>
        labels.Where(label => !label.IsEmpty).Take(50).ToArray() is { Length: > 0 } sample && sample.Count(test) * 2 > sample.Length;

    [GeneratedRegex(@"^(?:(?:p|t|w|m|d|s|q|wk|kw|period|week|month|day|semaine|woche)\.?[ _]?)?([0-9]{1,5})(?:[.,]0+)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Numbered();

    [GeneratedRegex(@"^(?:t|period|p[ée]riode|per[ií]odo|week|wk|semaine|woche|kw|semana|month|mois|monat|mes|day|jour|tag|quarter|year|année|jahr|date)"
        + @"[ _]?(?:no\.?|nr\.?|number|#)?$", RegexOptions.IgnoreCase)]
    private static partial Regex PeriodHeading();

    [GeneratedRegex(@"^(?:[0-9]{8}|[0-9]{2}\.20[0-9]{2})$")]
    private static partial Regex NumericDate();
}
