using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Tables.Files;

/// <summary>Reads CSV and its kin, finding the separator.</summary>
internal static class DelimitedText
{
    private const int SampledRows = 200, SampledCharacters = 1 << 18;
    private const char NoSeparator = '\u001F';

    // A comma comes last, because it is also found inside numbers.
    private static readonly (char Mark, string Name)[] Separators = [('\t', "tabs"), (';', "semicolons"), ('|', "bars"), (',', "commas")];

    public static Grid Read(string file, byte[] bytes, Encoding? codePage)
    {
        var encoding = TextDecoder.EncodingOf(bytes, codePage);
        using var top = new TableText(file, bytes, encoding, NoSeparator);
        var buffer = new char[Math.Min(bytes.Length, SampledCharacters)];
        var sample = new string(buffer, 0, top.ReadBlock(buffer, 0, buffer.Length));
        var isDeclared = sample is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var mark, '\n', ..] && Separators.Any(known => known.Mark == mark);
        var separator = isDeclared ? sample[4] : FindSeparator(sample);

        var how = $"{encoding.WebName}, {Separators.FirstOrDefault(known => known.Mark == separator).Name ?? "one column"}";
        var grid = new Grid(file, how, separator, bytes.Length);
        using var parser = Parser(new TableText(file, bytes, encoding, separator ?? NoSeparator), separator ?? NoSeparator);
        if (isDeclared)
            parser.Read();
        for (var line = parser.RawRow + 1; parser.Read(); line = parser.RawRow + 1)
        {
            if (parser.RawRow > line && parser.RawRecord.Count('"') % 2 == 1)
                throw new InputException(new(file, line), "", "a quote opens a cell here and none closes it; close it, or remove it");
            for (var column = 0; column < parser.Count; column++)
                grid.Add(line, column, parser[column]);
            grid.EndRow(line);
        }
        return grid;
    }

    private static char? FindSeparator(string sample)
    {
        (char? Mark, int Rows) best = (null, 0);
        foreach (var (mark, _) in Separators.Where(known => sample.Contains(known.Mark)))
        {
            var records = Records(sample, mark).Where(fields => fields.Any(field => field.Length > 0)).Take(SampledRows).ToList();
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

    private static IEnumerable<string[]> Records(string text, char separator)
    {
        using var parser = Parser(new StringReader(text), separator);
        while (parser.Read())
            yield return Array.ConvertAll(parser.Record!, field => field.Trim());
    }

    private static CsvParser Parser(TextReader text, char separator) => new(text, new CsvConfiguration(CultureInfo.InvariantCulture)
    {
        Delimiter = separator.ToString(),
        BadDataFound = null,
        BufferSize = 1 << 14,
        IgnoreBlankLines = false,
        TrimOptions = TrimOptions.Trim,
    });
}
