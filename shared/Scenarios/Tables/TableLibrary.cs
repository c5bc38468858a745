using System.Collections.Concurrent;
using SupplyChainAgents.Scenarios.Reading;
using SupplyChainAgents.Scenarios.Tables.Files;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>The tables that a scenario names. Each is fetched and parsed once, however many series, replications and threads use it.</summary>
/// <param name="fetch">Gives the bytes for a path as the scenario writes it, or throws an <see cref="IOException"/> that says why not.</param>
internal sealed class TableLibrary(Func<string, byte[]> fetch)
{
    private const int MostWarnings = 20;

    private readonly ConcurrentDictionary<string, byte[]> _files = [];
    private readonly ConcurrentDictionary<string, byte> _readings = [], _warnings = [];
    private readonly ConcurrentDictionary<(Type, object), Lazy<object>> _made = [];
    private long _cells;

    public IReadOnlyDictionary<string, byte[]> Files => _files;

    /// <summary>How each table was read, for <c>sca check</c>.</summary>
    public IEnumerable<string> Readings => _readings.Keys.Order(StringComparer.Ordinal);

    public IEnumerable<string> Warnings => _warnings.Keys.Order(StringComparer.Ordinal).Take(MostWarnings)
        .Concat(_warnings.Count > MostWarnings ? [$"There are {_warnings.Count - MostWarnings:N0} more warnings about tables."] : []);

    public void NoteReading(string lines) => _readings.TryAdd(lines, 0);

    public void Warn(string sentence) => _warnings.TryAdd(sentence, 0);

    /// <summary>Makes something once for each key. A failure is kept too.</summary>
    public T Once<T>(object key, Func<T> make)
        where T : notnull => (T)_made.GetOrAdd((typeof(T), key), _ => new(() => make())).Value;

    public Grid GridOf(TableForm form) => Once((form.File, form.CodePage, form.Sheet), () => Choose(Once((form.File, form.CodePage), () => Parse(form)), form));

    /// <param name="column">A name that the header is known to hold.</param>
    public Table TableOf(TableForm form, string? column)
    {
        var grid = GridOf(form);
        var header = Once((grid, column), () => Table.FindHeader(grid, column));
        return TableOf(grid, header, header);
    }

    public Table TableOf(Grid grid, int top, int bottom, bool hasHeader = true) => Once((grid, top, bottom, hasHeader), () => new Table(grid, top, bottom, hasHeader));

    private static InputException Wrong(TableForm form, string message) => new(new(form.File), "", message);

    private static InputException TooLargeTogether(TableForm form) =>
        Wrong(form, $"the scenario's tables together are beyond the limit of {Limits.AllTableBytes >> 20} MB or {Limits.AllTableCells:N0} cells");

    private Sheet[] Parse(TableForm form)
    {
        var bytes = _files.GetOrAdd(form.File, fetch);
        if (bytes.Length > Limits.TableBytes)
            throw Wrong(form, $"the file is larger than the limit of {Limits.TableBytes >> 20} MB");
        if (_files.Values.Sum(file => (long)file.Length) > Limits.AllTableBytes)
            throw TooLargeTogether(form);
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..])
            return XlsxFile.Read(form.File, bytes);
        if (bytes is [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw Wrong(form, "this is an old xls workbook, or one with a password; save it as xlsx without a password, or as CSV");
        if (form.CodePage is null && !TextDecoder.IsUnicode(bytes))
            Warn($"{form.File} is not Unicode, so it is read as Windows-1252. If its names look wrong, add encoding: with its code page.");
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
            var several => throw Wrong(form, $"the workbook has several sheets; add sheet: with one of: {string.Join(", ", several.Select(sheet => sheet.Name))}"),
        };
    }

    private Grid Read(Sheet sheet, TableForm form) => Once(sheet, () =>
        Interlocked.Read(ref _cells) <= Limits.AllTableCells && Interlocked.Add(ref _cells, sheet.Grid.Value.CellCount) <= Limits.AllTableCells
            ? sheet.Grid.Value
            : throw TooLargeTogether(form));
}
