namespace SupplyChainAgents.Scenarios.Tables.Calendars;

/// <summary>The column, or the columns together, that say which period a row is in.</summary>
/// <param name="Calendar">Null if the labels are not understood, so that only the order of the file gives the periods.</param>
internal sealed record PeriodSource(int[] Columns, TableColumn Labels, TableCalendar? Calendar)
{
    /// <param name="columns">From the longest unit to the shortest.</param>
    /// <param name="isNamed">The user said that these hold the periods, whatever their headings are.</param>
    public static PeriodSource Read(Table table, int[] columns, CalendarKeys keys, Func<SeriesBlocks> series, bool isNamed = false)
    {
        if (MonthOfWeeks(table, columns) is { } month)
            return InOrderOfFile(table, [columns[0], month, .. columns[1..]]);
        var heading = table.ProfileOf(columns[^1]).Heading;
        heading = heading with
        {
            NamesTime = heading.NamesTime || isNamed,
            IsPeriod = heading.IsPeriod || isNamed,
            IsMeasure = false,
            IsFiscal = columns.Any(column => table.ProfileOf(column).Heading.IsFiscal),
        };
        var labels = Joined(table, columns);
        return new(columns, labels, CalendarReader.Read(table.Grid, labels, heading, keys, series));
    }

    public static PeriodSource InOrderOfFile(Table table, int[] columns) =>
        new(columns, columns.Select(column => table.Names(column).Column).Aggregate((joined, next) => TableColumn.Join(joined, next, Beside)), null);

    /// <summary>One label for each row. A date that is missing now and then stays empty, and is refused if its row is used.</summary>
    public static TableColumn Joined(Table table, int[] columns)
    {
        var joined = table.Names(columns[0]).Column;
        var startsWithYear = joined.Values.Skip(1).Take(3).Any(cell => PeriodLabel.YearOf(cell.Text) > 0);
        for (var at = 1; at < columns.Length; at++)
        {
            // Before a day, a month stays a plain number: 2024 1 31.
            var unit = table.ProfileOf(columns[at]).Unit is var own && (columns.Length == 2 || own == TimeUnit.Week) ? own : TimeUnit.Unknown;
            joined = TableColumn.Join(joined, table.Names(columns[at]).Column, at == 1 && startsWithYear ? (year, part) => WithYear(year, part, unit) : Beside);
        }
        return joined;
    }

    /// <summary>One label, such as 2024 W5, from a year and a part of it.</summary>
    public static string WithYear(string year, string part, TimeUnit unit)
    {
        if (PeriodLabel.YearOf(year) is not { } known)
            return Beside(year, part);
        var isFiscal = PeriodLabel.Of(year) is { IsFiscal: true } || Dates.Parts(PeriodLabel.WholeNumber(year)) is [[<= '9', ..], _];
        var number = PeriodLabel.WholeNumber(part);
        var letter = Dates.Whole(number) < 0 || unit is TimeUnit.Unknown or TimeUnit.Period or TimeUnit.Year ? "" : unit.ToString()[..1];
        return $"{(isFiscal ? "FY" : "")}{known} {letter}{number}";
    }

    /// <summary>The highest number in a column of periods.</summary>
    public static int Highest(Table table, int column) => table.Column(column).Values.Max(cell => PeriodLabel.Of(cell.Text)?.Number) ?? 0;

    private static string Beside(string first, string second) => $"{first} {PeriodLabel.WholeNumber(second)}".Trim();

    /// <summary>The column of months, if the weeks start again in each of them.</summary>
    private static int? MonthOfWeeks(Table table, int[] columns)
    {
        if (columns is not [_, var weeks, ..] || table.ProfileOf(weeks).Unit != TimeUnit.Week || Highest(table, weeks) > 6)
            return null;
        if (table.Profiles.FirstOrDefault(profile => profile is { Unit: TimeUnit.Month, Evidence: PeriodEvidence.Numbered }) is not { Column: var months })
            return null;
        int NumberAt(int column, int row) => PeriodLabel.Of(table.Names(column).Column.TextAt(row))?.Number ?? 0;
        var pairs = Enumerable.Range(0, table.RowCount).DistinctBy(row => (table.Column(months).Codes[row], table.Column(weeks).Codes[row]));
        // Only in December can a year's first week be out of its place.
        return pairs.Any(row => NumberAt(weeks, row) is > 0 and var week && week < 4 * (NumberAt(months, row) - 1) && (week, NumberAt(months, row)) != (1, 12))
            ? months
            : null;
    }
}
