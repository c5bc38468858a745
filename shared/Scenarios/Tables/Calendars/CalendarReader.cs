namespace SupplyChainAgents.Scenarios.Tables.Calendars;

/// <summary>Makes a calendar from a column of labels. All of them together settle how each is meant.</summary>
internal static class CalendarReader
{
    private const int Sampled = 200;

    /// <summary>Null if the labels are not understood, or are days without a year.</summary>
    /// <param name="series">Tells apart the series that stand under each other, which matters where periods have no year.</param>
    public static TableCalendar? Read(Grid grid, TableColumn labels, Heading heading, CalendarKeys keys, Func<SeriesBlocks>? series = null)
    {
        PeriodLabel? LabelOf(Cell cell) => PeriodLabel.Of(cell.Text, heading, keys.Format);

        var stride = Math.Max(1, labels.Values.Count / Sampled);
        Cell[] sample = [.. labels.Values.Skip(1).Where((cell, index) => index % stride == 0 && !Totals.IsMentionedIn(cell))];
        var (kind, count) = sample.Select(LabelOf).OfType<PeriodLabel>().CountBy(label => label.Kind).DefaultIfEmpty().MaxBy(found => found.Value);
        if (count * 2 <= sample.Length)
            return null;
        if (kind is LabelKind.Date or LabelKind.Serial)
            return DayLabels.Read(grid, labels, keys, areSerials: kind == LabelKind.Serial);
        // 2023/24 is a year, unless the heading says that it is the 24th week.
        var areDoubleYears = (sample.Length > 1 || heading.Unit == TimeUnit.Year)
            && sample.All(cell => cell.Text.Length > 4 && PeriodLabel.YearOf(cell.Text) > 0);
        if (kind == LabelKind.Year || (areDoubleYears && heading.Unit is TimeUnit.Year or TimeUnit.Unknown))
        {
            static DateTime? StartOf(string text) => PeriodLabel.YearOf(text) is { } year ? new(year, 1, 1) : null;
            DateTime?[] years = [.. labels.Values.Select(cell => StartOf(cell.Text))];
            if (years.Any(year => year is not null))
                return new DatedCalendar(grid, labels, years, TimeUnit.Year, keys, from => StartOf(from) ?? DayLabels.From(grid, from, keys.Format?.Order));
        }

        var read = labels.Values.Select(LabelOf).ToArray();
        if (kind == LabelKind.MonthAndNumber && !AreMonths(grid, labels, read, heading, keys.Format))
            return null;
        var wanted = kind == LabelKind.Number ? LabelKind.Number : LabelKind.PartOfYear;
        read = Array.ConvertAll(read, label => WithYear(label) is { } found && found.Kind == wanted ? found : (PeriodLabel?)null);
        return read.All(label => label is null) ? null
            : kind == LabelKind.Number ? new YearlessLabels(grid, labels, read, heading, keys).Read(series)
            : new YearPartLabels(grid, labels, read, heading, keys).Read();
    }

    /// <summary>Jan 24 as January 2024.</summary>
    public static PeriodLabel? WithYear(PeriodLabel? label) => label is { Kind: LabelKind.MonthAndNumber } month
        ? month with { Kind = LabelKind.PartOfYear, Year = Dates.Year($"{month.Year:00}")!.Value }
        : label;

    /// <summary>Whether labels such as Jan 15 are months of 2015 rather than days.</summary>
    private static bool AreMonths(Grid grid, TableColumn labels, PeriodLabel?[] read, Heading heading, DateFormat? format)
    {
        if (format is not null)
            return format.HasYear && format.Unit != TimeUnit.Day;
        int[] codes = [.. Enumerable.Range(0, read.Length).Where(code => read[code]?.Kind == LabelKind.MonthAndNumber)];
        if (codes.Any(code => read[code]!.Value.Year is 0 or > 31))
            return true;
        if (heading.Unit is TimeUnit.Day or TimeUnit.Week || codes.Any(code => labels.Values[code].Text.Count(char.IsAsciiDigit) == 1))
            return false;
        // As days they would jump about; as months they follow each other, or keep to quarters.
        long[] months = [.. codes.Select(code => read[code]!.Value.Year * 12L + read[code]!.Value.Number).Distinct().Order()];
        if (heading.Unit is TimeUnit.Month or TimeUnit.Quarter || Step.Commonest(months) is { Gap: 1 or 3, Share: >= 0.5 } || months[^1] - months[0] < 12)
            return true;
        var example = labels.Values[codes[0]];
        throw grid.Wrong(example, $"{Grid.Quote(example)} could be a day without a year, or a month with one; "
            + "add date_format: MMM dd for the first or date_format: MMM yy for the second");
    }
}
