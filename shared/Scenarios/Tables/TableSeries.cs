using System.Globalization;
using CsvHelper;
using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>Reads a series from a column of a plain CSV file.</summary>
internal static class TableSeries
{
    /// <summary>Null after an error.</summary>
    public static double[]? Read(Section form, Allowed allowed)
    {
        var (file, column, scale) = (form.Text("file"), form.Text("column"), form.Number("scale", Allowed.Positive, 1));
        if (file.Length == 0 || column.Length == 0 || form.Context.Periods is not { } periods)
            return null;
        try
        {
            using var parser = new CsvParser(new StreamReader(new MemoryStream(form.Context.Tables.Bytes(file))), CultureInfo.InvariantCulture);
            var header = parser.Read() ? parser.Record! : [];
            var index = Array.IndexOf(header, column);
            if (index < 0)
            {
                form.Error("column", Spelling.NotOneOf(column, $"column of {file}", header));
                return null;
            }
            var values = new List<double>();
            while (values.Count < periods && parser.Read())
            {
                var cell = new Scalar(new(file, parser.RawRow), index < parser.Count ? parser[index] : "");
                values.Add(scale * form.NumberAt(cell, "", allowed));
            }
            form.Context.Tables.NoteReading($"{form.Path}: {file}, column {column}");
            if (values.Count == periods)
                return [.. values];
            form.Error("file", $"{file} has {values.Count} values but periods is {periods}");
        }
        catch (Exception error) when (error is IOException or CsvHelperException)
        {
            form.Error("file", error.Message);
        }
        return null;
    }
}
