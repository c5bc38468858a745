using System.Buffers;
using System.Text.RegularExpressions;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>How strongly a cell says that its row is a total. A customer can be called Total, and a toothpaste Total Care.</summary>
internal enum TotalSign
{
    None,

    /// <summary>Total Care, or Total stores.</summary>
    Faint,

    /// <summary>Total; or North Total, where North is in the column too.</summary>
    Likely,

    /// <summary>Subtotal, or Grand total.</summary>
    Certain,
}

/// <summary>The words by which spreadsheets and ERP lists mark their totals.</summary>
internal static partial class Totals
{
    private const string Plain = "subtotal|total|totals|totale|totaal|totaux|totales|sum|summe|somme|suma|gesamt|ergebnis|result";

    private static readonly SearchValues<string> Stems =
        SearchValues.Create(["tota", "sum", "somme", "gesamt", "ergebnis", "result"], StringComparison.OrdinalIgnoreCase);

    /// <summary>A quick first test, which every cell of a file goes through.</summary>
    public static bool MayBeNamedIn(ReadOnlySpan<char> text) =>
        text.Length is >= 3 and <= 2 * Limits.NameLength && text.ContainsAnyExceptInRange(' ', '@') && text.ContainsAny(Stems);

    /// <summary>The word alone, as in the last row of a table.</summary>
    public static bool IsTotal(Cell cell) => SignOf(cell.Text, _ => false) >= TotalSign.Likely;

    public static bool IsMentionedIn(Cell cell) => SignOf(cell.Text, _ => false) != TotalSign.None;

    public static bool IsStatistic(string text) => Grid.Fold(text).TrimEnd(':') is "average" or "avg" or "mean" or "median" or "min" or "max" or "ytd";

    /// <param name="isGroup">Whether a name is one that a subtotal could be for.</param>
    public static TotalSign SignOf(string text, Func<string, bool> isGroup)
    {
        if (!MayBeNamedIn(text))
            return TotalSign.None;
        var words = Words(text);
        if (Unmistakable().Match(words) is { Success: true } word)
            return word.Index == 0 ? TotalSign.Certain : TotalSign.Likely;
        if (WithGroup().Match(words) is not { Success: true } match)
            return TotalSign.None;
        var group = match.Groups["group"].Value;
        return group.Length == 0 || isGroup(group) ? TotalSign.Likely : TotalSign.Faint;
    }

    /// <summary>North, for North Total; empty if it names no group.</summary>
    public static string GroupOf(string text) => WithGroup().Match(Words(text)).Groups["group"].Value;

    private static string Words(string text) => Grid.Fold(text).Trim(':', ' ', '*');

    [GeneratedRegex(@"\b(?:sub[- ]?totals?|sous[- ]total|zwischensumme|grand total|gesamtergebnis|gesamtsumme|total g[ée]n[ée]ral|overall result)\b")]
    private static partial Regex Unmistakable();

    [GeneratedRegex($@"^(?:(?:{Plain})(?:[ :_-]+(?:(?:for|of) )?(?<group>.+))?|(?<group>.+?)[ :_(-]+(?:{Plain})\)?)$")]
    private static partial Regex WithGroup();
}
