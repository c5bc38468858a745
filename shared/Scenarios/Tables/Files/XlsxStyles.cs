using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;

namespace SupplyChainAgents.Scenarios.Tables.Files;

/// <summary>What a stored number stands for. Only the cell's number format tells.</summary>
internal enum NumberStyle
{
    Number,
    Date,
    Time,
}

/// <summary>Reads the number formats of a workbook.</summary>
internal static partial class XlsxStyles
{
    /// <summary>By the style index that a cell names.</summary>
    public static List<NumberStyle> Read(ZipArchive zip, string part)
    {
        var custom = new Dictionary<int, NumberStyle>();
        var formats = new List<int>();
        var section = "";
        foreach (var element in XlsxFile.Elements(zip, part, "numFmts", "cellStyleXfs", "cellXfs", "dxfs", "numFmt", "xf"))
        {
            var id = int.Parse(element["numFmtId"] ?? "0", CultureInfo.InvariantCulture);
            if (element.LocalName is not ("numFmt" or "xf"))
                section = element.LocalName;
            else if (section == "numFmts")
                custom[id] = OfCode(element["formatCode"] ?? "");
            else if (section == "cellXfs")
                formats.Add(id);
        }
        return formats.ConvertAll(id => custom.TryGetValue(id, out var style) ? style : BuiltIn(id));
    }

    // The formats from 27 to 36 and from 50 to 58 are those of East Asian calendars.
    private static NumberStyle BuiltIn(int id) => id switch
    {
        (>= 18 and <= 21) or 32 or 33 or (>= 45 and <= 47) => NumberStyle.Time,
        (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 50 and <= 58) => NumberStyle.Date,
        _ => NumberStyle.Number,
    };

    private static NumberStyle OfCode(string code)
    {
        var letters = Literal().Replace(code, "").ToLowerInvariant();
        if (letters.AsSpan().ContainsAny('#', '?') || letters.StartsWith('0'))
            return NumberStyle.Number;
        if (letters.AsSpan().ContainsAny('y', 'd'))
            return NumberStyle.Date;
        return letters.AsSpan().ContainsAny('h', 's') ? NumberStyle.Time : letters.Contains('m') ? NumberStyle.Date : NumberStyle.Number;
    }

    [GeneratedRegex("""
        "[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General|Standard
        """, RegexOptions.IgnoreCase)]
    private static partial Regex Literal();
}
