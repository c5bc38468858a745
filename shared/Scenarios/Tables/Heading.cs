using System.Text.RegularExpressions;
using SupplyChainAgents.Scenarios.Tables.Calendars;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>What a column's heading says about its cells, in English, French, German or Spanish.</summary>
/// <param name="Unit">The shortest unit of time that it names.</param>
/// <param name="NamesTime">It has a word such as date or week anywhere.</param>
/// <param name="IsPeriod">It names a period and nothing else, so that plain numbers under it count periods: Week no., but not Sales per week.</param>
/// <param name="IsCode">It names things: invoices, stores, products.</param>
/// <param name="IsMeasure">It names a quantity, a price or a statistic.</param>
/// <param name="IsBookkeeping">It says when the row was changed or exported.</param>
internal sealed partial record Heading(TimeUnit Unit, bool NamesTime, bool IsPeriod, bool IsFiscal, bool IsCode, bool IsMeasure, bool IsBookkeeping)
{
    private static readonly (TimeUnit Unit, HashSet<string> Words)[] Units =
    [
        (TimeUnit.Day, Set("day jour tag dia día calday yyyymmdd")),
        (TimeUnit.Week, Set("week wk cw ww kw semaine woche kalenderwoche semana yearweek yrwk calweek isoweek weeknum weekno yyyyww")),
        (TimeUnit.Month, Set("month mth mois monat kalendermonat mes yearmonth calmonth yyyymm ym")),
        (TimeUnit.Period, Set("period période periode periodo período buchungsperiode fiscper poper")),
        (TimeUnit.Quarter, Set("quarter qtr quartal trimestre")),
        (TimeUnit.Year, Set("year yr fy année annee jahr año ano kalenderjahr geschäftsjahr gjahr exercice ejercicio")),
    ];

    private static readonly HashSet<string> DateWords = Set("date dates datum fecha ds dt datetime timestamp time budat");
    private static readonly HashSet<string> FiscalWords = Set("fiscal fisc financial fy geschäftsjahr gjahr exercice ejercicio fiscper poper accounting");
    private static readonly HashSet<string> Numbering = Set("no nr number num id index key code name of the de du in iso start end starting ending beginning");
    private static readonly HashSet<string> Qualifiers = Set("calendar cal sales order delivery ship posting invoice plan planning reporting retail time");
    private static readonly HashSet<string> BookkeepingWords = Set("updated modified changed exported export extracted printed loaded refreshed");

    private static readonly HashSet<string> CodeWords = Set(
        "invoice order document doc receipt ticket ref reference id no nr number code sku ean upc item article artikel material product produit producto "
        + "part model name store shop site plant branch outlet warehouse depot customer client buyer kunde filiale magasin tienda region batch lot serial "
        + "account supplier vendor facture factura rechnung beleg auftrag po");

    private static readonly HashSet<string> MeasureWords = Set(
        "qty quantity quantité menge cantidad units demand sales volume amount value revenue price cost prix preis precio stock hand inventory weight "
        + "lead min max minimum maximum avg average mean median std stdev ytd mtd share growth change variance var count pack moq margin");

    public static Heading Of(string text)
    {
        var words = WordsOf(text);
        TimeUnit[] units = [.. Units.Where(known => words.Any(known.Words.Contains)).Select(known => known.Unit)];
        var namesTime = units.Length > 0 || words is ["t"] || words.Any(IsDateWord);
        // Week of the month is no period by itself, whereas Year week is.
        var isPeriod = namesTime && units.Count(unit => unit is not (TimeUnit.Year or TimeUnit.Period)) <= 1 && IsOnlyTime(words);
        return new(
            units.FirstOrDefault(),
            namesTime,
            isPeriod,
            words.Any(FiscalWords.Contains),
            IsCode: !namesTime && words.Any(word => CodeWords.Contains(word) || word.EndsWith("nummer", StringComparison.Ordinal)),
            IsMeasure: !isPeriod && words.Any(MeasureWords.Contains),
            words.Any(BookkeepingWords.Contains));
    }

    public static string[] WordsOf(string text) => [.. Word().Matches(text.Length > 200 ? text[..200] : text).Select(word => Grid.Fold(word.Value))];

    private static bool IsOnlyTime(string[] words) => words is ["t"] || words
        .SkipWhile(Qualifiers.Contains)
        .DefaultIfEmpty("lead")
        .All(word => IsDateWord(word) || Numbering.Contains(word) || FiscalWords.Contains(word) || Units.Any(known => known.Words.Contains(word)));

    private static bool IsDateWord(string word) =>
        DateWords.Contains(word) || word.EndsWith("datum", StringComparison.Ordinal) || (word.EndsWith("date", StringComparison.Ordinal) && word != "update");

    private static HashSet<string> Set(string words) => [.. words.Split(' ')];

    // InvoiceDate is two words, and so is ISOWeek.
    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{M}]+|\p{Lo}+")]
    private static partial Regex Word();
}
