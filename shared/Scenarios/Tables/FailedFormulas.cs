using System.IO.Compression;
using System.Xml;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>
/// Finds the cells that hold an error, or a formula that was never calculated. ExcelDataReader gives both as empty,
/// and an empty cell may stand for a default.
/// </summary>
internal static class FailedFormulas
{
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string StrictLinks = "http://purl.oclc.org/ooxml/officeDocument/relationships";

    /// <summary>By the sheet's name and the cell's address, the text to show in the cell.</summary>
    public static Dictionary<(string Sheet, string Address), string> In(string file, ZipArchive workbook)
    {
        var parts = Elements(workbook, "xl/_rels/workbook.xml.rels", "Relationship").ToDictionary(link => link["Id"]!, link => link["Target"]!);
        var sheets = Elements(workbook, "xl/workbook.xml", "sheet").Select(sheet => (Name: sheet["name"]!, Part: parts[sheet["id", Links] ?? sheet["id", StrictLinks]!])).ToList();
        var failed = new Dictionary<(string, string), string>();
        foreach (var (name, part) in sheets.DistinctBy(sheet => sheet.Part))
        {
            foreach (var cell in Elements(workbook, part.StartsWith('/') ? part[1..] : $"xl/{part}", "c"))
            {
                if (cell["r"] is { } address && Failure(cell) is { } text)
                    failed[(name, address)] = text;
                if (failed.Count > Limits.TableCells)
                    throw Workbook.TooManyCells(new(file));
            }
        }
        return failed;
    }

    private static string? Failure(XmlReader cell)
    {
        var (type, depth, hasChildren) = (cell["t"], cell.Depth, !cell.IsEmptyElement);
        var (child, hasFormula, value) = ("", false, "");
        while (hasChildren && cell.Read() && cell.Depth > depth)
        {
            child = cell.NodeType == XmlNodeType.Element ? cell.LocalName : child;
            hasFormula |= child == "f";
            if (cell.NodeType == XmlNodeType.Text && child != "f")
                value = cell.Value;
        }
        // A formula that gave an empty text has the type "str".
        return type == "e" ? (value == "" ? "#ERROR" : value) : hasFormula && value == "" && type != "str" ? "formula never calculated" : null;
    }

    /// <summary>The reader itself, at each such element in turn.</summary>
    private static IEnumerable<XmlReader> Elements(ZipArchive workbook, string part, string name)
    {
        var entry = workbook.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase));
        if (entry is null)
            yield break;
        using var xml = XmlReader.Create(entry.Open(), new() { CloseInput = true });
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element && xml.LocalName == name)
                yield return xml;
        }
    }
}
