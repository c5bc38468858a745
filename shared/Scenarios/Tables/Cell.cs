using System.Text;
using SupplyChainAgents.Scenarios.Tables.Calendars;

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
    public bool IsWords => !IsEmpty && !Numbers.LooksLikeOne(this) && PeriodLabel.Of(Text) is not { HasYear: true };

    public static string Letters(int column) => (column < 26 ? "" : Letters(column / 26 - 1)) + (char)('A' + column % 26);
}

/// <summary>A row of a grid.</summary>
/// <param name="Index">For an empty line, which a grid does not hold, minus the number of the line.</param>
internal readonly record struct Row(Grid Grid, int Index)
{
    public int Line => Index < 0 ? -Index : Grid.LineOf(Index);

    /// <summary>Up to the last filled cell.</summary>
    public int Width => Index < 0 ? 0 : Grid.WidthOf(Index);

    public IEnumerable<Cell> Filled
    {
        get
        {
            for (var column = 0; column < Width; column++)
            {
                if (!IsEmptyAt(column))
                    yield return this[column];
            }
        }
    }

    public Cell this[int column] => new(Encoding.UTF8.GetString(Utf8(column)), Line, column, IsNumberAt(column));

    public ReadOnlySpan<byte> Utf8(int column) => column < Width ? Grid.Utf8(Index, column) : [];

    public bool IsEmptyAt(int column) => Utf8(column).IsEmpty;

    public bool IsNumberAt(int column) => column < Width && Grid.IsNumber(Index, column);

    public bool IsSameAt(int column, Row other) => Utf8(column).SequenceEqual(other.Utf8(column));

    public bool IsSame(Row other)
    {
        var isSame = Width == other.Width;
        for (var column = 0; isSame && column < Width; column++)
            isSame = IsSameAt(column, other);
        return isSame;
    }
}
