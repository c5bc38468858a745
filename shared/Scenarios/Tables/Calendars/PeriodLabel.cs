using System.Globalization;
using System.Text.RegularExpressions;

namespace SupplyChainAgents.Scenarios.Tables.Calendars;

/// <summary>From the shortest to the longest.</summary>
internal enum TimeUnit
{
    Unknown,
    Day,
    Week,

    /// <summary>A fiscal period, of which a year has 12 or 13.</summary>
    Period,
    Month,
    Quarter,
    Year,
}

internal enum LabelKind
{
    /// <summary>A day, with or without a time.</summary>
    Date,

    /// <summary>A spreadsheet's number for a day: 45292.</summary>
    Serial,

    /// <summary>2024-W05, Jan 2024, 202401, FY24 P3.</summary>
    PartOfYear,

    /// <summary>Jan 15, which is a day without a year or a month of 2015.</summary>
    MonthAndNumber,
    Year,

    /// <summary>3, W3 or Mar, with no year.</summary>
    Number,
}

/// <summary>What one cell says about its period. What it leaves open, the other cells and the heading settle.</summary>
/// <param name="Number">Within the year, or counted from the table's start.</param>
/// <param name="Year">For <see cref="LabelKind.MonthAndNumber"/> the number as written.</param>
internal readonly partial record struct PeriodLabel(LabelKind Kind, TimeUnit Unit, int Year = 0, int Number = 0)
{
    public bool IsFiscal { get; init; }

    /// <summary>The month is given by its name.</summary>
    public bool IsNamed { get; init; }

    /// <summary>It has no letters.</summary>
    public bool IsDigits { get; init; }

    /// <summary>An invoice number or an amount could be written the same.</summary>
    public bool CouldBeCode { get; init; }

    public bool HasYear => Kind is LabelKind.Date or LabelKind.Serial or LabelKind.PartOfYear or LabelKind.MonthAndNumber;

    /// <summary>Null if the text names no period.</summary>
    /// <param name="heading">Some numbers are periods only under a heading that says so.</param>
    public static PeriodLabel? Of(string text, Heading? heading = null, DateFormat? format = null)
    {
        if (text.Length is 0 or > Dates.Longest || text[0] is '-' or '+' or '−' or '(')
            return null;
        if (heading is { NamesTime: true, IsMeasure: false } && SerialOf(text) is not null && heading.Unit != TimeUnit.Quarter)
            return new(LabelKind.Serial, TimeUnit.Day) { IsDigits = true, CouldBeCode = true };
        var day = Dates.WithoutTime(WholeNumber(text), out _);
        var parts = Dates.Parts(day);
        var isDigits = !day.Any(char.IsLetter);
        var label = parts is [var digits] && digits.Length == day.Length && isDigits ? OfDigits(digits, heading, format)
            : Numbers.LooksLikeOne(new(day, 0, 0)) && !(parts is [{ Length: 4 }, _] or [_, { Length: 4 }] && day.Contains('.')) ? null
            : OfParts(parts, format);
        return label is { } found ? found with { IsDigits = isDigits } : null;
    }

    public static double? SerialOf(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var days)
        && days is >= Dates.LeastSerial and <= Dates.MostSerial
            ? days
            : null;

    /// <summary>2024, FY24, or 2023/24, which counts as its first year.</summary>
    public static int? YearOf(string text) => Dates.Parts(WholeNumber(text)) switch
    {
        [var year] => Dates.Year(year),
        ["fy" or "gj" or "cy", var year] => Dates.Year(year),
        [var year, var next] when IsYearAfter(year, next) => Dates.Year(year),
        ["fy" or "gj", var year, var next] when IsYearAfter(year, next) => Dates.Year(year),
        _ => null,
    };

    /// <summary>3.0 as 3, the way a program writes whole numbers in a column that has gaps.</summary>
    public static string WholeNumber(string text) =>
        text is [_, .., '0'] && text.Length <= 16 && NoFraction().Match(text) is { Success: true } match ? match.Groups[1].Value : text;

    private static PeriodLabel? OfDigits(string digits, Heading? heading, DateFormat? format)
    {
        var unit = format?.Unit ?? heading?.Unit ?? TimeUnit.Unknown;
        var isYearLast = format is { Order: not DateOrder.YearFirst }
            || (heading is { IsPeriod: true } && digits.Length > 4 && Dates.Year(digits[..4]) is null);
        PeriodLabel? label = digits.Length switch
        {
            8 when Dates.Day([digits], DateOrder.YearFirst) is not null => new(LabelKind.Date, TimeUnit.Day),
            8 when (format is not null || heading is { NamesTime: true }) && IsDay([digits]) => new(LabelKind.Date, TimeUnit.Day),
            6 when format?.Unit == TimeUnit.Day => new(LabelKind.Date, TimeUnit.Day),
            6 when isYearLast => PartOf(digits[2..], digits[..2], TimeUnit.Unknown),
            6 => PartOf(digits[..4], digits[4..], TimeUnit.Unknown),
            7 => PartOf(digits[..4], digits[4..], unit == TimeUnit.Day ? TimeUnit.Day : TimeUnit.Period),
            5 when unit is not (TimeUnit.Unknown or TimeUnit.Day) && Dates.Year(digits[..4]) is not null => PartOf(digits[..4], digits[4..], unit),
            4 when format is { HasYear: true, Unit: not (TimeUnit.Year or TimeUnit.Day) } =>
                isYearLast ? PartOf(digits[2..], digits[..2], unit) : PartOf(digits[..2], digits[2..], unit),
            4 when unit is TimeUnit.Year or TimeUnit.Unknown && Dates.Year(digits) is { } year => new(LabelKind.Year, TimeUnit.Year, year),
            <= 5 => new(LabelKind.Number, TimeUnit.Unknown, Number: Dates.Whole(digits)),
            _ => null,
        };
        return label is { } found ? found with { CouldBeCode = true } : null;
    }

    private static PeriodLabel? OfParts(string[] parts, DateFormat? format) => parts switch
    {
        ["fy" or "gj", var year, var next, .. var rest] when IsYearAfter(year, next) => OfParts(["fy", year, .. rest], format),
        [var year, var next, var word, _] when IsYearAfter(year, next) && UnitOf(word) > 0 => OfParts(["fy", year, .. parts[2..]], format),
        ["fy" or "gj", var year] when Dates.Year(year) is { } known => new(LabelKind.Year, TimeUnit.Year, known) { IsFiscal = true },
        ["fy" or "gj", var year, .. var rest] => Fiscal(year, rest),
        [.. var rest, "fy" or "gj", var year] => Fiscal(year, rest),
        [var month] when Dates.MonthNamed(month) is > 0 and var number => new(LabelKind.Number, TimeUnit.Month, Number: number) { IsNamed = true },
        [var word, var number] when UnitOf(word) is { } unit && number.Length <= 5 && Dates.Whole(number) >= 0 =>
            new(LabelKind.Number, unit, Number: Dates.Whole(number)),
        [var month, var number] when Dates.MonthNamed(month) > 0 => WithMonth(month, number),
        [var number, var month] when Dates.MonthNamed(month) > 0 => WithMonth(month, number),
        [{ Length: 4 } year, var number] => Code(PartOf(year, number, number.Length == 3 ? TimeUnit.Period : TimeUnit.Unknown)),
        [var number, { Length: 4 } year] => Code(PartOf(year, number, number.Length == 3 ? TimeUnit.Period : TimeUnit.Unknown)),
        [var one, var other] when format is { HasYear: true, Unit: not TimeUnit.Day } =>
            format.Order == DateOrder.YearFirst ? PartOf(one, other, format.Unit) : PartOf(other, one, format.Unit),
        [{ Length: 1 } quarter, "q" or "t", var year] => PartOf(year, quarter, TimeUnit.Quarter),
        [var year, var word, var number] when UnitInYear(word, number) is { } unit => PartOf(year, number, unit),
        [var word, var number, var year] when UnitInYear(word, number) is { } unit => PartOf(year, number, unit),
        _ => IsDay(parts) ? new(LabelKind.Date, TimeUnit.Day) : null,
    };

    private static bool IsDay(string[] parts) =>
        (Dates.Day(parts, DateOrder.DayFirst) ?? Dates.Day(parts, DateOrder.MonthFirst) ?? Dates.Day(parts, DateOrder.YearFirst)) is not null;

    private static bool IsYearAfter(string year, string next) => Dates.Year(year) is { } first && Dates.Year(next) == first + 1;

    private static PeriodLabel? Code(PeriodLabel? label) => label is { } found ? found with { CouldBeCode = true } : null;

    private static PeriodLabel? Fiscal(string year, string[] rest) =>
        Dates.Year(year) is { } known && !rest.Contains("fy") && OfParts([$"{known}", .. rest], null) is { Kind: LabelKind.PartOfYear } label
            ? label with { IsFiscal = true, CouldBeCode = false }
            : null;

    private static PeriodLabel? WithMonth(string month, string number) => (number.Length, Dates.Year(number)) switch
    {
        (4, { } year) => new(LabelKind.PartOfYear, TimeUnit.Month, year, Dates.MonthNamed(month)) { IsNamed = true },
        (1 or 2, _) when Dates.Whole(number) >= 0 =>
            new(LabelKind.MonthAndNumber, TimeUnit.Month, Dates.Whole(number), Dates.MonthNamed(month)) { IsNamed = true },
        _ => null,
    };

    private static PeriodLabel? PartOf(string year, string number, TimeUnit unit)
    {
        var most = unit switch { TimeUnit.Day => 366, TimeUnit.Month => 12, TimeUnit.Quarter => 4, _ => 54 };
        return Dates.Year(year) is { } known && number.Length <= 3 && Dates.Whole(number) is >= 0 and var value && value <= most
            ? new(LabelKind.PartOfYear, unit, known, value)
            : null;
    }

    // T1 2024 is a quarter in French and Spanish, and S05 2024 a week; but S1 2024 may be half a year.
    private static TimeUnit? UnitInYear(string word, string number) => word switch
    {
        "t" => TimeUnit.Quarter,
        "s" => number.Length == 2 ? TimeUnit.Week : null,
        _ => UnitOf(word),
    };

    private static TimeUnit? UnitOf(string word) => word switch
    {
        "d" or "day" or "tag" or "jour" => TimeUnit.Day,
        "w" or "wk" or "ww" or "cw" or "kw" or "week" or "woche" or "semaine" or "semana" or "sem" => TimeUnit.Week,
        "p" or "per" or "period" or "periode" or "période" => TimeUnit.Period,
        "m" or "month" or "monat" or "mois" or "mes" => TimeUnit.Month,
        "q" or "qtr" or "quarter" or "quartal" or "trimestre" => TimeUnit.Quarter,
        "t" or "s" => TimeUnit.Unknown,
        _ => null,
    };

    [GeneratedRegex(@"^([0-9]+)[.,]0+$")]
    private static partial Regex NoFraction();
}
