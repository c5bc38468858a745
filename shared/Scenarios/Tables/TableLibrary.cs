using System.Collections.Concurrent;
using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>The tables that a scenario names. Each is fetched and parsed once, however many series, replications and threads use it.</summary>
/// <param name="fetch">Gives the bytes for a path as the scenario writes it, or throws an <see cref="IOException"/> that says why not.</param>
internal sealed class TableLibrary(Func<string, byte[]> fetch)
{
    private readonly ConcurrentDictionary<string, byte[]> _files = [];
    private readonly ConcurrentDictionary<string, byte> _readings = [], _assumed = [];
    private readonly ConcurrentDictionary<(Type, object), Lazy<object>> _made = [];
    private long _cells;

    public IReadOnlyDictionary<string, byte[]> Files => _files;

    /// <summary>How each table was read, for <c>sca check</c>.</summary>
    public IEnumerable<string> Readings => _readings.Keys.Order(StringComparer.Ordinal);

    /// <summary>The text files that are not Unicode and whose code page nobody named.</summary>
    public IEnumerable<string> InAssumedCodePage => _assumed.Keys.Order(StringComparer.Ordinal);

    public void NoteReading(string sentence) => _readings.TryAdd(sentence, 0);

    /// <summary>Makes something once for each key. A failure is kept too.</summary>
    public T Once<T>(object key, Func<T> make)
        where T : notnull => (T)_made.GetOrAdd((typeof(T), key), _ => new(() => make())).Value;

    /// <param name="column">A name that the header is known to hold.</param>
    public Table Open(TableForm form, string? column, bool periodsRunAcross = false)
    {
        var sheets = Once((form.File, form.CodePage), () => Parse(form));
        var grid = Choose(sheets, form).Grid;
        var header = Table.FindHeader(grid, column, periodsRunAcross);
        return Once((grid, header), () => new Table(grid, header));
    }

    private Sheet[] Parse(TableForm form)
    {
        InputException Wrong(string message) => new(new(form.File), "", message);

        var bytes = _files.GetOrAdd(form.File, fetch);
        if (bytes.Length > Limits.TableBytes)
            throw Wrong($"the file is larger than the limit of {Limits.TableBytes >> 20} MB");
        if (_files.Values.Sum(file => (long)file.Length) > Limits.AllTableBytes || Interlocked.Read(ref _cells) > Limits.AllTableCells)
            throw Wrong($"the scenario's tables together are beyond the limit of {Limits.AllTableBytes >> 20} MB or {Limits.AllTableCells:N0} cells");
        Sheet[] sheets = bytes switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] => Workbook.Read(form.File, bytes),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => throw Wrong("this is an old xls workbook, or one with a password; save it as xlsx without a password, or as CSV"),
            _ => [new("", false, DelimitedText.Read(form.File, bytes, form.CodePage))],
        };
        if (form.CodePage is null && sheets is [{ Name: "" }] && !TextDecoder.IsUnicode(bytes))
            _assumed.TryAdd(form.File, 0);
        Interlocked.Add(ref _cells, sheets.SelectMany(sheet => sheet.Grid.Rows).Sum(row => row.Texts.Length));
        return sheets;
    }

    private static Sheet Choose(Sheet[] sheets, TableForm form)
    {
        if (sheets is [{ Name: "" } text])
            return form.Sheet is null ? text : throw text.Grid.Wrong("this is a text file, which has no sheets; remove the key sheet");
        if (form.Sheet is { } name)
        {
            return sheets.FirstOrDefault(sheet => Grid.Fold(sheet.Name) == Grid.Fold(name))
                ?? throw new InputException(new(form.File), "", Spelling.NotOneOf(name, "sheet", [.. sheets.Select(sheet => sheet.Name)]));
        }
        return sheets.Where(sheet => !sheet.IsHidden && sheet.Grid.Rows.Count > 1).ToArray() switch
        {
            [var only] => only,
            [] => sheets[0],
            var several => throw new InputException(
                new(form.File), "", $"the workbook has several sheets; add sheet: with one of: {string.Join(", ", several.Select(sheet => sheet.Name))}"),
        };
    }
}
