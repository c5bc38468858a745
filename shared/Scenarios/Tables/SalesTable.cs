using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Tables;

/// <param name="Buyer">Null without <c>buyer_column</c>.</param>
/// <param name="Product">Null without <c>product_column</c>.</param>
/// <param name="Values">Shared by all replications, so never to be changed.</param>
internal sealed record SalesSeries(string? Buyer, string? Product, double[] Values);

/// <param name="Series">One for each buyer and product that have a row together, in the order of the file.</param>
internal sealed record Sales(IReadOnlyList<SalesSeries> Series, SeriesCalendar Calendar);

/// <summary>Reads the demand of all buyers and products from one table. A period in which only others sold anything is 0 for a series.</summary>
internal static class SalesTable
{
    /// <summary>For rows that name no buyer or product, as in a spreadsheet's pivot table.</summary>
    public const string Unnamed = "(blank)";

    /// <summary>Null after an error. If the scenario's periods are not known, all of the table's are used.</summary>
    public static Sales? Read(Section keys)
    {
        var read = ReadUnannounced(keys);
        read?.Report.Deliver(keys);
        return read?.Sales;
    }

    /// <summary>As <see cref="Read"/>, for trying keys out: the report's warnings are not passed on.</summary>
    public static Selected? ReadUnannounced(Section keys)
    {
        var errors = keys.Context.Errors.Count;
        var form = SeriesForm.Read(keys) with
        {
            IsSales = true,
            BuyerColumn = keys.OptionalText("buyer_column"),
            ProductColumn = keys.OptionalText("product_column"),
        };
        if (form.Table.File.Length == 0 || keys.Context.Errors.Count > errors)
            return null;
        var tables = keys.Context.Tables;
        var periods = keys.Context.Periods;
        Selected Read() => Select(new(tables, form, periods));
        return TableForm.Noting(keys, () => tables.Result(form.Table, (form, periods), Read, all => all.Sales.Series.Count * all.Sales.Calendar.Periods));
    }

    private static Selected Select(Selection selection)
    {
        var form = selection.Form;
        var buyers = Names.Of(selection, form.BuyerColumn);
        var products = Names.Of(selection, form.ProductColumn);
        var groups = selection.Rows.Where(row => !IsCaption(selection, row)).GroupBy(row => (Buyer: buyers.At(row), Product: products.At(row))).ToArray();
        if (groups.Length == 0)
            throw selection.Table.Grid.Wrong("the table has no rows with sales");
        if ((long)groups.Length * selection.Window.Count > Limits.SeriesValues)
        {
            throw selection.Table.Grid.Wrong($"{groups.Length:N0} series of {selection.Window.Count:N0} periods are more than the limit of "
                + $"{Limits.SeriesValues:N0} values; choose some with where, or use longer periods with per");
        }
        // A pivot table leaves a cell empty where nothing was sold.
        var empty = form.Empty ?? (selection.Layout.IsAcross ? 0 : null);
        if (form.Empty is null && selection.Layout.IsAcross)
            RefuseEmptyPeriods(selection);

        var series = new List<SalesSeries>();
        var dropped = 0.0;
        foreach (var group in groups)
        {
            var (buyer, product) = group.Key;
            var owner = buyer is null && product is null ? "" : $" for {string.Join(", ", new[] { buyer, product }.OfType<string>())}";
            var values = SeriesValues.Of(selection, selection.Sum(group, empty), Allowed.NonNegative, owner);
            series.Add(new(buyer, product, values.Values));
            dropped += values.Dropped;
        }
        var sum = series.Sum(one => one.Values.Sum());
        var window = selection.Window;
        var line = $"{series.Count:N0} series of {window.Count:N0} periods from {window.NameOf(0)} to {window.NameOf(window.Count - 1)}"
            + $"{buyers.Shown("buyer")}{products.Shown("product")}, sum {SelectionReport.Amount(sum)}{SelectionReport.Dropped(dropped)}";
        string[] signs = dropped > sum ? ["more is dropped as returns than is left as sales. If issues are negative numbers, change the sign of scale."] : [];
        var report = SelectionReport.Of(selection, line, [.. buyers.Warnings, .. products.Warnings, .. signs]);
        return new(new(series, report.Calendar), report);
    }

    /// <summary>A row that only gives a title to those under it.</summary>
    private static bool IsCaption(Selection selection, int row) => selection.Layout.IsAcross && selection.Table[row].Width <= selection.Table.FirstColumn + 1
        && selection.Form.NamingColumns.Any(name => selection.Table.ColumnNamed(name) > selection.Table.FirstColumn);

    /// <summary>A month that has not come yet is not a month without sales.</summary>
    private static void RefuseEmptyPeriods(Selection selection)
    {
        var table = selection.Table;
        foreach (var (_, slot, column) in selection.CellsOf(selection.Rows.Take(1)))
        {
            if (Enumerable.Range(0, table.RowCount).All(row => table[row].IsEmptyAt(column)))
            {
                throw table.Grid.Wrong(table.HeadingOf(column), $"{selection.Window.NameOf(slot)} is empty in every row; "
                    + "leave it out with from or periods, or add empty: 0 if nothing was sold");
            }
        }
    }

    public sealed record Selected(Sales Sales, SelectionReport Report);

    /// <summary>The buyers or the products. Names that differ only in case or spaces are one, spelled as where it first occurs.</summary>
    private sealed class Names(Table table, TableColumn? column)
    {
        private readonly string?[] _byCode = new string?[column?.Values.Count ?? 0];
        private readonly Dictionary<string, string> _spellings = [];

        public IEnumerable<string> Warnings => column is not null && _byCode[TableColumn.Empty] is not null
            ? [$"{column.Name} is empty in some rows, which are read under the name {Unnamed}."]
            : [];

        public static Names Of(Selection selection, string? heading)
        {
            if (heading is null)
                return new(selection.Table, null);
            var column = selection.Table.ColumnNamed(heading);
            return selection.Layout.ValueColumns.Contains(column) || selection.Layout.PeriodColumns.Contains(column)
                ? throw selection.Table.Grid.Wrong(selection.Table.HeadingOf(column), $"{Spelling.Quote(heading)} holds periods or values, not names")
                : new(selection.Table, selection.Layout.NamesIn(column));
        }

        public string? At(int row) => column is null ? null : _byCode[column.Codes[row]] ??= Spelled(column.Values[column.Codes[row]]);

        public string Shown(string what) => column is null ? "" : $", {_spellings.Count:N0} {what}{(_spellings.Count == 1 ? "" : "s")} in {column.Name}";

        private string Spelled(Cell cell)
        {
            var name = cell.IsEmpty ? Unnamed : Grid.OnOneLine(cell.Text);
            if (name.Length > Limits.NameLength || name.Any(char.IsControl))
                throw table.Grid.Wrong(cell, $"a name must have at most {Limits.NameLength} characters, and no control characters");
            _spellings.TryAdd(Grid.Fold(name), name);
            return _spellings[Grid.Fold(name)];
        }
    }
}
