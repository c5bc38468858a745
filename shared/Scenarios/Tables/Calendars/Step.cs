namespace SupplyChainAgents.Scenarios.Tables.Calendars;

/// <summary>The length of a period.</summary>
/// <param name="Name">Such as week, or 2 weeks.</param>
/// <param name="InYear">How many a year has; null if that is unknown.</param>
internal sealed record Step(string Name, double? InYear)
{
    private const double DaysInYear = 365.25;

    public static Step Unknown { get; } = new("period", null);

    public static Step WorkingDay { get; } = new("working day", 261);

    public static Step Of(TimeUnit unit, long count = 1) => (unit, count) switch
    {
        (TimeUnit.Day, _) when count % 7 == 0 => Of(TimeUnit.Week, count / 7),
        (TimeUnit.Day, _) => new(Counted(count, "day"), DaysInYear / count),
        (TimeUnit.Week, _) => new(Counted(count, "week"), DaysInYear / 7 / count),
        (TimeUnit.Month, 3) => Of(TimeUnit.Quarter),
        (TimeUnit.Month, _) when count % 12 == 0 => Of(TimeUnit.Year, count / 12),
        (TimeUnit.Month, _) => new(Counted(count, "month"), 12.0 / count),
        (TimeUnit.Quarter, _) => new(Counted(count, "quarter"), 4.0 / count),
        (TimeUnit.Year, _) => new(Counted(count, "year"), 1.0 / count),
        _ => new(Counted(count, "period"), null),
    };

    public static Step Within(TimeSpan span) => new(
        span.Ticks % TimeSpan.TicksPerHour == 0 ? Counted((long)span.TotalHours, "hour")
        : span.Ticks % TimeSpan.TicksPerMinute == 0 ? Counted((long)span.TotalMinutes, "minute")
        : $"{span.TotalSeconds} s",
        DaysInYear / span.TotalDays);

    public static string Word(TimeUnit unit) => unit.ToString().ToLowerInvariant();

    /// <summary>The largest distance of which all gaps between these ascending positions are multiples; 1 for a single position.</summary>
    public static long CommonDivisor(IReadOnlyList<long> positions)
    {
        var divisor = 0L;
        foreach (var gap in Gaps(positions))
        {
            for (var rest = gap; rest != 0;)
                (divisor, rest) = (rest, divisor % rest);
        }
        return Math.Max(1, divisor);
    }

    /// <summary>The commonest gap between these ascending positions and its share of all gaps; of equally common ones, the shortest.</summary>
    public static (long Gap, double Share) Commonest(IReadOnlyList<long> positions)
    {
        var (gap, count) = Gaps(positions).CountBy(gap => gap).DefaultIfEmpty(new(1, 1)).MaxBy(gap => (gap.Value, -gap.Key));
        return (gap, (double)count / Math.Max(1, positions.Count - 1));
    }

    public static IEnumerable<long> Gaps(IReadOnlyList<long> positions) => positions.Zip(positions.Skip(1), (earlier, later) => later - earlier);

    private static string Counted(long count, string word) => count == 1 ? word : $"{count} {word}s";
}
