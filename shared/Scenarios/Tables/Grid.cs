using System.Text;
using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>The rows of a file or a sheet that are not empty. All texts share one buffer, since ten million strings are too many.</summary>
/// <param name="source">The file, and the sheet if it has any.</param>
/// <param name="how">What was found out about the file, for <c>sca check</c>.</param>
/// <param name="separator">Null in a workbook and in a file of one column.</param>
internal sealed class Grid(string source, string how, char? separator, int expectedBytes)
{
    private const string Invisible = "\uFEFF\u200B\u200E\u200F\uFFFE";

    // A workbook can repeat one long text in every cell, so the file's size does not bound this.
    private const int MostBytes = 2 * Limits.TableBytes;

    private const int UsualBytesInACell = 6;

    private readonly List<int> _textStarts = new(Math.Min(expectedBytes / UsualBytesInACell, Limits.TableCells)) { 0 };
    private readonly List<bool> _isNumber = new(Math.Min(expectedBytes / UsualBytesInACell, Limits.TableCells));
    private readonly List<int> _firstCells = [0];
    private readonly List<int> _lines = [];
    private readonly List<(int Row, int Column)> _totalWords = [];
    private byte[] _text = GC.AllocateUninitializedArray<byte>(expectedBytes);

    public string Source => source;

    public string How => how;

    public char? Separator => separator;

    public bool IsWindows1252 => how.StartsWith("windows-1252", StringComparison.Ordinal);

    public int RowCount => _lines.Count;

    /// <summary>Of the widest row.</summary>
    public int Width { get; private set; }

    public int CellCount => _isNumber.Count;

    /// <summary>The cells with a word such as Total in them.</summary>
    public IReadOnlyList<(int Row, int Column)> TotalWords => _totalWords;

    public Row this[int row] => new(this, row);

    /// <summary>What is compared when a name is looked up: no case, and single spaces.</summary>
    public static string Fold(string name) => Accents.Joined(OnOneLine(name).ToLowerInvariant());

    public static string OnOneLine(string text) => string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    public static string Quote(Cell cell) => Spelling.Quote(OnOneLine(cell.Text));

    /// <summary>Adds a cell to the open row, to the right of those before it.</summary>
    public void Add(int line, int column, ReadOnlySpan<char> text, bool isNumber = false)
    {
        if (text is not [> ' ' and <= '~', .., > ' ' and <= '~'])
            text = text.Trim().Trim(Invisible).Trim();
        if (text.IsEmpty)
            return;
        var skipped = _firstCells[^1] + column - CellCount;
        if (skipped < 0 || column >= Limits.TableColumns)
            throw new InputException(new(source, line), "", $"the row has its cells out of order, or more than the limit of {Limits.TableColumns:N0}");
        if (CellCount + skipped >= Limits.TableCells)
            throw new InputException(new(source, line), "", $"the table has more than {Limits.TableCells:N0} cells, which is the limit");
        var start = _textStarts[^1];
        for (; skipped > 0; skipped--)
        {
            _textStarts.Add(start);
            _isNumber.Add(false);
        }
        MakeRoom(line, start + (long)Encoding.UTF8.GetMaxByteCount(text.Length));
        _textStarts.Add(start + Encoding.UTF8.GetBytes(text, _text.AsSpan(start)));
        _isNumber.Add(isNumber);
        if (Totals.MayBeNamedIn(text))
            _totalWords.Add((RowCount, column));
    }

    public void EndRow(int line)
    {
        if (CellCount == _firstCells[^1])
            return;
        Width = Math.Max(Width, CellCount - _firstCells[^1]);
        _firstCells.Add(CellCount);
        _lines.Add(line);
    }

    public int LineOf(int row) => _lines[row];

    public int WidthOf(int row) => _firstCells[row + 1] - _firstCells[row];

    public bool IsNumber(int row, int column) => _isNumber[_firstCells[row] + column];

    public ReadOnlySpan<byte> Utf8(int row, int column)
    {
        var cell = _firstCells[row] + column;
        return _text.AsSpan(_textStarts[cell].._textStarts[cell + 1]);
    }

    public Place PlaceOf(Cell cell) => new(Source, cell.Line, cell.Address);

    public InputException Wrong(Cell cell, string message) => new(PlaceOf(cell), "", message);

    public InputException Wrong(string message) => new(new(Source), "", message);

    private void MakeRoom(int line, long bytes)
    {
        if (bytes <= _text.Length)
            return;
        if (bytes > MostBytes)
            throw new InputException(new(source, line), "", $"the table's cells hold more than {MostBytes >> 20} MB of text, which is the limit");
        var larger = GC.AllocateUninitializedArray<byte>((int)Math.Min(2 * bytes, MostBytes));
        _text.AsSpan(0, _textStarts[^1]).CopyTo(larger);
        _text = larger;
    }
}
