using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>A sheet of a workbook, or the whole of a text file.</summary>
internal sealed record Sheet(string Name, bool IsHidden, Grid Grid);

/// <summary>Reads the stored values of an xlsx workbook. No formula is evaluated.</summary>
internal static class Workbook
{
    private const int MostRows = 1 << 20;

    public static Sheet[] Read(string file, byte[] bytes)
    {
        try
        {
            using var zip = new ZipArchive(new MemoryStream(bytes));
            CheckUnpackedSize(file, zip);
            var failed = FailedFormulas.In(file, zip);
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(bytes));
            var (sheets, cells) = (new List<Sheet>(), 0L);
            do
                sheets.Add(new(reader.Name, reader.VisibleState != "visible", ReadSheet($"{file}, sheet {reader.Name}", reader, failed, ref cells)));
            while (reader.NextResult());
            return [.. sheets];
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // A damaged workbook surfaces as almost any exception of the zip, XML and workbook readers.
            throw new InputException(new(file), "", "this is not a workbook that can be read; open it and save it again as xlsx or CSV");
        }
    }

    public static InputException TooManyCells(Place place) => new(place, "", $"the workbook has more than {Limits.TableCells:N0} cells, which is the limit");

    private static void CheckUnpackedSize(string file, ZipArchive zip)
    {
        // The zip reader unpacks no more than an entry declares.
        if (zip.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedWorkbookBytes)
            throw new InputException(new(file), "", $"unpacked, the workbook is larger than the limit of {Limits.UnpackedWorkbookBytes >> 20} MB; save the sheet as CSV");
    }

    private static Grid ReadSheet(string source, IExcelDataReader reader, Dictionary<(string, string), string> failed, ref long cells)
    {
        var rows = new List<Row>();
        if (reader.FieldCount > Limits.TableColumns || reader.RowCount > MostRows || (double)reader.FieldCount * reader.RowCount > 50.0 * Limits.TableCells)
            throw new InputException(new(source), "", "the sheet's used range is beyond the limit; delete the rows and columns outside the table");
        for (var line = 1; reader.Read(); line++)
        {
            string Text(int column) =>
                failed.Count > 0 && failed.TryGetValue((reader.Name, new Cell("", line, column).Address), out var failure) ? failure : TextAt(reader, column);
            var width = reader.FieldCount;
            while (width > 0 && Text(width - 1).Length == 0)
                width--;
            if ((cells += width) > Limits.TableCells)
                throw TooManyCells(new(source, line));
            var columns = Enumerable.Range(0, width);
            if (width > 0)
                rows.Add(new(line, [.. columns.Select(Text)], [.. columns.Select(column => reader.GetValue(column) is double or int)]));
        }
        return new(source, "workbook", null, rows);
    }

    private static string TextAt(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => "",
        DateTime date => Dates.Show(date),
        bool flag => flag ? "true" : "false",
        var value => Grid.Trim(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };
}
