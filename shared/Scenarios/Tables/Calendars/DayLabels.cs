namespace SupplyChainAgents.Scenarios.Tables.Calendars;

/// <summary>Reads labels that name a day, with or without a time.</summary>
internal static class DayLabels
{
    public static TableCalendar? Read(Grid grid, TableColumn labels, CalendarKeys keys, bool areSerials)
    {
        DateTime? OfSerial(string text) => areSerials && PeriodLabel.SerialOf(text) is { } serial ? Dates.OfSerial(serial) : null;

        // A million times of day have only a few hundred days between them.
        var days = new OrderedDictionary<string, Day>();
        var dayOf = new Day?[labels.Values.Count];
        var times = new TimeOfDay[labels.Values.Count];
        for (var code = 1; code < dayOf.Length; code++)
        {
            var cell = labels.Values[code];
            if (cell.Text.Length > Dates.Longest || OfSerial(cell.Text) is not null)
                continue;
            var text = Dates.WithoutTime(PeriodLabel.WholeNumber(cell.Text), out times[code]);
            if (!days.TryGetValue(text, out dayOf[code]))
                days.Add(text, dayOf[code] = new(cell, PartsOf(text, keys.Format)));
        }
        var order = keys.Format?.Order ?? OrderShownBy(grid, days.Values, keys);
        var read = days.Values.ToDictionary(day => day, day => Dates.Day(day.Parts, order ?? DateOrder.DayFirst));
        DateTime?[] dates = [.. dayOf.Select((day, code) => day is null ? OfSerial(labels.Values[code].Text) : read[day] + times[code].Time)];
        if (dates.All(date => date is null))
            return null;

        var how = areSerials ? "a spreadsheet's day numbers" : order switch
        {
            DateOrder.DayFirst => "day first",
            DateOrder.MonthFirst => "month first",
            _ => "",
        };
        if (AreLocalMidnights(dates, times))
        {
            dates = Array.ConvertAll(dates, date => date?.AddHours(2).Date);
            how = "midnights east of Greenwich, written in UTC";
        }
        else if (keys.Per is null)
        {
            KeepOneZone(dates, times);
        }
        return new DatedCalendar(grid, labels, dates, TimeUnit.Day, keys, from => OfSerial(from) ?? From(grid, from, order)) { How = how };
    }

    /// <summary>The first day of what the key <c>from</c> names.</summary>
    /// <param name="order">Null if the table does not show one.</param>
    public static DateTime? From(Grid grid, string from, DateOrder? order)
    {
        var date = Dates.Parse(from, order ?? DateOrder.DayFirst);
        if (order is null && from.Count('.') != 2 && Dates.Parse(from, DateOrder.MonthFirst) is { } other && other != date)
            return date is null ? other : throw grid.Wrong($"from: {from} could be {Dates.Show(date.Value)} or {Dates.Show(other)}; write it as one of those");
        return date ?? CalendarReader.WithYear(PeriodLabel.Of(from)) switch
        {
            { Kind: LabelKind.Year, IsFiscal: false } label => new DateTime(label.Year, 1, 1),
            { Kind: LabelKind.PartOfYear, IsFiscal: false, Unit: TimeUnit.Unknown } label => YearPartLabels.StartOf(label, TimeUnit.Month),
            { Kind: LabelKind.PartOfYear, IsFiscal: false } label => YearPartLabels.StartOf(label, label.Unit),
            _ => null,
        };
    }

    private static string[] PartsOf(string text, DateFormat? format) => Dates.Parts(text) switch
    {
        [{ Length: 6 } all] when format is not null => [all[..2], all[2..4], all[4..]],
        [{ Length: 8 } all] when format is { Order: not DateOrder.YearFirst } && Dates.Day([all[..2], all[2..4], all[4..]], format.Order) is not null =>
            [all[..2], all[2..4], all[4..]],
        var parts => parts,
    };

    /// <summary>The order under which most labels are dates; null if none depends on it.</summary>
    private static DateOrder? OrderShownBy(Grid grid, IReadOnlyCollection<Day> days, CalendarKeys keys)
    {
        var differing = days
            .Select(day => (day.Cell, DayFirst: Dates.Day(day.Parts, DateOrder.DayFirst), MonthFirst: Dates.Day(day.Parts, DateOrder.MonthFirst)))
            .Where(date => date.DayFirst != date.MonthFirst)
            .ToList();
        var onlyDayFirst = differing.Count(date => date.MonthFirst is null);
        var onlyMonthFirst = differing.Count(date => date.DayFirst is null);
        var order = onlyDayFirst >= onlyMonthFirst ? DateOrder.DayFirst : DateOrder.MonthFirst;
        // 31/12/22 and 31/12/23 give the same series as years or as days, unless periods are added up or filled in.
        var isSameEitherWay = keys is { Per: null, Missing: null } && days.All(day => !day.Cell.Text.Contains('-'))
            && days.DistinctBy(day => string.Join(' ', day.Parts.Take(2))).Count() == 1;
        if (!isSameEitherWay)
            RefuseIfYearCouldBeFirst(grid, days, order);
        if (differing.Count == 0)
            return null;
        var (cell, one, other) = differing[0];
        // Where dates are written with points, the day comes first.
        return onlyDayFirst + onlyMonthFirst > 0 || Dates.WithoutTime(cell.Text, out _).Count('.') == 2
            ? order
            : throw grid.Wrong(cell, $"{Grid.Quote(cell)} could be {Dates.Show(one!.Value)} or {Dates.Show(other!.Value)}; "
                + "add date_format: dd/MM/yyyy for the first or date_format: MM/dd/yyyy for the second");
    }

    /// <summary>24-01-15 and 24-01-16 are more likely neighbours than a year apart.</summary>
    private static void RefuseIfYearCouldBeFirst(Grid grid, IReadOnlyCollection<Day> days, DateOrder order)
    {
        Day[] brief = [.. days.Where(day => day.Parts is [{ Length: 2 }, _, { Length: 2 }] && Dates.Day(day.Parts, order) is not null)];
        DateTime?[] yearLast = [.. brief.Select(day => Dates.Day(day.Parts, order))];
        DateTime?[] yearFirst = [.. brief.Select(day => Dates.Day(day.Parts, DateOrder.YearFirst))];
        if (yearFirst.Contains(null) || !((yearFirst.Max() - yearFirst.Min()) * 2 < yearLast.Max() - yearLast.Min()))
            return;
        throw grid.Wrong(brief[0].Cell, $"{Grid.Quote(brief[0].Cell)} could start or end with its year; "
            + "add date_format: yy/MM/dd, date_format: dd/MM/yy or date_format: MM/dd/yy");
    }

    /// <summary>A system that stores days in UTC writes 23:00 of the day before in winter, and 22:00 in summer.</summary>
    private static bool AreLocalMidnights(DateTime?[] dates, TimeOfDay[] times)
    {
        TimeOfDay[] distinct = [.. times.Where((_, code) => dates[code] is not null).Distinct().Take(3)];
        double[] hours = [.. distinct.Select(time => time.Time.TotalHours).Order()];
        return distinct.All(time => time.Offset == TimeSpan.Zero) && hours is [22] or [23] or [22, 23] or [0, 23];
    }

    /// <summary>Hours are evenly spaced across a change to summer time only on one clock. Whole days stay as they are written.</summary>
    private static void KeepOneZone(DateTime?[] dates, TimeOfDay[] times)
    {
        int[] zoned = [.. Enumerable.Range(0, dates.Length).Where(code => dates[code] is not null && times[code].Offset is not null)];
        if (zoned.DistinctBy(code => dates[code]!.Value.Date).Count() == zoned.Length)
            return;
        var zone = times[zoned.MinBy(code => dates[code])].Offset;
        foreach (var code in zoned)
            dates[code] += zone - times[code].Offset;
    }

    private sealed class Day(Cell cell, string[] parts)
    {
        public Cell Cell => cell;

        public string[] Parts => parts;
    }
}
