namespace SupplyChainAgents.Scenarios.Tables.Calendars;

/// <summary>Finds the step that a table's dates keep to. Order lines keep to none, and need the key <c>per</c>.</summary>
internal static class DateSpacing
{
    public const string AddPer = "say which periods to add the rows up in, with per: day, per: week or per: month";

    /// <summary>With fewer dates, equal gaps between them may be chance.</summary>
    public const int EnoughToShowAStep = 5;

    private const int ShortestMonthGap = 26;

    /// <summary>Null if the dates show no step.</summary>
    /// <param name="dates">Ascending, different, and without times of day.</param>
    /// <param name="unit">What the labels name: days, or longer periods, for which the dates are the first days.</param>
    public static DateScale? OfDays(DateTime[] dates, TimeUnit unit, MissingPeriods? missing)
    {
        long[] days = [.. dates.Select(date => date.Ticks / TimeSpan.TicksPerDay)];
        long[] months = [.. dates.Select(DateScale.MonthNumber)];
        // Where gaps are expected, January and March do not show that a period is two months.
        var mayBeChance = missing == MissingPeriods.Zero && dates.Length < EnoughToShowAStep;
        if (unit == TimeUnit.Week)
            return DateScale.Days(mayBeChance || dates.Length == 1 ? 7 : Step.CommonDivisor(days), dates[0]) with { Name = DateScale.WeekName };
        if (unit != TimeUnit.Day)
        {
            var least = unit switch { TimeUnit.Year => 12, TimeUnit.Quarter => 3, _ => 1 };
            return DateScale.Months(mayBeChance ? least : Math.Max(least, Step.CommonDivisor(months)), dates[0]);
        }
        if (dates.Length == 1)
            return DateScale.Days(1, dates[0]) with { Step = Step.Unknown };
        if (AreMonths(dates, days, months))
            return Step.CommonDivisor(months) is var count && (count is 1 or 3 or 12 || !mayBeChance) ? DateScale.Months(count, dates[0]) : null;
        if (Step.Gaps(days).All(gap => gap is 28 or 35 or 42) && Step.Gaps(days).Distinct().Count() > 1 && dates.Length >= 4)
            return DateScale.Listed(new("fiscal period", Step.Gaps(days).Average() < 29.25 ? 13 : 12), dates);
        return InDays(dates, days, mayBeChance, missing == MissingPeriods.Skip);
    }

    /// <summary>Readings every hour or quarter of an hour, but not the moments at which orders came in. Null for those.</summary>
    /// <param name="times">Ascending and different.</param>
    public static DateScale? OfTimes(DateTime[] times, CalendarKeys keys)
    {
        long[] ticks = [.. times.Select(time => time.Ticks)];
        var (gap, share) = Step.Commonest(ticks);
        var filled = ticks.Length / ((double)(ticks[^1] - ticks[0]) / gap + 1);
        var isRegular = Step.CommonDivisor(ticks) == gap && (keys.Missing == MissingPeriods.Skip ? share > 0.5 : filled >= 0.75);
        var isLongEnough = gap >= 15 * TimeSpan.TicksPerMinute || keys is { SumsRepeats: false, Missing: null };
        return isRegular && isLongEnough ? DateScale.Every(new(gap), times[0]) : null;
    }

    private static bool AreMonths(DateTime[] dates, long[] days, long[] months)
    {
        if (Step.Gaps(days).Any(gap => gap < ShortestMonthGap) || Step.Gaps(months).Contains(0))
            return false;
        if (dates.All(date => date.Day == dates[0].Day) || dates.All(date => date.Day == DateTime.DaysInMonth(date.Year, date.Month)))
            return true;
        // The first or last working day of each month, or any one day in each.
        var isAtAnEnd = dates.All(date => date.Day <= 7) || dates.All(date => date.Day >= 22);
        return !Step.Gaps(days).All(gap => gap % 28 == 0) && (isAtAnEnd || Step.Gaps(months).All(gap => gap == 1));
    }

    private static DateScale? InDays(DateTime[] dates, long[] days, bool mayBeChance, bool skipsGaps)
    {
        var (commonest, share) = Step.Commonest(days);
        var divisor = Step.CommonDivisor(days);
        if (commonest == 1 && share >= 0.5 && dates.All(date => date.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday)))
        {
            // Monday to Wednesday does not show that weekends are closed.
            var spansAWeekend = days[^1] / 7 > days[0] / 7;
            return spansAWeekend ? DateScale.WorkingDays(dates[0]) : DateScale.Days(1, dates[0]);
        }
        if (commonest < 5 && Step.Gaps(days).Contains(1))
            return DateScale.Days(1, dates[0]);
        if (divisor == 7 || (divisor == commonest && !mayBeChance))
            return DateScale.Days(divisor, dates[0]);
        if (skipsGaps)
            return DateScale.Listed(share >= 0.75 ? Step.Of(TimeUnit.Day, commonest) : Step.Unknown, dates);
        // A stray date is then refused at its own cell, if its period is used.
        return share >= 0.75 && dates.Length >= EnoughToShowAStep ? DateScale.Days(commonest, dates[0]) : null;
    }
}
