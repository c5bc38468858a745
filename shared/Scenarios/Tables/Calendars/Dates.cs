using System.Globalization;
using System.Text.RegularExpressions;

namespace SupplyChainAgents.Scenarios.Tables.Calendars;

/// <summary>How a date of numbers alone is meant, unless it starts with a year of four digits.</summary>
internal enum DateOrder
{
    DayFirst,
    MonthFirst,
    YearFirst,
}

/// <summary>A time of day as written.</summary>
/// <param name="Offset">From UTC; null if no zone is given.</param>
internal readonly record struct TimeOfDay(TimeSpan Time, TimeSpan? Offset);

/// <summary>Reads dates that name a day, without the machine's locale.</summary>
internal static partial class Dates
{
    public const int Longest = 48;

    /// <summary>A spreadsheet's day numbers for 1954 and 2119. Outside them a bare number is taken for no date.</summary>
    public const int LeastSerial = 20_000, MostSerial = 80_000;

    // English, French, German, Spanish, Italian, Portuguese and Dutch. Three letters or more of a name will do.
    private static readonly string[][] Months =
    [
        ["january", "janvier", "jänner", "enero", "gennaio", "janeiro", "januari"],
        ["february", "février", "fevrier", "febrero", "febbraio", "fevereiro", "februari"],
        ["march", "mars", "märz", "maerz", "mrz", "marzo", "março", "maart", "mrt"],
        ["april", "avril", "abril", "aprile"],
        ["may", "mayo", "maggio", "maio", "mei", "maj"],
        ["june", "juin", "junio", "giugno", "junho"],
        ["july", "juillet", "julio", "luglio", "julho"],
        ["august", "août", "aout", "agosto", "augustus"],
        ["september", "septembre", "septiembre", "settembre", "setembro"],
        ["october", "octobre", "oktober", "octubre", "ottobre", "outubro"],
        ["november", "novembre", "noviembre", "novembro"],
        ["december", "décembre", "decembre", "dezember", "diciembre", "dicembre", "dezembro"],
    ];

    public static IEnumerable<string> MonthNames => Months.SelectMany(names => names);

    /// <summary>As 2026-01-31, or 2026-01-31 14:30:00.</summary>
    public static string Show(DateTime date) => date.ToString("u", CultureInfo.InvariantCulture)[..(date.TimeOfDay == default ? 10 : 19)];

    public static DateTime? Parse(string text, DateOrder order) =>
        text.Length > Longest ? null : Day(Parts(WithoutTime(text, out var time)), order) + time.Time;

    /// <summary>The text before the time of day, or all of it.</summary>
    public static string WithoutTime(string text, out TimeOfDay time)
    {
        time = default;
        if (text.Length is 12 or 14 && !text.AsSpan().ContainsAnyExceptInRange('0', '9'))
            text = $"{text[..8]} {text[8..10]}:{text[10..12]}{(text.Length == 14 ? $":{text[12..]}" : "")}";
        var colon = text.IndexOf(':');
        var start = colon < 0 ? -1 : text.AsSpan(0, colon).LastIndexOfAny('T', ' ', '\u00A0');
        if (start < 0 || TimeOf(text.AsSpan(start + 1)) is not { } found)
            return text;
        time = found;
        return text[..start];
    }

    /// <summary>The numbers and words of a label, in lower case, without weekdays and words such as "of".</summary>
    public static string[] Parts(string text) => text.Length > 0 && !text.AsSpan().ContainsAnyExceptInRange('0', '9')
        ? [text]
        : [.. Part().Matches(Filler().Replace(Accents.Joined(text.ToLowerInvariant()), " ")).Select(part => part.Value)];

    public static DateTime? Day(string[] parts, DateOrder order) => parts switch
    {
        [{ Length: 8 } all] when order != DateOrder.YearFirst && Of(all[..4], all[4..6], all[6..]) is null => Day([all[..2], all[2..4], all[4..]], order),
        [{ Length: 8 } all] => Of(all[..4], all[4..6], all[6..]),
        [{ Length: 4 } year, "w", var week, var day] when Whole(day) is >= 1 and <= 7 => MondayOf(Year(year), Whole(week))?.AddDays(Whole(day) - 1),
        [var month, var day, var year] when MonthNamed(month) > 0 => Of(year, month, day),
        [var year, var month, var day] when year.Length == 4 || order == DateOrder.YearFirst => Of(year, month, day),
        [var day, var month, var year] when order == DateOrder.DayFirst || MonthNamed(month) > 0 => Of(year, month, day),
        [var month, var day, var year] => Of(year, month, day),
        _ => null,
    };

    /// <summary>Of an ISO week.</summary>
    public static DateTime? MondayOf(int? year, int week) =>
        year is { } known && week >= 1 && week <= ISOWeek.GetWeeksInYear(known) ? ISOWeek.ToDateTime(known, week, DayOfWeek.Monday) : null;

    /// <summary>A spreadsheet counts days from 1900, or on old Macs from 1904.</summary>
    public static DateTime? OfSerial(double days, bool countsFrom1904 = false) => days is >= 0 and < 2_000_000
        ? (countsFrom1904 ? new DateTime(1904, 1, 1) : new DateTime(1899, 12, 30)).AddTicks((long)Math.Round(days * 86_400) * TimeSpan.TicksPerSecond)
        : null;

    public static int? Year(string text) => (text.Length, Whole(text)) switch
    {
        (2, >= 0 and var year) => year + (year < 70 ? 2000 : 1900),
        (4, >= 1800 and <= 2200 and var year) => year,
        _ => null,
    };

    /// <summary>-1 for anything but digits.</summary>
    public static int Whole(ReadOnlySpan<char> text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value) ? value : -1;

    /// <summary>0 for any other word.</summary>
    public static int MonthNamed(string word) => word.Length < 3 || char.IsDigit(word[0])
        ? 0
        : Array.FindIndex(Months, names => names.Any(name => name.StartsWith(word, StringComparison.Ordinal))) + 1;

    private static DateTime? Of(string year, string month, string day)
    {
        var monthNumber = MonthNamed(month) is > 0 and var named ? named : month.Length <= 2 ? Whole(month) : -1;
        var dayNumber = day.Length <= 2 ? Whole(day) : -1;
        return Year(year) is { } known && monthNumber is >= 1 and <= 12 && dayNumber >= 1 && dayNumber <= DateTime.DaysInMonth(known, monthNumber)
            ? new(known, monthNumber, dayNumber)
            : null;
    }

    // Without a regular expression, since order lines can have a million different times.
    private static TimeOfDay? TimeOf(ReadOnlySpan<char> text)
    {
        TimeSpan? offset = null;
        if (text.EndsWith("Z") || text.EndsWith("UTC") || text.EndsWith("GMT"))
        {
            offset = TimeSpan.Zero;
            text = text[..^(text[^1] == 'Z' ? 1 : 3)];
        }
        else if (text.LastIndexOfAny('+', '-') is > 0 and var sign)
        {
            var zone = text[(sign + 1)..];
            var hours = zone.Length is 2 or 4 or 5 ? Whole(zone[..2]) : -1;
            var minutes = zone.Length > 2 ? Whole(zone[^2..]) : 0;
            if (hours < 0 || minutes < 0)
                return null;
            offset = new TimeSpan(hours, minutes, 0) * (text[sign] == '-' ? -1 : 1);
            text = text[..sign];
        }
        if (text is [_, _, ':', _, _, ':', _, _] && Whole(text[..2]) is >= 0 and < 24 and var hour
            && Whole(text[3..5]) is >= 0 and < 60 and var minute && Whole(text[6..]) is >= 0 and < 60 and var second)
            return new(new(hour, minute, second), offset);
        return TimeOnly.TryParse(text.TrimEnd(), CultureInfo.InvariantCulture, out var time) ? new(time.ToTimeSpan(), offset) : null;
    }

    [GeneratedRegex(@"^(?:mon(?!th|at)|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=[0-9])(?:st|nd|rd|th|er)\b|\b(?:de|of)\b|[年月日]")]
    private static partial Regex Filler();

    [GeneratedRegex(@"[0-9]+|\p{L}+")]
    private static partial Regex Part();
}
