using Spectre.Console;

namespace SupplyChainAgents.Cli.Output;

internal static class TextTable
{
    /// <summary>Columns of figures are set to the right. Cells are plain text, never markup.</summary>
    public static void Print(Terminal terminal, IReadOnlyList<string> header, IEnumerable<IReadOnlyList<string>> rows)
    {
        var cells = rows.ToList();
        var table = new Table().Border(TableBorder.Simple);
        for (var column = 0; column < header.Count; column++)
        {
            var figures = cells.Count(row => row[column] is [>= '0' and <= '9' or '-' or '+' or '±', ..] && !row[column].Any(char.IsLetter));
            var alignment = column > 0 && figures > 0 ? Justify.Right : Justify.Left;
            table.AddColumn(new TableColumn(new Text(Terminal.Plain(header[column]), new Style(decoration: Decoration.Bold))) { Alignment = alignment });
        }
        foreach (var row in cells)
            table.AddRow(row.Select(cell => new Text(Terminal.Plain(cell))));

        // A figure folded over two lines reads as two figures, so a table too wide for the screen is left whole.
        var console = terminal.Drawing();
        var narrowest = header.Select((title, column) => cells.Select(row => row[column]).Append(title).Max(cell => cell.GetCellWidth()) + 3).Sum() + 1;
        console.Profile.Width = Math.Max(console.Profile.Width, narrowest);
        console.Write(table);
    }
}
