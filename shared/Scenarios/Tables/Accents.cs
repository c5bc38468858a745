using System.Text;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>
/// Joins a letter and its accent, which a Mac may store apart. <see cref="string.Normalize()"/> does not, because the product runs without
/// the system's locale data.
/// </summary>
internal static class Accents
{
    private static readonly (char Accent, string Plain, string Accented)[] Letters =
    [
        ('\u0300', "aeiou", "àèìòù"),
        ('\u0301', "aeiouyclnrszαεηιουω", "áéíóúýćĺńŕśźάέήίόύώ"),
        ('\u0302', "aeioucghjswy", "âêîôûĉĝĥĵŝŵŷ"),
        ('\u0303', "anoiu", "ãñõĩũ"),
        ('\u0304', "aeiou", "āēīōū"),
        ('\u0306', "aegiouиу", "ăĕğĭŏŭйў"),
        ('\u0307', "cegz", "ċėġż"),
        ('\u0308', "aeiouyеі", "äëïöüÿёї"),
        ('\u030A', "au", "åů"),
        ('\u030B', "ou", "őű"),
        ('\u030C', "cdelnrstz", "čďěľňřšťž"),
        ('\u0326', "st", "șț"),
        ('\u0327', "cgklnrst", "çģķļņŗşţ"),
        ('\u0328', "aeiu", "ąęįų"),
    ];

    /// <param name="text">In lower case.</param>
    public static string Joined(string text)
    {
        if (!text.AsSpan().ContainsAnyInRange('\u0300', '\u036F'))
            return text;
        var joined = new StringBuilder();
        foreach (var symbol in text)
        {
            var (_, plain, accented) = Letters.FirstOrDefault(letters => letters.Accent == symbol, (Accent: symbol, Plain: "", Accented: ""));
            if (joined.Length > 0 && plain.IndexOf(joined[^1]) is >= 0 and var at)
                joined[^1] = accented[at];
            else
                joined.Append(symbol);
        }
        return joined.ToString();
    }
}
