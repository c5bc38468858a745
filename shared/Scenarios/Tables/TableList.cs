using System.Globalization;
using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>Reads a list from a table: one item a row, with the columns named as the keys.</summary>
internal static class TableList
{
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
        if (TableForm.Noting(keys, () => tables.Once(form, () => Items(tables.Open(form, "name"), form))) is not var (list, reading))
            return null;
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
        var (grid, rows) = (table.Grid, table.Where(form.Conditions));
        if (rows.Count > Limits.ListItems)
            throw grid.Wrong($"the table has {rows.Count:N0} rows, and the limit on a list is {Limits.ListItems:N0}");
        var chosenBy = form.Conditions.Select(condition => table.ColumnNamed(condition.Column)).ToHashSet();
        var columns = table.Header.Filled
            .Select(cell => (Heading: cell, Key: Grid.Fold(cell.Text).Replace(' ', '_').Replace('-', '_')))
            .Where(column => column.Key == "name" || (!chosenBy.Contains(column.Heading.Column) && column.Key is [not '#', ..]))
            .Select(column => (column.Heading, column.Key, Numbers: column.Key == "name" ? null : table.NumbersOf(table.CellsOf(column.Heading.Column), form.Decimal)))
            .ToArray();
        if (columns.GroupBy(column => column.Key).FirstOrDefault(same => same.Count() > 1) is { } repeated)
            throw grid.Wrong(repeated.Last().Heading, $"the column {Spelling.Quote(repeated.Key)} is also at {repeated.First().Heading.Address}; remove one");

        var items = new List<Node>();
        foreach (var row in rows)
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
            // An unknown key is then reported at its heading.
            items.Add(item with { Entries = [.. item.Entries.Select(entry => entry with { Place = PlaceOf(entry) })] });
        }
        var marks = string.Concat(columns.Select(column => column.Numbers?.How).Distinct());
        return new(new(new(grid.Source), items), $"{grid.Source} ({grid.How}{marks}){form.WhereShown}: {items.Count} rows under the header in line "
            + $"{table.Header.Line}, with {string.Join(", ", columns.Select(column => column.Key))}");

        Place PlaceOf(Entry entry) => columns.FirstOrDefault(column => column.Key == entry.Key) is { Key: not null } found ? grid.PlaceOf(found.Heading) : entry.Place;
    }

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

    private sealed record Listed(Sequence Items, string Reading);
}
