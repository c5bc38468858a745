using System.Globalization;

namespace SupplyChainAgents.Scenarios.Tables.Calendars;

/// <summary>Cuts time into periods, of which the one that holds the first date is 0.</summary>
/// <param name="PeriodOf">Negative before the first period.</param>
internal sealed record DateScale(Step Step, Func<DateTime, long> PeriodOf, Func<long, DateTime> StartOf)
{
    /// <summary>Whether a date must be the start of its period. A month may be named by any of its days.</summary>
    public bool IsExact { get; init; }

    /// <summary>Null if a period is named by its first day.</summary>
    public Func<DateTime, string>? Name { get; init; }

    public static long MonthNumber(DateTime date) => date.Year * 12L + date.Month - 1;

    /// <summary>Days, weeks from Monday, or calendar months, quarters or years.</summary>
    public static DateScale Per(TimeUnit unit, DateTime first) => unit switch
    {
        TimeUnit.Day => Days(1, first.Date) with { IsExact = false },
        TimeUnit.Week => Days(7, first.Date.AddDays(-(((int)first.DayOfWeek + 6) % 7))) with { IsExact = false },
        TimeUnit.Month => Months(1, first),
        TimeUnit.Quarter => Months(3, new(first.Year, first.Month - (first.Month - 1) % 3, 1)),
        _ => Months(12, new(first.Year, 1, 1)),
    };

    public static DateScale Days(long count, DateTime first) => Every(TimeSpan.FromDays(count), first) with { Step = Step.Of(TimeUnit.Day, count) };

    public static DateScale Every(TimeSpan span, DateTime first) =>
        new(Step.Within(span), date => Floor((date - first).Ticks, span.Ticks), period => Clamped(first.Ticks + span.Ticks * period)) { IsExact = true };

    public static DateScale Months(long count, DateTime first)
    {
        var origin = MonthNumber(first);
        DateTime StartOf(long period) => DateTime.MinValue.AddMonths((int)Math.Min(origin + period * count - 12, 9998 * 12));
        return new(Step.Of(TimeUnit.Month, count), date => Floor(MonthNumber(date) - origin, count), StartOf)
        {
            Name = date => (count, date.Month) switch
            {
                (12, 1) => $"{date.Year}",
                (3, 1 or 4 or 7 or 10) => $"{date.Year}-Q{date.Month / 3 + 1}",
                _ => $"{date.Year}-{date.Month:00}",
            },
        };
    }

    public static DateScale WorkingDays(DateTime first)
    {
        // Day 0 of the calendar is a Monday. A weekend counts with the Monday after it.
        static long Number(DateTime date) => date.Ticks / TimeSpan.TicksPerDay is var day ? day / 7 * 5 + Math.Min(day % 7, 5) : 0;
        static DateTime Day(long number) => DateTime.MinValue.AddDays(number / 5 * 7 + number % 5);
        return new(Step.WorkingDay, date => Number(date) - Number(first), period => Day(Number(first) + period));
    }

    /// <summary>A period for each of these ascending dates.</summary>
    public static DateScale Listed(Step step, DateTime[] dates)
    {
        var before = dates[0] - (dates[1] - dates[0]);
        long PeriodOf(DateTime date) => Array.BinarySearch(dates, date) is var at && at >= 0 ? at : date <= before ? -2 : ~at - 1;
        return new(step, PeriodOf, period => dates[Math.Clamp(period, 0, dates.Length - 1)]);
    }

    public static string WeekName(DateTime monday) => $"{ISOWeek.GetYear(monday)}-W{ISOWeek.GetWeekOfYear(monday):00}";

    private static DateTime Clamped(long ticks) => new(Math.Clamp(ticks, 0, DateTime.MaxValue.Ticks));

    private static long Floor(long value, long divisor) => (value - (value < 0 ? divisor - 1 : 0)) / divisor;
}
