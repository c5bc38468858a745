using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Tables.Calendars;

/// <summary>The columns that are periods, in a table whose periods run across. Totals, statistics and attributes such as a price are not.</summary>
/// <param name="Columns">By entry of the calendar.</param>
/// <param name="Calendar">Null if the headings are not understood.</param>
internal sealed record PeriodHeadings(int[] Columns, TableColumn Labels, TableCalendar? Calendar)
{
    /// <summary>The first and last row of the header, which has two or three where years stand over months.</summary>
    public static (int Top, int Bottom) FindHeader(Grid grid)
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
        if (years < 0)
            return (Math.Min(header, Math.Max(wide, header - 2)), header);
        if (years == header || (years + 1 < header && Spelled(header) < 2))
            header = years + 1 < top.Length && AreNumbersUnderYears(top[years], top[years + 1]) ? years + 1 : header;
        return (Math.Min(years, header), Math.Max(years, header));

        bool Belongs(int row) => row <= header || (Spelled(header) >= 2 && top[row].All(cell => !cell.IsWords || Heading.Of(cell.Text).IsPeriod));
    }

    /// <param name="top">The header's first row in the grid.</param>
    public static PeriodHeadings Read(Table table, int top, CalendarKeys keys)
    {
        var grid = table.Grid;
        var heading = Heading.Of(table.HeadingOf(table.FirstColumn).Text) is { IsPeriod: true } corner ? corner : Heading.Of("");
        var cells = Headings(table, top, heading);
        var labels = Array.ConvertAll(cells, cell => Totals.IsMentionedIn(cell) ? null : PeriodLabel.Of(cell.Text, heading, keys.Format));
        if (labels.Count(label => label is not null) < 2)
            WithoutCommonWords(grid, cells, labels);
        var entries = Finest(labels);
        if (entries.Length == 0 || !(heading.IsPeriod || CouldBePeriods([.. entries.Select(entry => labels[entry]!.Value)])))
            return InOrderOfFile(table, cells);

        RefuseStrays(table, cells, labels, entries);
        var column = TableColumn.Of(table.HeadingOf(table.FirstColumn) with { Text = "the header" }, [.. entries.Select(entry => cells[entry])]);
        if (labels[entries[0]] is { Kind: LabelKind.Number, IsDigits: true, Number: >= Dates.LeastSerial })
            heading = heading with { NamesTime = true };
        return new([.. entries.Select(entry => cells[entry].Column)], column, CalendarReader.Read(grid, column, heading, keys));
    }

    private static bool AreYears(Cell[] row) =>
        row.Where(cell => !cell.IsWords || PeriodLabel.Of(cell.Text) is not null).ToArray() is { Length: > 0 } cells
        && cells.All(cell => cell.Text.Length > 2 && PeriodLabel.YearOf(cell.Text) is not null)
        && cells[^1].Column > 0;

    /// <summary>Small numbers under years are months or weeks if a year stands over several of them; otherwise they are the first series.</summary>
    private static bool AreNumbersUnderYears(Cell[] years, Cell[] below)
    {
        Cell[] numbers = [.. below.Where(Numbers.LooksLikeOne)];
        return numbers.All(cell => Dates.Whole(cell.Text) is >= 0 and <= 54) && years.Where(cell => !cell.IsWords).DistinctBy(cell => cell.Text).Count() < numbers.Length;
    }

    /// <summary>The heading of each column after the first, with the year that stands over it or to its left.</summary>
    private static Cell[] Headings(Table table, int top, Heading corner)
    {
        Row[] header = [.. Enumerable.Range(top, table.Header.Index - top + 1).Select(row => table.Grid[row])];
        var yearRow = header.Length > 1 ? Array.FindIndex(header, row => AreYears([.. row.Filled])) : -1;
        int[] columns = [.. table.Columns.Skip(1)];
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
            cells[at] = Totals.IsMentionedIn(above) ? above : isPart ? part with { Text = PeriodColumns.WithYear(year, part.Text, unit) } : table.HeadingOf(column);
        }
        return cells;
    }

    /// <summary>Reads Sales Jan, Sales Feb as Jan, Feb.</summary>
    private static void WithoutCommonWords(Grid grid, Cell[] cells, PeriodLabel?[] labels)
    {
        var families = cells.Index()
            .Where(cell => !Totals.IsMentionedIn(cell.Item))
            .SelectMany(cell => Splits(cell.Item.Text).Where(split => PeriodLabel.Of(split.Label) is not null).Take(1).Select(split => (cell.Index, split.Words, split.Label)))
            .GroupBy(split => Grid.Fold(split.Words))
            .Where(family => family.Count() > 1)
            .ToArray();
        if (families.Length > 1)
        {
            var (one, other) = (cells[families[0].First().Index], cells[families[1].First().Index]);
            throw grid.Wrong(other, $"the periods have several columns each, such as {Grid.Quote(one)} and {Grid.Quote(other)}; keep only those that are meant");
        }
        foreach (var (index, _, rest) in families.SelectMany(family => family))
        {
            cells[index] = cells[index] with { Text = rest };
            labels[index] = PeriodLabel.Of(rest);
        }
    }

    /// <summary>Each way to take words off one end of a heading, the longest rest first.</summary>
    private static IEnumerable<(string Words, string Label)> Splits(string text) => text.Length > Limits.NameLength
        ? []
        : Enumerable.Range(0, text.Length).Where(at => text[at] is ' ' or '_' or '\n')
            .SelectMany(at => new[] { (Words: text[..at], Label: text[(at + 1)..]), (Words: text[(at + 1)..], Label: text[..at]) })
            .Where(split => !split.Words.Any(char.IsAsciiDigit))
            .OrderByDescending(split => split.Label.Length);

    /// <summary>Where months stand beside quarters or years, those are their totals.</summary>
    private static int[] Finest(PeriodLabel?[] labels)
    {
        var families = Enumerable.Range(0, labels.Length).Where(entry => labels[entry] is not null).GroupBy(entry => FamilyOf(labels[entry]!.Value)).ToArray();
        var most = families.Select(family => family.Count()).DefaultIfEmpty().Max();
        return [.. families.Where(family => family.Count() >= Math.Min(2, most)).MinBy(family => (family.Key.Unit, -family.Count())) ?? Enumerable.Empty<int>()];
    }

    private static (TimeUnit Unit, bool HasYear) FamilyOf(PeriodLabel label) => (label.Unit == TimeUnit.Unknown ? TimeUnit.Month : label.Unit, label.HasYear);

    /// <summary>Plain numbers count periods if they mostly go up or down by one amount. Otherwise the row is a series, and the table has no header.</summary>
    private static bool CouldBePeriods(PeriodLabel[] labels)
    {
        if (labels.Any(label => label is not { Kind: LabelKind.Number, IsDigits: true }))
            return true;
        int[] steps = [.. labels.Zip(labels.Skip(1), (earlier, later) => later.Number - earlier.Number)];
        return steps.Length == 0 || labels[0].Number >= Dates.LeastSerial || steps.Count(step => Math.Abs(step) == 1) * 2 >= steps.Length
            || (steps[0] > 0 && steps.All(step => step == steps[0]));
    }

    /// <summary>A misspelt period must not be left out like a column of totals, or counted as missing.</summary>
    private static void RefuseStrays(Table table, Cell[] cells, PeriodLabel?[] labels, int[] entries)
    {
        static string Shape(Cell cell) => string.Concat(cell.Text.Select(symbol => char.IsAsciiDigit(symbol) ? '9' : symbol));

        var example = cells[entries[0]];
        for (var at = Math.Max(0, entries[0] - 1); at <= entries[^1] + 1 && at < cells.Length; at++)
        {
            var cell = cells[at];
            var isLonger = labels[at] is { } label && FamilyOf(label).Unit > FamilyOf(labels[entries[0]]!.Value).Unit;
            if (entries.AsSpan().BinarySearch(at) >= 0 || isLonger || Totals.IsMentionedIn(cell) || Heading.Of(cell.Text).IsMeasure || IsHalfYear(cell))
                continue;
            var isBetween = at > entries[0] && at < entries[^1];
            var looksAlike = labels[at] is not null || Shape(cell) == Shape(example) || (labels[entries[0]]!.Value.IsNamed && IsNearlyAMonth(cell));
            if ((isBetween || looksAlike) && table.ProfileOf(cell.Column).HasNumbers)
            {
                throw table.Grid.Wrong(cell, $"{(cell.IsEmpty ? "this column has no heading, so it" : Grid.Quote(cell))} is not a period like {Grid.Quote(example)}; "
                    + "correct it, or put Total in the heading if the column is not to be read");
            }
        }
    }

    private static bool IsHalfYear(Cell cell) => Dates.Parts(cell.Text) is ["h" or "hy", "1" or "2", ..] or [_, "h" or "hy", "1" or "2"];

    private static bool IsNearlyAMonth(Cell cell) =>
        Dates.Parts(cell.Text) is [{ Length: > 5 } word, ..] && Spelling.Nearest(word, Dates.MonthNames.Where(name => name[..2] == word[..2])) is not null;

    private static PeriodHeadings InOrderOfFile(Table table, Cell[] cells)
    {
        bool IsValue(Cell cell) => !Totals.IsMentionedIn(cell) && Heading.Of(cell.Text) is { IsMeasure: false, IsCode: false };
        Cell[] periods = [.. cells.Where(IsValue).SkipWhile(cell => !table.ProfileOf(cell.Column).HasNumbers && !Numbers.LooksLikeOne(cell))];
        return new([.. periods.Select(cell => cell.Column)], TableColumn.Of(table.HeadingOf(table.FirstColumn) with { Text = "the header" }, periods), null);
    }
}
