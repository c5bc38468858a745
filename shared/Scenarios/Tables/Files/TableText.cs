using System.Text;

namespace SupplyChainAgents.Scenarios.Tables.Files;

/// <summary>A text file with Unix line ends, decoded piece by piece. It refuses binary data and overlong lines before a parser holds them.</summary>
internal sealed class TableText(string file, byte[] bytes, Encoding encoding, char separator) : TextReader
{
    private const char EndOfFileMark = '\u001A';

    private readonly StreamReader _text = new(new MemoryStream(bytes), encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 14);
    private readonly char[] _buffer = new char[1 << 14];
    private int _next, _end;
    private int _returns, _lineEndsOwed, _separators;
    private bool _hasStarted;

    public override int Read(char[] buffer, int index, int count)
    {
        var free = buffer.AsSpan(index, count);
        while (!free.IsEmpty && Read() is >= 0 and var symbol)
        {
            free[0] = (char)symbol;
            free = free[1..];
            if (_returns > 0 || _lineEndsOwed > 0)
                continue;
            // Up to the next control character, nothing needs a look of its own.
            var run = _buffer.AsSpan(_next, Math.Min(_end - _next, free.Length));
            run = run.IndexOfAny('\r', '\n', '\0') is >= 0 and var end ? run[..end] : run;
            run = run.IndexOf(EndOfFileMark) is >= 0 and var mark ? run[..mark] : run;
            run.CopyTo(free);
            free = free[run.Length..];
            _next += run.Length;
            CountSeparators(run.Count(separator));
        }
        return count - free.Length;
    }

    public override int Read()
    {
        while (_lineEndsOwed == 0)
        {
            var symbol = _next < _end || Refill() ? _buffer[_next] : -1;
            if (_returns > 0 && symbol != '\r')
            {
                // Up to two returns belong to the line feed after them: a file converted twice has two.
                _lineEndsOwed = symbol == '\n' ? Math.Max(0, _returns - 2) : _returns;
                _returns = 0;
                continue;
            }
            if (symbol < 0)
                return symbol;
            _next++;
            if (symbol == '\r')
                _returns++;
            else if (symbol != EndOfFileMark && (_hasStarted || symbol != '\uFEFF'))
                return Checked(symbol);
        }
        _lineEndsOwed--;
        return Checked('\n');
    }

    protected override void Dispose(bool disposing)
    {
        _text.Dispose();
        base.Dispose(disposing);
    }

    private int Checked(int symbol)
    {
        _hasStarted = true;
        if (symbol == '\n')
            _separators = 0;
        else if (symbol == '\0')
            throw new InputException(new(file), "", "this is neither text nor a workbook; save it as CSV or xlsx");
        else if (symbol == separator)
            CountSeparators(1);
        return symbol;
    }

    private void CountSeparators(int count)
    {
        _separators += count;
        if (_separators > Limits.TableColumns)
            throw new InputException(new(file), "", $"a line has more than {Limits.TableColumns:N0} cells, which is the limit");
    }

    private bool Refill()
    {
        _next = 0;
        _end = _text.Read(_buffer);
        return _end > 0;
    }
}
