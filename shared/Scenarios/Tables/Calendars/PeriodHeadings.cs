using System.Text.RegularExpressions;
using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Tables.Calendars;

/// <summary>The columns that are periods, in a table whose periods run across. Totals, statistics and attributes such as a price are not.</summary>
/// <param name="Columns">By entry of the calendar.</param>
/// <param name="Calendar">Null if the headings are not understood.</param>
internal sealed partial record PeriodHeadings(int[] Columns, TableColumn Labels, TableCalendar? Calendar)
{
    private static readonly char[] Digits = [.. "0123456789"];

    /// <param name="top">The header's first row in the grid.</param>
    public static PeriodHeadings Read(Table table, int top, CalendarKeys keys)
    {
        var grid = table.Grid;
        var heading = Heading.Of(table.HeadingOf(table.FirstColumn).Text) is { IsPeriod: true } corner ? corner : Heading.Of("");
        var cells = HeaderRows.Headings(table, top, heading);
        WithoutStatus(cells);
        var labels = Array.ConvertAll(cells, cell => Totals.IsMentionedIn(cell) ? null : PeriodLabel.Of(cell.Text, heading, keys.Format));
        if (labels.Count(label => label is not null) < 2)
            WithoutCommonWords(grid, cells, labels);
        var entries = Finest(labels);
        var arePeriods = entries.Length > 0 && (heading.IsPeriod || CouldBePeriods([.. entries.Select(entry => labels[entry]!.Value)]));
        if (!arePeriods || AreOtherMonths(table, cells, labels, entries))
            return InOrderOfFile(table, cells);

        RefuseStrays(table, cells, labels, entries);
        var column = TableColumn.Of(table.HeadingOf(table.FirstColumn) with { Text = "the header" }, [.. entries.Select(entry => cells[entry])]);
        if (labels[entries[0]] is { Kind: LabelKind.Number, IsDigits: true, Number: >= Dates.LeastSerial })
            heading = heading with { NamesTime = true };
        return new([.. entries.Select(entry => cells[entry].Column)], column, CalendarReader.Read(grid, column, heading, keys));
    }

    /// <summary>Reads Feb actual, Mar forecast as Feb, Mar, unless a period then has two columns.</summary>
    private static void WithoutStatus(Cell[] cells)
    {
        static Cell Plain(Cell cell) => Status().Replace(cell.Text, "") is var text && PeriodLabel.Of(text) is not null ? cell with { Text = text } : cell;

        var plain = Array.ConvertAll(cells, Plain);
        var periods = plain.Where(cell => PeriodLabel.Of(cell.Text) is not null).ToArray();
        if (periods.DistinctBy(cell => cell.Text).Count() == periods.Length)
            plain.CopyTo(cells, 0);
    }

    /// <summary>Months in a language that is not known, of which a few happen to be understood and stand in their places.</summary>
    private static bool AreOtherMonths(Table table, Cell[] cells, PeriodLabel?[] labels, int[] entries)
    {
        bool IsUnknown(int at) => at >= 0 && at < cells.Length && labels[at] is null && cells[at].Text.Length > 2 && IsValue(cells[at])
            && table.ProfileOf(cells[at].Column).HasNumbers;
        return entries.Length <= 4 && entries.All(at => labels[at] is { IsNamed: true, HasYear: false } && IsUnknown(at - 1) && IsUnknown(at + 1))
            && entries.DistinctBy(at => labels[at]!.Value.Number - at).Count() == 1;
    }

    private static bool IsValue(Cell heading) => !Totals.IsMentionedIn(heading) && Heading.Of(heading.Text) is { IsMeasure: false, IsCode: false };

    /// <summary>Reads Sales Jan, Sales Feb as Jan, Feb.</summary>
    private static void WithoutCommonWords(Grid grid, Cell[] cells, PeriodLabel?[] labels)
    {
        var families = cells.Index()
            .Where(cell => !Totals.IsMentionedIn(cell.Item))
            .SelectMany(cell => Splits(cell.Item.Text)
                .Where(split => PeriodLabel.Of(split.Label) is not null)
                .Take(1)
                .Select(split => (cell.Index, split.Words, split.Label)))
            .GroupBy(split => Grid.Fold(split.Words))
            .Where(family => family.Count() > 1)
            .ToArray();
        if (families.Length > 1)
        {
            var (one, other) = (cells[families[0].First().Index], cells[families[1].First().Index]);
            throw grid.Wrong(other, $"the periods have several columns each, such as {Grid.Quote(one)} and {Grid.Quote(other)}; keep only one kind");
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
            .Append((Words: text.TrimEnd(Digits), Label: text[text.TrimEnd(Digits).Length..]))
            .Where(split => !split.Words.Any(char.IsAsciiDigit) && Dates.Parts(split.Words).All(word => Dates.MonthNamed(word) == 0))
            .OrderByDescending(split => split.Label.Length);

    /// <summary>Where months stand beside quarters or years, those are their totals.</summary>
    private static int[] Finest(PeriodLabel?[] labels)
    {
        var families = Enumerable.Range(0, labels.Length).Where(entry => labels[entry] is not null).GroupBy(entry => FamilyOf(labels[entry]!.Value)).ToArray();
        var most = families.Select(family => family.Count()).DefaultIfEmpty().Max();
        var finest = families.Where(family => family.Count() >= Math.Min(2, most)).MinBy(family => (family.Key.Unit, -family.Count()));
        return finest?.ToArray() ?? [];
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
                var stray = cell.IsEmpty ? "this column has no heading, so it" : Grid.Quote(cell);
                throw table.Grid.Wrong(cell, $"{stray} is not a period like {Grid.Quote(example)}; "
                    + "correct it, or put Total in the heading if the column is not to be read");
            }
        }
    }

    private static bool IsHalfYear(Cell cell) => Dates.Parts(cell.Text) is ["h" or "hy", "1" or "2", ..] or [_, "h" or "hy", "1" or "2"];

    private static bool IsNearlyAMonth(Cell cell) =>
        Dates.Parts(cell.Text) is [{ Length: > 5 } word, ..] && Spelling.Nearest(word, Dates.MonthNames.Where(name => name[..2] == word[..2])) is not null;

    private static PeriodHeadings InOrderOfFile(Table table, Cell[] cells)
    {
        Cell[] periods = [.. cells.Where(IsValue).SkipWhile(cell => !table.ProfileOf(cell.Column).HasNumbers && !Numbers.LooksLikeOne(cell))];
        // Beside headings with numbers, one without is an attribute.
        if (periods.Count(cell => cell.Text.Any(char.IsAsciiDigit)) * 2 > periods.Length)
            periods = [.. periods.SkipWhile(cell => !cell.Text.Any(char.IsAsciiDigit))];
        return new([.. periods.Select(cell => cell.Column)], TableColumn.Of(table.HeadingOf(table.FirstColumn) with { Text = "the header" }, periods), null);
    }

    [GeneratedRegex(@"[\s_(]+(?:act|actuals?|fc|fcst|forecast|plan|budget|est|ist)\.?\)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Status();
}
