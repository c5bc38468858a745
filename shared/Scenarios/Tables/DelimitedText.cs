using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>Reads CSV and its kin, finding the separator.</summary>
internal static class DelimitedText
{
    private const int SampledRows = 200, SampledCharacters = 1 << 18;
    private const char NoSeparator = '\u001F';

    // A comma comes last, because it is also found inside numbers.
    private static readonly (char Mark, string Name)[] Separators = [('\t', "tabs"), (';', "semicolons"), ('|', "bars"), (',', "commas")];

    public static Grid Read(string file, byte[] bytes, Encoding? codePage)
    {
        var (text, encoding) = TextDecoder.Decode(bytes, codePage);
        if (text.Contains('\0'))
            throw new InputException(new(file), "", "this is neither text nor a workbook; save it as CSV or xlsx");
        char? separator;
        if (text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && text is [_, _, _, _, var declared, '\n', ..] && Separators.Any(known => known.Mark == declared))
            (separator, text) = (declared, text[5..]);
        else
            separator = FindSeparator(file, text[..Math.Min(text.Length, SampledCharacters)]);

        var (rows, cells) = (new List<Row>(), 0L);
        foreach (var (line, fields, isBroken) in Records(file, text, separator ?? NoSeparator))
        {
            if (isBroken)
                throw new InputException(new(file, line), "", "a quote opens a cell here and none closes it; close it, or remove it");
            var texts = fields[..(Array.FindLastIndex(fields, field => field.Length > 0) + 1)];
            if ((cells += texts.Length) > Limits.TableCells)
                throw new InputException(new(file, line), "", $"the table has more than {Limits.TableCells:N0} cells, which is the limit");
            if (texts.Length > 0)
                rows.Add(new(line, texts));
        }
        return new(file, $"{encoding}, {Separators.FirstOrDefault(known => known.Mark == separator).Name ?? "one column"}", separator, rows);
    }

    private static char? FindSeparator(string file, string sample)
    {
        (char? Mark, int Rows) best = (null, 0);
        foreach (var (mark, _) in Separators.Where(known => sample.Contains(known.Mark)))
        {
            var records = Records(file, sample, mark).Select(record => record.Fields).Where(fields => fields.Any(field => field.Length > 0)).Take(SampledRows).ToList();
            var split = records.Count(fields => fields.Length > 1);
            if (split * 2 >= records.Count && mark != ',')
                return mark;
            if (split > best.Rows && !IsOneColumn(records, mark))
                best = (mark, split);
        }
        return best.Mark;
    }

    /// <summary>Under the last line of words there are only numbers such as 1,5 or 1,204.5, and that line has no separator.</summary>
    private static bool IsOneColumn(List<string[]> records, char mark)
    {
        var header = records.FindLastIndex(fields => !Numbers.LooksLikeOne(new(string.Join(mark, fields), 0, 0)));
        return header >= 0 && header < records.Count - 1 && records[header].Length == 1;
    }

    private static IEnumerable<(int Line, string[] Fields, bool IsBroken)> Records(string file, string text, char separator)
    {
        foreach (var line in text.AsSpan().Split('\n'))
        {
            if (text.AsSpan(line).Count(separator) > Limits.TableColumns)
                throw new InputException(new(file), "", $"a line has more than {Limits.TableColumns:N0} cells, which is the limit");
        }
        return Parse(text, separator);
    }

    private static IEnumerable<(int Line, string[] Fields, bool IsBroken)> Parse(string text, char separator)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            BadDataFound = null,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
        };
        using var parser = new CsvParser(new StringReader(text), settings);
        for (var line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            var spansLines = parser.RawRow > line;
            yield return (line, Array.ConvertAll(parser.Record!, Grid.Trim), spansLines && parser.RawRecord.Count('"') % 2 == 1);
        }
    }
}
