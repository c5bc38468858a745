using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace SupplyChainAgents.Coordinator.Exports;

internal static class Csv
{
    public static async Task Write(IEnumerable<object?[]> rows, Stream output, CancellationToken cancellation)
    {
        await using var text = new StreamWriter(output, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        await using var csv = new CsvWriter(text, new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" }, leaveOpen: true);
        foreach (var row in rows)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var cell in row)
                csv.WriteField(cell is string words ? AsText(words) : Convert.ToString(cell, CultureInfo.InvariantCulture));
            await csv.NextRecordAsync();
        }
    }

    // A spreadsheet would run these as formulas. Only text is guarded, so that a negative number stays a number.
    private static string AsText(string words) => words.TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{words}" : words;
}
