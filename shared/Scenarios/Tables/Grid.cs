using System.Text;
using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>A cell without the spaces around it.</summary>
/// <param name="Line">Counted from 1.</param>
/// <param name="Column">Counted from 0.</param>
/// <param name="IsNumber">A workbook stored it as a number, so its text has a decimal point whatever the user saw.</param>
internal readonly record struct Cell(string Text, int Line, int Column, bool IsNumber = false)
{
    public bool IsEmpty => Text.Length == 0;

    /// <summary>As a spreadsheet names it: B3.</summary>
    public string Address => $"{Letters(Column)}{Line}";

    /// <summary>Filled with something other than a number or a date.</summary>
    public bool IsWords => !IsEmpty && !Numbers.LooksLikeOne(this) && !Dates.LooksLikeOne(Text);

    public static string Letters(int column) => (column < 26 ? "" : Letters(column / 26 - 1)) + (char)('A' + column % 26);
}

/// <param name="Texts">Up to the last filled cell.</param>
/// <param name="IsNumber">Null in a text file.</param>
internal sealed record Row(int Line, string[] Texts, bool[]? IsNumber = null)
{
    public Cell this[int column] => column < Texts.Length ? new(Texts[column], Line, column, IsNumber?[column] ?? false) : new("", Line, column);

    public IEnumerable<Cell> Filled => Enumerable.Range(0, Texts.Length).Select(column => this[column]).Where(cell => !cell.IsEmpty);
}

/// <summary>The rows of a file or a sheet that are not empty.</summary>
/// <param name="Source">The file, and the sheet if it has any.</param>
/// <param name="How">What was found out about the file, for <c>sca check</c>.</param>
/// <param name="Separator">Null in a workbook and in a file of one column.</param>
internal sealed record Grid(string Source, string How, char? Separator, IReadOnlyList<Row> Rows)
{
    private static readonly char[] Invisible = ['\uFEFF', '\u200B', '\u200E', '\u200F', '\uFFFE'];

    public static string Trim(string text) => text.Trim().Trim(Invisible).Trim();

    /// <summary>What is compared when a name is looked up: no case, and single spaces.</summary>
    public static string Fold(string name) =>
        string.Join(' ', Composed(name).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).ToLowerInvariant();

    public Place PlaceOf(Cell cell) => new(Source, cell.Line, cell.Address);

    public InputException Wrong(Cell cell, string message) => new(PlaceOf(cell), "", message);

    public InputException Wrong(string message) => new(new(Source), "", message);

    public static string Quote(Cell cell) => Spelling.Quote(cell.Text);

    private static string Composed(string text) => Ascii.IsValid(text) ? text : string.Concat(text.EnumerateRunes().Where(rune => rune.Value != 0xFFFE)).Normalize();
}
