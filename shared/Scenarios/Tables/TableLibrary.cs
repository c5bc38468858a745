using System.Collections.Concurrent;
using SupplyChainAgents.Scenarios.Reading;
using SupplyChainAgents.Scenarios.Tables.Files;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>The tables that a scenario names. Each is fetched and parsed once, however many series, replications and threads use it.</summary>
/// <param name="fetch">Gives the bytes for a path as the scenario writes it, or throws an <see cref="IOException"/> that says why not.</param>
internal sealed class TableLibrary(Func<string, byte[]> fetch)
{
    private const int MostWarnings = 20, LeastBytesWorthRemembering = 1 << 20, LeastCellsWorthCollecting = 2_000_000;

    private readonly ConcurrentDictionary<string, TableFile> _files = [];
    private readonly ConcurrentDictionary<string, byte> _readings = [], _warnings = [];
    private readonly ConcurrentDictionary<(Type, object), Lazy<object>> _made = [], _results = [];
    private long _cells, _bytes;

    public IReadOnlyDictionary<string, byte[]> Files => _files.ToDictionary(file => file.Key, file => file.Value.Stored);

    /// <summary>How each table was read, for <c>sca check</c>.</summary>
    public IEnumerable<string> Readings => _readings.Keys.Order(StringComparer.Ordinal);

    public IEnumerable<string> Warnings => _warnings.Keys.Order(StringComparer.Ordinal).Take(MostWarnings)
        .Concat(_warnings.Count > MostWarnings ? [$"There are {_warnings.Count - MostWarnings:N0} more warnings about tables."] : []);

    public void NoteReading(string lines) => _readings.TryAdd(lines, 0);

    public void Warn(string sentence) => _warnings.TryAdd(sentence, 0);

    /// <summary>Reads what a scenario takes from a table, once for each key. It outlasts <see cref="Release"/>.</summary>
    /// <param name="key">All that the result depends on besides the file's bytes.</param>
    /// <param name="sizeOf">In values.</param>
    public T Result<T>(TableForm form, object key, Func<T> read, Func<T, int> sizeOf)
        where T : notnull => (T)_results.GetOrAdd((typeof(T), key), _ => new(() =>
        {
            var file = FileOf(form);
            return file.Stored.Length < LeastBytesWorthRemembering ? read() : RecentSeries.Get((file.Hash, typeof(T), key), read, sizeOf);
        })).Value;

    /// <summary>Frees the cells of all tables, once the scenario has what it needs from them.</summary>
    public void Release()
    {
        _made.Clear();
        foreach (var file in _files.Values)
            file.Release();
        // Left to itself, the collector would keep them until the run has been stored, and the two peaks would add up.
        if (_cells > LeastCellsWorthCollecting)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        _cells = 0;
        _bytes = 0;
    }

    /// <summary>Makes a step on the way to a result once for each key. A failure is kept too.</summary>
    public T Once<T>(object key, Func<T> make)
        where T : notnull => (T)_made.GetOrAdd((typeof(T), key), _ => new(() => make())).Value;

    public Grid GridOf(TableForm form) => Once((form.File, form.CodePage, form.Sheet), () => Choose(Once((form.File, form.CodePage), () => Parse(form)), form));

    /// <summary>The visible sheets that have rows, the longest first. A text file has none.</summary>
    public string[] SheetsOf(TableForm form) =>
    [
        .. Once((form.File, form.CodePage), () => Parse(form))
            .Where(sheet => sheet is { Name: not "", IsHidden: false } && Read(sheet, form).RowCount > 1)
            .OrderByDescending(sheet => Read(sheet, form).RowCount)
            .Select(sheet => sheet.Name),
    ];

    /// <param name="column">A name that the header is known to hold.</param>
    public Table TableOf(TableForm form, string? column)
    {
        var grid = GridOf(form);
        var header = Once((grid, column), () => Table.FindHeader(grid, column));
        return TableOf(grid, header, header);
    }

    public Table TableOf(Grid grid, int top, int bottom, bool hasHeader = true) =>
        Once((grid, top, bottom, hasHeader), () => new Table(grid, top, bottom, hasHeader));

    private static InputException Wrong(TableForm form, string message) => new(new(form.File), "", message);

    private static InputException TooLargeTogether(TableForm form) =>
        Wrong(form, $"the scenario's tables together are beyond the limit of {Limits.AllTableBytes >> 20} MB or {Limits.AllTableCells:N0} cells");

    private TableFile FileOf(TableForm form)
    {
        var file = _files.GetOrAdd(form.File, name => new(name, fetch(name)));
        return _files.Values.Sum(other => (long)other.Stored.Length) <= Limits.AllTableBytes ? file : throw TooLargeTogether(form);
    }

    private Sheet[] Parse(TableForm form)
    {
        var bytes = FileOf(form).Content();
        if (Interlocked.Add(ref _bytes, bytes.Length) > Limits.AllTableBytes)
            throw TooLargeTogether(form);
        if (TableFile.IsWorkbook(bytes))
            return XlsxFile.Read(form.File, bytes);
        if (bytes is [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw Wrong(form, "this is an old xls workbook, or one with a password; save it as xlsx without a password, or as CSV");
        return [new("", IsHidden: false, new(() => DelimitedText.Read(form.File, bytes, form.CodePage)))];
    }

    private Grid Choose(Sheet[] sheets, TableForm form)
    {
        if (sheets is [{ Name: "" } text])
            return form.Sheet is null ? Read(text, form) : throw Wrong(form, "this is a text file, which has no sheets; remove the key sheet");
        if (form.Sheet is { } name)
        {
            return Read(sheets.FirstOrDefault(sheet => Grid.Fold(sheet.Name) == Grid.Fold(name))
                ?? throw Wrong(form, Spelling.NotOneOf(name, "sheet", [.. sheets.Select(sheet => sheet.Name)])), form);
        }
        return sheets.Where(sheet => !sheet.IsHidden && Read(sheet, form).RowCount > 1).ToArray() switch
        {
            [var only] => Read(only, form),
            [] => Read(sheets[0], form),
            var several => throw Wrong(
                form, $"the workbook has several sheets; add sheet: with one of: {string.Join(", ", several.Select(sheet => sheet.Name))}"),
        };
    }

    private Grid Read(Sheet sheet, TableForm form) => Once(sheet, () =>
        Interlocked.Read(ref _cells) <= Limits.AllTableCells && Interlocked.Add(ref _cells, sheet.Grid.Value.CellCount) <= Limits.AllTableCells
            ? sheet.Grid.Value
            : throw TooLargeTogether(form));
}
