using Spectre.Console;

namespace SupplyChainAgents.Cli.Output;

internal static class TextTable
{
    private const int WidestText = 36, Padding = 3;

    /// <summary>
    /// Columns of figures are set to the right. Cells are plain text, never markup. A figure folded over two lines reads as two figures,
    /// so a table that is too wide is printed in parts, each with the first column.
    /// </summary>
    public static void Print(Terminal terminal, IReadOnlyList<string> header, IEnumerable<IReadOnlyList<string>> rows)
    {
        var cells = rows.ToList();
        var room = terminal.Columns - 1;
        Column[] columns = [.. header.Select((title, index) => Column.Of(title, index, cells))];
        if (columns.Sum(column => column.Width + Padding) > room)
            columns = Array.ConvertAll(columns, column => column.Folded());

        List<Column> part = [columns[0]];
        foreach (var column in columns.Skip(1))
        {
            if (part.Count > 1 && part.Append(column).Sum(one => one.Width + Padding) > room)
            {
                Print(terminal, part, cells);
                part = [columns[0]];
            }
            part.Add(column);
        }
        Print(terminal, part, cells);
    }

    public static void PrintWithoutEmptyColumns(Terminal terminal, string[] header, IEnumerable<string[]> rows)
    {
        var cells = rows.ToList();
        var kept = Enumerable.Range(0, header.Length).Where(column => cells.Exists(row => row[column].Length > 0)).ToList();
        Print(terminal, kept.ConvertAll(column => header[column]), cells.Select(row => kept.ConvertAll(column => row[column])));
    }

    private static void Print(Terminal terminal, List<Column> columns, List<IReadOnlyList<string>> cells)
    {
        var table = new Table().Border(TableBorder.Simple);
        foreach (var column in columns)
        {
            var title = new Text(Terminal.Plain(column.Title), new Style(decoration: Decoration.Bold));
            table.AddColumn(new TableColumn(title) { Alignment = column.HasFigures ? Justify.Right : Justify.Left, Width = column.Width });
        }
        foreach (var row in cells)
            table.AddRow(columns.Select(column => new Text(Terminal.Plain(row[column.Index]))));
        var console = terminal.Drawing();
        console.Profile.Width = Math.Max(console.Profile.Width, columns.Sum(column => column.Width + Padding) + 1);
        console.Write(table);
    }

    /// <param name="Narrowest">The width at which only words are folded.</param>
    private sealed record Column(string Title, int Index, bool HasFigures, int Width, int Narrowest)
    {
        public static Column Of(string title, int index, List<IReadOnlyList<string>> rows)
        {
            var hasFigures = index > 0 && rows.Exists(row => row[index] is [>= '0' and <= '9' or '-' or '+' or '±', ..] && !row[index].Any(char.IsLetter));
            var widestCell = rows.Select(row => row[index].GetCellWidth()).Append(1).Max();
            var widestWord = Math.Min(WidestText, title.Split(' ').Max(word => word.GetCellWidth()));
            return new(title, index, hasFigures, Math.Max(widestCell, title.GetCellWidth()), Math.Max(widestWord, hasFigures ? widestCell : Math.Min(widestCell, WidestText)));
        }

        public Column Folded() => this with { Width = Narrowest };
    }
}
