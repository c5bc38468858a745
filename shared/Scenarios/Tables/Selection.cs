using SupplyChainAgents.Scenarios.Tables.Calendars;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>The rows and periods of a table that a form chooses, from which one series or many are added up.</summary>
internal sealed class Selection
{
    private const int MostErrors = 20;

    private readonly Quantities _quantities;
    private readonly (int Slot, int Column)[] _across = [];
    private readonly List<string> _warnings = [];

    /// <param name="periods">Null for all that the table has.</param>
    public Selection(TableLibrary tables, SeriesForm form, int? periods)
    {
        Form = form;
        Layout = SeriesLayout.Of(tables, form);
        var chosen = Layout.RowsFor(form);
        foreach (var row in chosen)
            Table.CheckWidth(Table[row]);
        ChosenCount = chosen.Length;
        _quantities = Layout.IsAcross
            ? new(Table, chosen, Layout.ValueColumns, form.Table.Decimal)
            : tables.Once((Table, Layout.ValueColumns[0], form.Table.Decimal), () => new Quantities(Table, Layout.ValueColumns[0], form.Table.Decimal));

        var calendar = Layout.Calendar;
        int[] rows = Layout.IsAcross || Layout.PeriodColumns.Length == 0 ? chosen : [.. chosen.Where(row => !IsAside(row))];
        if (calendar is null && !Layout.IsAcross)
            rows = Subtotals.Without(Table, rows, IsAskedFor, HasPeriod, sumsOf: null);
        calendar ??= InOrderOfFile(rows);
        Window = new(calendar, Scope(tables, calendar), form, periods, Name);
        if (Layout.IsAcross)
            _across = [.. Layout.ValueColumns.Select((column, entry) => (Window.SlotOf(calendar.PeriodOf(entry)), column)).Where(place => place.Item1 >= 0)];
        Rows = Layout.IsAcross || Layout.Calendar is not null ? Subtotals.Without(Table, rows, IsAskedFor, HasPeriod, RoughSums) : rows;
        RefuseUnreadLabels();
        _warnings.AddRange(Window.Warnings);
        foreach (var column in form.Table.Where.Select(condition => Layout.NamesIn(Table.ColumnNamed(condition.Column))))
            _warnings.AddRange(tables.Once(column, () => WarningsOfUnnamedRows(column)));
    }

    public SeriesForm Form { get; }

    public SeriesLayout Layout { get; }

    public Table Table => Layout.Table;

    public PeriodWindow Window { get; }

    /// <summary>The chosen rows without totals, some of which may lie outside the window.</summary>
    public int[] Rows { get; }

    /// <summary>With totals and empty rows.</summary>
    public int ChosenCount { get; }

    public IReadOnlyList<string> Warnings => _warnings;

    public string NumbersHow => _quantities.How;

    public string Name => Form.Row is { } row ? $"row {row}"
        : Layout.IsAcross ? Form.IsSales ? "each row" : "the row"
        : $"column {Table.Column(Layout.ValueColumns[0]).Name}";

    private IEnumerable<int> NameColumns => Table.Profiles.Where(profile => profile.IsText || profile.Heading.IsCode).Select(profile => profile.Column);

    public bool IsUsed(int row) => Layout.IsAcross || Window.SlotOf(Window.Calendar.PeriodOf(row)) >= 0;

    /// <summary>Adds up some of the rows as one series.</summary>
    /// <param name="empty">The value of an empty cell; null if that is an error.</param>
    public PeriodSums Sum(IEnumerable<int> rows, double? empty)
    {
        var sums = new PeriodSums(Window.Count);
        var errors = new List<InputError>();
        foreach (var (row, slot, column) in CellsOf(rows))
        {
            if (sums.CountAt(slot) > 0 && !MayBeAdded(row, sums.FirstAt(slot).Row))
                throw Repeated(sums.FirstAt(slot), row, column);
            var value = _quantities.IsEmpty(row, column) ? empty : _quantities.At(row, column);
            if (value is { } number && Math.Abs(number) < PeriodSums.Largest)
                sums.Add(slot, number, row, column);
            else if (errors.Count < MostErrors)
                errors.Add(Unreadable(Table[row][column], value));
        }
        if (errors.Count > 0)
            throw new InputException(errors);
        RefuseUnmarkedTotals(sums, rows);
        return sums;
    }

    /// <summary>The cells of these rows that lie in the window.</summary>
    public IEnumerable<(int Row, int Slot, int Column)> CellsOf(IEnumerable<int> rows)
    {
        foreach (var row in rows)
        {
            foreach (var (slot, column) in _across)
                yield return (row, slot, column);
            if (!Layout.IsAcross && Window.SlotOf(Window.Calendar.PeriodOf(row)) is >= 0 and var own)
                yield return (row, own, Layout.ValueColumns[0]);
        }
    }

    /// <summary>A row with neither a period nor a value, the units under the header, or an average under the table.</summary>
    private bool IsAside(int row) => Layout.Labels.Codes[row] == TableColumn.Empty
        ? Table[row][Layout.ValueColumns[0]] is var value && (value.IsEmpty || (row == 0 && value.IsWords))
        : Layout.Calendar?.PeriodOf(row) == TableCalendar.None && Totals.IsStatistic(Layout.Labels.TextAt(row));

    private bool HasPeriod(int row)
    {
        if (Layout.PeriodColumns.Length == 0)
            return true;
        if (Layout.Calendar is { } calendar)
            return calendar.PeriodOf(row) != TableCalendar.None;
        var isTotal = Table.TotalRows.TryGetValue(row, out var total) && Layout.PeriodColumns.Contains(total.Column);
        return !isTotal && Layout.Labels.Codes[row] != TableColumn.Empty;
    }

    private bool IsAskedFor(int row)
    {
        var cell = Table[row][Table.TotalRows[row].Column];
        var isNamed = Grid.Fold(Form.Row ?? "") == Grid.Fold(cell.Text)
            || Form.Table.Where.Any(condition => Table.ColumnNamed(condition.Column) == cell.Column);
        return isNamed && HasPeriod(row);
    }

    private double[] RoughSums(IEnumerable<int> rows)
    {
        var sums = new double[Window.Count];
        foreach (var (row, slot, column) in CellsOf(rows))
            sums[slot] += _quantities.At(row, column) ?? 0;
        return sums;
    }

    private FileOrder InOrderOfFile(int[] rows)
    {
        if (!Layout.IsAcross)
        {
            if (Form.BuyerColumn is not null || Form.ProductColumn is not null)
            {
                throw Table.Grid.Wrong(Layout.Labels.Heading, "a table of several series needs dates or period numbers, and it has none that are understood; "
                    + "name their column with date_column, and write them like 2026-01-31 or 2026-W05");
            }
            return new(Table.Grid, Layout.Labels, rows, areLabelsPeriods: Layout.PeriodColumns.Length > 0, Form.Calendar);
        }
        var headings = Layout.Labels.Values.Skip(1).Where(cell => !Numbers.LooksLikeOne(cell)).ToArray();
        if (headings.Length > 0 && !headings.Any(cell => cell.Text.Any(char.IsAsciiDigit)))
            _warnings.Add($"the headings are no dates or period numbers, so each column from {Grid.Quote(headings[0])} on is taken as a period.");
        // Here repeated is about rows of one name, not about periods.
        var keys = Form.Calendar with { SumsRepeats = Form.Calendar.SumsRepeats && rows.Length == 1 };
        return new(Table.Grid, Layout.Labels, [.. Enumerable.Range(0, Layout.ValueColumns.Length)], areLabelsPeriods: headings.Length > 0, keys);
    }

    /// <summary>A condition such as Year: 2026 chooses periods, not series, so what it rules out is not missing.</summary>
    private long[] Scope(TableLibrary tables, TableCalendar calendar)
    {
        bool IsAboutTime(int column) => Layout.PeriodColumns.Contains(column) || Table.ProfileOf(column).Heading.IsPeriod;
        Condition[] conditions = [.. Form.Table.Where.Where(condition => IsAboutTime(Table.ColumnNamed(condition.Column)))];
        if (Layout.IsAcross || calendar is FileOrder || conditions.Length == 0)
            return calendar.Present;
        return tables.Once((calendar, Form.Table with { Where = conditions }), () =>
            Table.Where(conditions, Layout.NamesIn).Select(calendar.PeriodOf).Where(period => period != TableCalendar.None).Distinct().Order().ToArray());
    }

    private void RefuseUnreadLabels()
    {
        if (Layout.Calendar is not { } calendar)
            return;
        var entries = Layout.IsAcross ? Enumerable.Range(0, Layout.ValueColumns.Length) : Rows;
        foreach (var entry in entries.Where(entry => calendar.PeriodOf(entry) == TableCalendar.None))
        {
            var label = Layout.Labels.Values[Layout.Labels.Codes[entry]];
            var what = calendar is DatedCalendar ? "date" : "period";
            throw Table.Grid.Wrong(Layout.IsAcross ? label : Table[entry][Layout.PeriodColumns[^1]], label.IsEmpty
                ? $"the cell in {Layout.Labels.Name} is empty; fill in its {what}, or leave the row out with where"
                : $"{Grid.Quote(label)} is not a {what} like the others in {Layout.Labels.Name}; correct it"
                    + (Layout.IsAcross ? "" : ", or leave the row out with where"));
        }
    }

    /// <summary>With periods across, <c>per</c> adds up the columns of a row, but not two rows of one name.</summary>
    private bool MayBeAdded(int row, int earlierRow) => Form.Calendar.SumsRepeats || (Form.Calendar.Per is not null && (!Layout.IsAcross || row == earlierRow));

    private string[] WarningsOfUnnamedRows(TableColumn column)
    {
        int[] unnamed = [.. column.RowsWith(TableColumn.Empty).Where(row => !Table.TotalRows.ContainsKey(row) && Table[row].Filled.Skip(1).Any())];
        return unnamed.Length == 0
            ? []
            : [$"{column.Name} is empty in {unnamed.Length:N0} of the rows, first in line {Table[unnamed[0]].Line}, and where leaves them out."];
    }

    private InputError Unreadable(Cell cell, double? value) => new(Table.Grid.PlaceOf(cell), "",
        value is not null ? $"{Grid.Quote(cell)} is beyond the limit of {Limits.Magnitude:0e0}; use larger units"
        : cell.IsEmpty ? $"the cell in {Name} is empty; fill it in, or add empty: 0 to give such cells that value"
        : $"{Grid.Quote(cell)} in {Name} is not a number{(Numbers.LooksLikeOne(cell) ? " with the decimal mark that is in use" : "")}; correct it");

    private InputException Repeated((int Row, int Column) first, int row, int column)
    {
        if (first.Row == row)
        {
            return Table.Grid.Wrong(Table.HeadingOf(column), $"this period is repeated from {Table.HeadingOf(first.Column).Address}; "
                + "remove one, or if they are in different years, put the years in a row above them");
        }
        var choice = NameColumns.Where(names => !Table[row].IsSameAt(names, Table[first.Row]))
            .Select(names => $"{Table.Column(names).Name}: {Grid.OnOneLine(Table.Names(names).Column.TextAt(first.Row))}")
            .FirstOrDefault("COLUMN: VALUE");
        var split = Form.IsSales ? ", tell them apart with buyer_column or product_column" : "";
        var advice = $"choose rows with where: {{{choice}}}{split}, or add them up with repeated: sum";
        if (Layout.IsAcross)
            return Table.Grid.Wrong(Table[row][Table.FirstColumn], $"this row is of the same series as line {Table[first.Row].Line}; {advice}");
        var label = Table[row][Layout.PeriodColumns[^1]];
        var longer = Window.Calendar switch
        {
            DatedCalendar { Step.InYear: > 200 or null } => " or with per: day, per: week or per: month",
            CountedCalendar => " if they are in the same year; if not, give the years in a column called Year",
            _ => "",
        };
        var shown = Grid.Quote(label with { Text = Layout.Labels.TextAt(row) });
        return Table.Grid.Wrong(label, $"{shown} is repeated from {Table[first.Row][label.Column].Address}; remove one, {advice}{longer}");
    }

    /// <summary>Such as the rows All stores, or those that a database's ROLLUP adds without a name.</summary>
    private void RefuseUnmarkedTotals(PeriodSums sums, IEnumerable<int> rows)
    {
        if (sums.UnmarkedTotals() is not [var first, ..] totals)
            return;
        // Two stores may well have the same demand.
        var sumSeveral = Enumerable.Range(0, Window.Count).Count(slot => sums.CountAt(slot) > 2) > 1;
        bool MarksThem(int column) => (sumSeveral || Table[first].IsEmptyAt(column))
            && rows.Where(IsUsed).All(row => Table[row].IsSameAt(column, Table[first]) == totals.Contains(row));
        foreach (var column in NameColumns.Except(Form.NamingColumns.Select(Table.ColumnNamed)).Where(MarksThem))
        {
            throw Table.Grid.Wrong(Table[first][column], "in every period, a row like this one is the sum of the others, so it seems to be their total; "
                + $"list the values to read with where: {{{Table.Column(column).Name}: [A, B]}}");
        }
    }
}
