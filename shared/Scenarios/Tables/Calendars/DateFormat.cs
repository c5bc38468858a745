namespace SupplyChainAgents.Scenarios.Tables.Calendars;

/// <summary>What a pattern such as dd/MM/yyyy, yyyyww, MMM dd or %m/%d/%Y settles. Its separators do not matter.</summary>
/// <param name="Unit">The shortest unit that it has.</param>
internal sealed record DateFormat(DateOrder Order, TimeUnit Unit, bool HasYear)
{
    /// <summary>Null if it is no such pattern.</summary>
    public static DateFormat? Of(string pattern)
    {
        var letters = pattern.Replace("%V", "w").Replace("%U", "w").Replace("%G", "y").ToLowerInvariant().Replace('b', 'm');
        var unit = letters.Contains('d') ? TimeUnit.Day
            : letters.Contains('w') ? TimeUnit.Week
            : letters.Contains('q') ? TimeUnit.Quarter
            : letters.Contains('p') ? TimeUnit.Period
            : letters.Contains('m') ? TimeUnit.Month
            : TimeUnit.Year;
        DateOrder? order = letters.FirstOrDefault(letter => letter is 'd' or 'm' or 'w' or 'q' or 'y') switch
        {
            'd' => DateOrder.DayFirst,
            'm' or 'w' or 'q' => DateOrder.MonthFirst,
            'y' => DateOrder.YearFirst,
            _ => null,
        };
        return order is { } known ? new(known, unit, letters.Contains('y')) : null;
    }
}
