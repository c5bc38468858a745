using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace SupplyChainAgents.Scenarios.Tables.Files;

/// <summary>A sheet of a workbook, or the whole of a text file. It is read when it is first needed.</summary>
internal sealed record Sheet(string Name, bool IsHidden, Lazy<Grid> Grid);

/// <summary>
/// Opens an xlsx workbook. Elements are matched by their local names, which are the same in Strict Open XML and in the usual kind.
/// </summary>
internal static partial class XlsxFile
{
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string StrictLinks = "http://purl.oclc.org/ooxml/officeDocument/relationships";

    private static readonly XmlReaderSettings Settings = new() { CloseInput = true, IgnoreComments = true, IgnoreProcessingInstructions = true };

    public static Sheet[] Read(string file, byte[] bytes) => Open(file, bytes, zip =>
    {
        // The zip reader unpacks no more than an entry declares.
        if (zip.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedWorkbookBytes)
        {
            throw new InputException(
                new(file), "", $"unpacked, the workbook is larger than the limit of {Limits.UnpackedWorkbookBytes >> 20} MB; save the sheet as CSV");
        }
        var book = LinksOf(zip, "").FirstOrDefault(link => link.Type == "officeDocument").Part ?? "xl/workbook.xml";
        var links = LinksOf(zip, book);
        string? PartOf(string type) => links.FirstOrDefault(link => link.Type == type).Part;

        var countsFrom1904 = Elements(zip, book, "workbookPr").Any(settings => settings["date1904"] is "1" or "true");
        var texts = SharedTexts(file, zip, PartOf("sharedStrings") ?? "xl/sharedStrings.xml");
        var shared = new XlsxSheet.Shared(texts, XlsxStyles.Read(zip, PartOf("styles") ?? "xl/styles.xml"), countsFrom1904);
        var parts = links.ToDictionary(link => link.Id, link => link.Part);
        Sheet[] sheets =
        [
            .. Elements(zip, book, "sheet")
                .Select(sheet => (Name: sheet["name"]!, State: sheet["state"], Part: parts[sheet["id", Links] ?? sheet["id", StrictLinks]!]))
                .DistinctBy(sheet => sheet.Part)
                .Select(sheet => new Sheet(
                    sheet.Name, IsHidden: sheet.State is not (null or "visible"), new(() => ReadSheet(file, bytes, sheet.Name, sheet.Part, shared)))),
        ];
        return sheets.Length > 0 ? sheets : throw new InvalidDataException();
    });

    /// <summary>The reader itself, at each element with one of these names in turn.</summary>
    public static IEnumerable<XmlReader> Elements(ZipArchive zip, string part, params string[] names)
    {
        if (EntryOf(zip, part) is not { } entry)
            yield break;
        using var xml = Reader(entry);
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element && names.Contains(xml.LocalName))
                yield return xml;
        }
    }

    /// <summary>The text of the element that the reader is at, without the hints on pronunciation that Japanese text has.</summary>
    public static string RichText(XmlReader xml)
    {
        var depth = xml.Depth;
        var text = "";
        StringBuilder? runs = null;
        var isText = false;
        var isHint = false;
        for (var hasChildren = !xml.IsEmptyElement; hasChildren && xml.Read() && xml.Depth > depth;)
        {
            if (xml.NodeType == XmlNodeType.Element && xml.Depth == depth + 1)
                isHint = xml.LocalName == "rPh";
            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
                isText = xml is { NodeType: XmlNodeType.Element, LocalName: "t", IsEmptyElement: false } && !isHint;
            else if (isText && text.Length == 0)
                text = xml.Value;
            else if (isText)
                (runs ??= new(text)).Append(xml.Value);
        }
        return Unescaped(runs?.ToString() ?? text);
    }

    /// <summary>A character that XML cannot hold is written like _x000D_.</summary>
    public static string Unescaped(string text) =>
        text.Contains("_x", StringComparison.Ordinal) ? Escape().Replace(text, match => $"{(char)Convert.ToInt32(match.Groups[1].Value, 16)}") : text;

    private static Grid ReadSheet(string file, byte[] bytes, string name, string part, XlsxSheet.Shared shared) => Open(file, bytes, zip =>
    {
        var entry = EntryOf(zip, part) ?? throw new InvalidDataException();
        using var xml = Reader(entry);
        return new XlsxSheet(xml, shared, new($"{file}, sheet {name}", "workbook", null, (int)(entry.Length / 3))).Read();
    });

    private static T Open<T>(string file, byte[] bytes, Func<ZipArchive, T> read)
    {
        try
        {
            using var zip = new ZipArchive(new MemoryStream(bytes));
            return read(zip);
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // A damaged workbook surfaces as almost any exception of the zip and XML readers.
            throw new InputException(new(file), "", "this is not a workbook that can be read; open it and save it again as xlsx or CSV");
        }
    }

    private static List<string> SharedTexts(string file, ZipArchive zip, string part)
    {
        List<string> texts = [.. Elements(zip, part, "si").Select(RichText).Take(Limits.TableCells + 1)];
        return texts.Count <= Limits.TableCells
            ? texts
            : throw new InputException(new(file), "", $"the workbook has more than {Limits.TableCells:N0} cells, which is the limit");
    }

    private static (string Id, string Type, string Part)[] LinksOf(ZipArchive zip, string part)
    {
        var folder = part[..(part.LastIndexOf('/') + 1)];
        string Resolved(string target) => target.StartsWith('/') ? target[1..] : folder + target;
        return
        [
            .. Elements(zip, $"{folder}_rels/{part[folder.Length..]}.rels", "Relationship")
                .Select(link => (link["Id"]!, link["Type"]!.Split('/')[^1], Resolved(link["Target"]!))),
        ];
    }

    private static ZipArchiveEntry? EntryOf(ZipArchive zip, string part) =>
        zip.GetEntry(part) ?? zip.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase));

    private static XmlReader Reader(ZipArchiveEntry entry) => XmlReader.Create(new BufferedStream(entry.Open(), 1 << 16), Settings);

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Escape();
}
