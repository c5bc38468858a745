namespace SupplyChainAgents.Scenarios.Reading;

/// <summary>Words for errors about names.</summary>
internal static class Spelling
{
    private const int MostListed = 24;

    public static string Quote(string text) => text.Length <= 60 ? $"'{text}'" : $"'{text[..60]}…'";

    public static string NotOneOf(string given, string what, IReadOnlyCollection<string> known)
    {
        var listed = string.Join(", ", known.Take(MostListed)) + (known.Count > MostListed ? ", …" : "");
        var advice = Nearest(given, known) is { } nearest ? $"did you mean '{nearest}'?" : known.Count > 0 ? $"use one of: {listed}" : "there is none";
        return $"unknown {what} {Quote(given)}; {advice}";
    }

    /// <summary>The known word that a slip of the fingers could have turned into the given one.</summary>
    public static string? Nearest(string given, IEnumerable<string> known) => given.Length > Limits.NameLength
        ? null
        : known.Where(word => word.Length <= Limits.NameLength && Math.Abs(word.Length - given.Length) <= Math.Max(2, word.Length / 3))
            .Select(word => (Word: word, Distance: Distance(given.ToLowerInvariant(), word.ToLowerInvariant())))
            .Where(match => match.Distance <= Math.Max(2, match.Word.Length / 3) && match.Distance < match.Word.Length)
            .OrderBy(match => match.Distance)
            .Select(match => match.Word)
            .FirstOrDefault();

    private static int Distance(string left, string right)
    {
        var row = Enumerable.Range(0, right.Length + 1).ToArray();
        for (var i = 1; i <= left.Length; i++)
        {
            var diagonal = row[0];
            row[0] = i;
            for (var j = 1; j <= right.Length; j++)
                (diagonal, row[j]) = (row[j], Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (left[i - 1] == right[j - 1] ? 0 : 1)));
        }
        return row[^1];
    }
}
