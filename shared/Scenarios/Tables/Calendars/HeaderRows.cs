namespace SupplyChainAgents.Scenarios.Tables.Calendars;

/// <summary>The header of a table whose periods run across.</summary>
internal static class HeaderRows
{
    /// <summary>The first and last row of the header, which has two or three where years stand over months.</summary>
    public static (int Top, int Bottom) Find(Grid grid)
    {
        var top = Table.TopOf(grid);
        var wide = Table.WideRows(top)[0];
        int CountOf(int row, Func<PeriodLabel, bool> test) => top[row].Count(cell => PeriodLabel.Of(cell.Text) is { } label && test(label));
        int Spelled(int row) => CountOf(row, label => !label.IsDigits || (label.HasYear && !label.CouldBeCode));
        bool HasValues(int row) => top[row].Any(cell => Numbers.LooksLikeOne(cell) && PeriodLabel.Of(cell.Text) is not { Kind: LabelKind.Year });

        // A title may name two dates, and the header under it only count the periods.
        double Claim(int row) => Spelled(row) >= 2 ? Spelled(row) : (CountOf(row, label => label.Kind != LabelKind.Year) - 1) / 3.0;
        var header = Enumerable.Range(0, Math.Min(top.Length, wide + 3))
            .TakeWhile(row => row <= wide || !HasValues(row))
            .Where(row => row == wide || Spelled(row) >= 2)
            .MaxBy(row => (Claim(row), row));
        var years = Enumerable.Range(0, Math.Min(top.Length, header + 2)).Skip(header - 2).LastOrDefault(row => AreYears(top[row]) && Belongs(row), -1);
        var hasMonthsAbove = header > 0 && CountOf(header - 1, label => label is { IsNamed: true, Unit: TimeUnit.Month }) > 0;
        if (years < 0)
            return (Math.Min(hasMonthsAbove ? header - 1 : header, Math.Max(wide, header - 2)), header);
        if (years == header || (years + 1 < header && Spelled(header) < 2))
            header = years + 1 < top.Length && AreNumbersUnderYears(top[years], top[years + 1]) ? years + 1 : header;
        return (Math.Min(years, header), Math.Max(years, header));

        bool Belongs(int row) => row <= header || (Spelled(header) >= 2 && top[row].All(cell => !cell.IsWords || Heading.Of(cell.Text).IsPeriod));
    }

    /// <summary>The heading of each column after the first, with the year that stands over it or to its left.</summary>
    public static Cell[] Headings(Table table, int top, Heading corner)
    {
        Row[] header = [.. Enumerable.Range(top, table.Header.Index - top + 1).Select(row => table.Grid[row])];
        var yearRow = header.Length > 1 ? Array.FindIndex(header, row => AreYears([.. row.Filled])) : -1;
        int[] columns = [.. table.Columns.Skip(1)];
        if (WeeksOfMonths(table, header, columns) is { } weeks)
            return weeks;
        if (yearRow < 0)
            return Array.ConvertAll(columns, table.HeadingOf);
        var parts = header.Last(row => row != header[yearRow]);
        var unit = Heading.Of(parts.Filled.First().Text) is { IsPeriod: true } own ? own.Unit : corner.Unit;
        var isFiscal = header[yearRow].Filled.Any(cell => Heading.Of(cell.Text).IsFiscal);
        var year = "";
        var cells = new Cell[columns.Length];
        foreach (var (at, column) in columns.Index())
        {
            var above = header[yearRow][column];
            if (PeriodLabel.YearOf(above.Text) is { } known)
                year = isFiscal ? $"FY{known}" : above.Text;
            var part = parts[column];
            var isPart = PeriodLabel.Of(part.Text) is { Kind: LabelKind.Number };
            if (isPart && year == "")
                throw table.Grid.Wrong(part, $"no year stands over {Grid.Quote(part)} or to its left; put each year over its first period");
            cells[at] = Totals.IsMentionedIn(above) ? above
                : isPart ? part with { Text = PeriodSource.WithYear(year, part.Text, unit) }
                : table.HeadingOf(column);
        }
        return cells;
    }

    /// <summary>W1 to W5 under each month are no weeks of the year. With its month, each is a name that keeps its place in the file.</summary>
    private static Cell[]? WeeksOfMonths(Table table, Row[] header, int[] columns)
    {
        static bool IsMonth(Cell cell) => PeriodLabel.Of(cell.Text) is { IsNamed: true };

        var labels = table.Header.Filled.Select(cell => PeriodLabel.Of(cell.Text)).OfType<PeriodLabel>();
        int[] weeks = [.. labels.Where(label => label.Unit == TimeUnit.Week).Select(label => label.Number)];
        if (header is not [.., var months, _] || months.Filled.Count(IsMonth) < 2 || weeks.Length == 0 || weeks.Max() > 6)
            return null;
        var month = "";
        var cells = Array.ConvertAll(columns, table.HeadingOf);
        foreach (var (at, column) in columns.Index())
        {
            month = IsMonth(months[column]) ? Dates.Parts(months[column].Text).First(part => Dates.MonthNamed(part) > 0) : month;
            if (PeriodLabel.Of(cells[at].Text)?.Unit == TimeUnit.Week)
                cells[at] = cells[at] with { Text = $"{cells[at].Text} in {month}" };
        }
        return cells;
    }

    private static bool AreYears(Cell[] row) =>
        row.Where(cell => !cell.IsWords || PeriodLabel.Of(cell.Text) is not null).ToArray() is { Length: > 0 } cells
        && cells.All(cell => cell.Text.Length > 2 && PeriodLabel.YearOf(cell.Text) is not null)
        && cells[^1].Column > 0;

    /// <summary>Small numbers under years are months or weeks if a year stands over several of them; otherwise they are the first series.</summary>
    private static bool AreNumbersUnderYears(Cell[] years, Cell[] below)
    {
        Cell[] numbers = [.. below.Where(Numbers.LooksLikeOne)];
        var yearCount = years.Where(cell => !cell.IsWords).DistinctBy(cell => cell.Text).Count();
        return yearCount < numbers.Length && numbers.All(cell => Dates.Whole(cell.Text) is >= 0 and <= 54);
    }
}
