using System.Runtime.InteropServices;
using System.Text;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>A column as its different values and a code for each row, so that a date or a name is read once however often it occurs.</summary>
internal sealed class TableColumn
{
    /// <summary>The code of an empty cell.</summary>
    public const int Empty = 0;

    private readonly Lazy<ILookup<string, int>> _codesByName;
    private readonly Lazy<ILookup<int, int>> _rowsByCode;

    public TableColumn(Cell heading, IReadOnlyList<Cell> values, int[] codes)
    {
        Heading = heading;
        Values = values;
        Codes = codes;
        _codesByName = new(() => Enumerable.Range(0, values.Count).ToLookup(code => Grid.Fold(values[code].Text)));
        _rowsByCode = new(() => Enumerable.Range(0, codes.Length).ToLookup(row => codes[row]));
    }

    public Cell Heading { get; }

    /// <summary>The heading, or the column's letters if it has none.</summary>
    public string Name => Heading.IsEmpty ? Cell.Letters(Heading.Column) : Grid.OnOneLine(Heading.Text);

    /// <summary>By code, the first cell with each value, in the order of the file.</summary>
    public IReadOnlyList<Cell> Values { get; }

    /// <summary>By row of the table.</summary>
    public int[] Codes { get; }

    public string TextAt(int row) => Values[Codes[row]].Text;

    /// <summary>The codes of this name, whatever its case and spaces.</summary>
    public IEnumerable<int> CodesOf(string name) => _codesByName.Value[Grid.Fold(name)];

    public IEnumerable<int> RowsWith(int code) => _rowsByCode.Value[code];

    public static TableColumn Read(Table table, int column)
    {
        List<Cell> values = [new("", table.Header.Line, column)];
        var codes = new int[table.RowCount];
        // In a workbook the number 1.234 and the text 1.234 are different values.
        var texts = new Dictionary<string, int>().GetAlternateLookup<ReadOnlySpan<char>>();
        var numbers = new Dictionary<string, int>().GetAlternateLookup<ReadOnlySpan<char>>();
        var buffer = Array.Empty<char>();
        for (var index = 0; index < codes.Length; index++)
        {
            var row = table[index];
            var bytes = row.Utf8(column);
            if (bytes.IsEmpty)
                continue;
            if (buffer.Length < bytes.Length)
                buffer = new char[2 * bytes.Length];
            var known = row.IsNumberAt(column) ? numbers : texts;
            if (known.TryGetValue(buffer.AsSpan(0, Encoding.UTF8.GetChars(bytes, buffer)), out codes[index]))
                continue;
            codes[index] = values.Count;
            values.Add(row[column]);
            known.Dictionary.Add(values[^1].Text, codes[index]);
        }
        return new(table.HeadingOf(column), values, codes);
    }

    /// <summary>For cells that do not stand under each other, such as the headings of periods that run across.</summary>
    public static TableColumn Of(Cell heading, IReadOnlyList<Cell> cells) => Of(heading, cells.Count, index => cells[index].Text, index => cells[index]);

    /// <summary>One value from two columns, such as a year and a month. It is empty where the second is.</summary>
    public static TableColumn Join(TableColumn first, TableColumn second, Func<string, string, string> join) => Of(
        second.Heading with { Text = $"{first.Name} and {second.Name}" },
        first.Codes.Length,
        row => (first.Codes[row], second.Codes[row]),
        row => second.Values[second.Codes[row]] is var cell && cell.IsEmpty ? cell : cell with { Text = join(first.TextAt(row), cell.Text) });

    private static TableColumn Of<TKey>(Cell heading, int count, Func<int, TKey> keyAt, Func<int, Cell> cellAt)
        where TKey : notnull
    {
        List<Cell> values = [heading with { Text = "" }];
        var known = new Dictionary<TKey, int>();
        var codes = new int[count];
        for (var index = 0; index < count; index++)
        {
            ref var code = ref CollectionsMarshal.GetValueRefOrAddDefault(known, keyAt(index), out var isKnown);
            if (!isKnown && cellAt(index) is { IsEmpty: false } cell)
            {
                code = values.Count;
                values.Add(cell);
            }
            codes[index] = code;
        }
        return new(heading, values, codes);
    }
}
