using System.Globalization;
using System.Text.RegularExpressions;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>How a date of numbers alone is meant, unless it starts with a year of four digits.</summary>
internal enum DateOrder
{
    DayFirst,
    MonthFirst,
    YearFirst,
}

/// <summary>Reads dates without the machine's locale.</summary>
internal static partial class Dates
{
    private const int Longest = 48;

    // English, French, German and Spanish. Three letters or more of a name will do.
    private static readonly string[][] Months =
    [
        ["january", "janvier", "januar", "enero"], ["february", "février", "fevrier", "februar", "febrero"], ["march", "mars", "märz", "mrz", "marzo"],
        ["april", "avril", "abril"], ["may", "mai", "mayo"], ["june", "juin", "juni", "junio"], ["july", "juillet", "juli", "julio"],
        ["august", "août", "aout", "agosto"], ["september", "septembre", "septiembre"], ["october", "octobre", "oktober", "octubre"],
        ["november", "novembre", "noviembre"], ["december", "décembre", "decembre", "dezember", "diciembre"],
    ];

    public static string Show(DateTime date) => date.ToString(date.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    public static bool LooksLikeOne(string text) => (Parse(text, DateOrder.DayFirst) ?? Parse(text, DateOrder.MonthFirst)) is not null;

    /// <summary>The order in a pattern such as dd/MM/yyyy, %m/%d/%Y or dmy.</summary>
    public static DateOrder? OrderOf(string pattern) => pattern.ToLowerInvariant().FirstOrDefault(letter => letter is 'd' or 'm' or 'b' or 'y') switch
    {
        'd' => DateOrder.DayFirst,
        'm' or 'b' => DateOrder.MonthFirst,
        'y' => DateOrder.YearFirst,
        _ => null,
    };

    /// <summary>The order under which most cells are dates; null if no cell depends on it.</summary>
    public static DateOrder? OrderShownBy(Grid grid, IEnumerable<Cell> cells)
    {
        var differing = cells.DistinctBy(cell => cell.Text)
            .Select(cell => (Cell: cell, DayFirst: Parse(cell.Text, DateOrder.DayFirst), MonthFirst: Parse(cell.Text, DateOrder.MonthFirst)))
            .Where(date => date.DayFirst != date.MonthFirst)
            .ToList();
        if (differing.Count == 0)
            return null;
        var (dayFirst, monthFirst) = (differing.Count(date => date.MonthFirst is null), differing.Count(date => date.DayFirst is null));
        if (dayFirst + monthFirst > 0)
            return dayFirst >= monthFirst ? DateOrder.DayFirst : DateOrder.MonthFirst;
        var (cell, one, other) = differing[0];
        // Where dates are written with points, the day comes first.
        return cell.Text.Count('.') == 2
            ? DateOrder.DayFirst
            : throw grid.Wrong(cell, $"{Grid.Quote(cell)} could be {Show(one!.Value)} or {Show(other!.Value)}; "
                + "add date_format: dd/MM/yyyy for the first or date_format: MM/dd/yyyy for the second");
    }

    public static DateTime? Parse(string text, DateOrder order)
    {
        if (text.Length is < 5 or > Longest)
            return null;
        var time = TimeOnly.MinValue;
        if (text.Contains(':') && Time().Match(text) is { Success: true } clock)
        {
            if (!TimeOnly.TryParse(clock.Groups["time"].Value, CultureInfo.InvariantCulture, out time))
                return null;
            text = text[..clock.Index];
        }
        string[] parts = [.. Part().Matches(Filler().Replace(text.ToLowerInvariant(), " ")).Select(part => part.Value)];
        return Day(parts, order, text.Contains(',')) + time.ToTimeSpan();
    }

    private static DateTime? Day(string[] parts, DateOrder order, bool hasComma) => parts switch
    {
        [{ Length: 8 } all] when all[0] is '1' or '2' => Of(all[..4], all[4..6], all[6..]),
        [var year, "q" or "t", var quarter] when year.Length == 4 => Quarter(year, quarter),
        ["q" or "t", var quarter, var year] => Quarter(year, quarter),
        [{ Length: 4 } year, "w", var week] => Week(year, week),
        ["w" or "week" or "kw", var week, { Length: 4 } year] => Week(year, week),
        [{ Length: 4 } year, "m", var month] => Of(year, month, "1"),
        [var month, var year] when MonthNamed(month) > 0 => Of(year, month, "1"),
        [{ Length: 4 } year, var month] when !hasComma => Of(year, month, "1"),
        [var month, { Length: 4 } year] when !hasComma => Of(year, month, "1"),
        [var month, var day, var year] when MonthNamed(month) > 0 => Of(year, month, day),
        [var year, var month, var day] when year.Length == 4 || order == DateOrder.YearFirst => Of(year, month, day),
        [var day, var month, var year] when order == DateOrder.DayFirst || MonthNamed(month) > 0 => Of(year, month, day),
        [var month, var day, var year] => Of(year, month, day),
        _ => null,
    };

    private static DateTime? Of(string year, string month, string day) =>
        (Year(year), MonthNamed(month) is > 0 and var named ? named : Whole(month), Whole(day)) is ({ } y, >= 1 and <= 12 and var m, >= 1 and var d)
        && d <= DateTime.DaysInMonth(y, m)
            ? new(y, m, d)
            : null;

    private static DateTime? Quarter(string year, string quarter) => Whole(quarter) is >= 1 and <= 4 and var q ? Of(year, $"{3 * q - 2}", "1") : null;

    private static DateTime? Week(string year, string week) =>
        Year(year) is { } y && Whole(week) is >= 1 and var w && w <= ISOWeek.GetWeeksInYear(y) ? ISOWeek.ToDateTime(y, w, DayOfWeek.Monday) : null;

    private static int? Year(string text) => (text.Length, Whole(text)) switch
    {
        (2, >= 0 and var year) => year + (year < 70 ? 2000 : 1900),
        (4, >= 1800 and <= 2200 and var year) => year,
        _ => null,
    };

    private static int Whole(string text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value) ? value : -1;

    private static int MonthNamed(string word) =>
        word.Length < 3 || char.IsDigit(word[0]) ? 0 : Array.FindIndex(Months, names => names.Any(name => name.StartsWith(word, StringComparison.Ordinal))) + 1;

    [GeneratedRegex(@"[T\s]\s*(?<time>[0-9]{1,2}:[0-9]{2}(?::[0-9]{2}(?:\.[0-9]+)?)?(?:\s?[AaPp][Mm])?)\s?(?:Z|UTC|[-+][0-9]{2}:?[0-9]{2})?$")]
    private static partial Regex Time();

    [GeneratedRegex(@"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=[0-9])(?:st|nd|rd|th|er)\b|\b(?:de|of)\b|[年月日]")]
    private static partial Regex Filler();

    [GeneratedRegex(@"[0-9]+|\p{L}+")]
    private static partial Regex Part();
}
