using System.Text;
using System.Text.Unicode;

namespace SupplyChainAgents.Scenarios.Reading;

/// <summary>Turns a user's file into text with Unix line ends.</summary>
internal static class TextDecoder
{
    private const int WesternWindows = 1252;

    // UTF-32 comes first, because its mark starts like that of UTF-16.
    private static readonly Encoding[] Marked = [Encoding.UTF32, new UTF32Encoding(true, true), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];

    /// <param name="codePage">For bytes that are not Unicode; Windows-1252 if null.</param>
    public static (string Text, string Encoding) Decode(ReadOnlySpan<byte> bytes, Encoding? codePage = null)
    {
        var encoding = EncodingOf(bytes, codePage);
        return (encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A').Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n'), encoding.WebName);
    }

    public static Encoding EncodingOf(ReadOnlySpan<byte> bytes, Encoding? codePage) =>
        Detect(bytes) ?? codePage ?? CodePagesEncodingProvider.Instance.GetEncoding(WesternWindows)!;

    public static bool IsUnicode(ReadOnlySpan<byte> bytes) => Detect(bytes) is not null;

    public static Encoding? Named(string name) =>
        CodePagesEncodingProvider.Instance.GetEncoding(name)
        ?? Encoding.GetEncodings().FirstOrDefault(known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.GetEncoding();

    private static Encoding? Detect(ReadOnlySpan<byte> bytes)
    {
        foreach (var encoding in Marked)
        {
            if (bytes.StartsWith(encoding.Preamble))
                return encoding;
        }
        // Without a mark, UTF-16 shows in the zero half of each digit and line end.
        var (even, odd, sample) = (0, 0, Math.Min(bytes.Length, 4096));
        for (var index = 0; index + 1 < sample; index += 2)
            (even, odd) = (even + (bytes[index] == 0 ? 1 : 0), odd + (bytes[index + 1] == 0 ? 1 : 0));
        if (Math.Max(even, odd) > sample / 8)
            return odd > even ? Encoding.Unicode : Encoding.BigEndianUnicode;
        return Utf8.IsValid(bytes) ? Encoding.UTF8 : null;
    }
}
