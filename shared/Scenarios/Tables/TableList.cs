using System.Globalization;
using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>Reads a list from a table: one item a row, with the columns named as the keys.</summary>
internal static class TableList
{
    private const int MostShown = 20;

    /// <summary>The list with the overrides that waited for it; null after an error.</summary>
    public static Sequence? Read(Section keys, Mapping written)
    {
        var errors = keys.Context.Errors.Count;
        var form = TableForm.Read(keys);
        Entry[] changes = [.. written.Entries.Where(entry => entry.Key.Contains('.'))];
        foreach (var change in changes)
            keys.Find(change.Key);
        if (form.File.Length == 0 || keys.Context.Errors.Count > errors)
            return null;
        var tables = keys.Context.Tables;
        Listed Read() => Items(tables.TableOf(form, "name"), form);
        if (TableForm.Noting(keys, () => tables.Result(form, form, Read, _ => Limits.SeriesValues)) is not var (list, reading, warnings))
            return null;
        foreach (var warning in warnings)
            tables.Warn(warning);
        tables.NoteReading($"{keys.Path}: {reading}");
        try
        {
            return changes.Aggregate(list, (items, change) => Overrides.PutInList(items, change.Key, new(keys.PathOf(change.Key), change.Value)));
        }
        catch (InputException wrong)
        {
            keys.Context.Errors.AddRange(wrong.Errors);
            return null;
        }
    }

    private static Listed Items(Table table, TableForm form)
    {
        var grid = table.Grid;
        int[] rows = [.. table.Where(form.Where, table.Column).Where(row => table[row].Width > 0)];
        if (rows.Length > Limits.ListItems)
            throw grid.Wrong($"the table has {rows.Length:N0} rows, and the limit on a list is {Limits.ListItems:N0}");
        var chosenBy = form.Where.Select(condition => table.ColumnNamed(condition.Column)).ToHashSet();
        var columns = table.Headings
            .Select(cell => (Heading: cell, Key: Grid.Fold(cell.Text).Replace(' ', '_').Replace('-', '_')))
            .Where(column => column.Key == "name" || (!chosenBy.Contains(column.Heading.Column) && column.Key is [not '#', ..]))
            .Select(column => (column.Heading, column.Key, Numbers: column.Key == "name" ? null : NumbersUnder(column.Heading)))
            .ToArray();
        if (columns.GroupBy(column => column.Key).FirstOrDefault(same => same.Count() > 1) is { } repeated)
            throw grid.Wrong(repeated.Last().Heading, $"the column {Spelling.Quote(repeated.Key)} is also at {repeated.First().Heading.Address}; remove one");

        var items = new List<Node>();
        var shown = new List<string>();
        foreach (var row in rows.Select(index => table[index]))
        {
            table.CheckWidth(row);
            var item = new Mapping(new(grid.Source, row.Line), []);
            foreach (var (heading, key, numbers) in columns)
            {
                var cell = row[heading.Column];
                if (cell.IsEmpty)
                    item = item with { EmptyCells = item.EmptyCells.SetItem(key, grid.PlaceOf(cell)) };
                else
                    item = Overrides.Apply(item, new(key, ValueOf(grid, cell, numbers)));
            }
            if (shown.Count < MostShown)
                shown.Add(string.Join(", ", item.Entries.Select(entry => $"{entry.Key}: {Shown(entry.Value)}")));
            // An unknown key is then reported at its heading.
            items.Add(item with { Entries = [.. item.Entries.Select(entry => entry with { Place = PlaceOf(entry) })] });
        }
        var marks = string.Concat(columns.Select(column => column.Numbers?.How).Distinct());
        var leftOut = table.RowCount + table.RowsDropped - items.Count;
        var reading = $"{grid.Source} ({grid.How}{marks}){form.WhereShown}: {items.Count} rows under the header in line {table.Header.Line}"
            + (leftOut > 0 ? $", {leftOut:N0} left out" : "");
        if (items.Count > shown.Count)
            shown.Add($"and {items.Count - shown.Count:N0} more");
        return new(new(new(grid.Source), items), string.Join('\n', [reading, .. shown]), [.. form.WarningsAbout(grid)]);

        Numbers NumbersUnder(Cell heading) => table.NumbersOf(table.Column(heading.Column).Values, form.Decimal);

        Place PlaceOf(Entry entry) =>
            columns.FirstOrDefault(column => column.Key == entry.Key) is { Key: not null } found ? grid.PlaceOf(found.Heading) : entry.Place;
    }

    private static string Shown(Node value) => value switch
    {
        Scalar scalar => Grid.OnOneLine(scalar.Text),
        Sequence list => $"[{string.Join(", ", list.Items.Take(MostShown).Select(Shown))}{(list.Items.Count > MostShown ? ", …" : "")}]",
        _ => $"{{{string.Join(", ", ((Mapping)value).Entries.Select(entry => $"{entry.Key}: {Shown(entry.Value)}"))}}}",
    };

    private static Node ValueOf(Grid grid, Cell cell, Numbers? numbers)
    {
        var place = grid.PlaceOf(cell);
        if (numbers is not null && cell.Text[0] is '[' or '{')
            return YamlTree.ParseAt(cell.Text, place);
        // A number with the wrong decimal mark must not be read again as YAML would read it.
        return numbers?.Read(cell) is { } number ? new Scalar(place, number.ToString(CultureInfo.InvariantCulture))
            : numbers is not null && Numbers.LooksLikeOne(cell) ? throw grid.Wrong(cell, $"{Grid.Quote(cell)} does not fit the key decimal; correct one of them")
            : new Scalar(place, cell.Text, Quoted: true);
    }

    private sealed record Listed(Sequence Items, string Reading, string[] Warnings);
}
