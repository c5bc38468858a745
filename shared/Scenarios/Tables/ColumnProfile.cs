using SupplyChainAgents.Scenarios.Tables.Calendars;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>How good a claim a column has to say which period a row is in, from none to the best.</summary>
internal enum PeriodEvidence
{
    None,

    /// <summary>The heading names a period, but the cells are not understood.</summary>
    HeadingOnly,

    /// <summary>Cells such as W1 or Jan, under a heading that says nothing.</summary>
    Labels,

    /// <summary>Numbers such as 202401 that could all be dates, under a heading that says nothing.</summary>
    DateLikeNumbers,

    /// <summary>Weeks, months or period numbers without a year, or years alone, under a heading that says so.</summary>
    Numbered,

    /// <summary>Dates, or periods with their year.</summary>
    Dated,
}

/// <summary>What a column seems to hold, judged by its heading and a sample of its cells. It depends on no key of a scenario.</summary>
/// <param name="Unit">Of the periods, as far as the heading or the cells tell.</param>
/// <param name="HasNumbers">Some cells are numbers.</param>
/// <param name="IsText">Most cells are words.</param>
internal sealed record ColumnProfile(int Column, Heading Heading, PeriodEvidence Evidence, TimeUnit Unit, bool HasNumbers, bool IsText)
{
    private const int Sampled = 60;

    public bool IsYears => Evidence == PeriodEvidence.Numbered && Unit == TimeUnit.Year;

    public static ColumnProfile Of(Table table, int column)
    {
        var heading = Heading.Of(table.HeadingOf(column).Text);
        var sample = Sample(table, column);
        PeriodLabel[] labels = [.. sample.Select(cell => PeriodLabel.Of(cell.Text, heading)).OfType<PeriodLabel>()];
        var unit = labels.Select(label => label.Unit).Where(unit => unit != TimeUnit.Unknown).DefaultIfEmpty(heading.Unit).First();
        var areYears = heading is { IsPeriod: true, Unit: TimeUnit.Year } && sample.Count(cell => PeriodLabel.YearOf(cell.Text) > 0) * 2 > sample.Length;
        var numbers = sample.Count(Numbers.LooksLikeOne);
        var isText = sample.Count(cell => cell.IsWords) * 2 > sample.Length;
        var evidence = areYears ? PeriodEvidence.Numbered : EvidenceOf(heading, labels, sample, column == table.FirstColumn);
        return new(column, heading, evidence, unit, numbers > 0, isText);
    }

    private static PeriodEvidence EvidenceOf(Heading heading, PeriodLabel[] labels, Cell[] sample, bool isFirst)
    {
        bool Most(Func<PeriodLabel, bool> test) => labels.Count(test) * 2 > sample.Length;

        if (Most(label => label.HasYear && !label.CouldBeCode))
            return PeriodEvidence.Dated;
        if (heading.IsCode || sample.Length == 0)
            return PeriodEvidence.None;
        if (Most(label => label.HasYear))
        {
            if (heading.IsPeriod || (heading.NamesTime && !heading.IsMeasure) || !sample.Any(Numbers.LooksLikeOne))
                return PeriodEvidence.Dated;
            var areAllLikeDates = labels.Length == sample.Length && labels.All(label => label.HasYear) && sample.All(cell => cell.Text.Length >= 6);
            return !heading.IsMeasure && (isFirst || areAllLikeDates) && sample.All(cell => cell.Text.IndexOf('.') is < 0 or 2)
                ? PeriodEvidence.DateLikeNumbers
                : PeriodEvidence.None;
        }
        if (heading.IsPeriod)
            return Most(_ => true) ? PeriodEvidence.Numbered : PeriodEvidence.HeadingOnly;
        if (Most(label => !label.IsDigits))
            return PeriodEvidence.Labels;
        return heading.NamesTime && isFirst && !sample.Any(Numbers.LooksLikeOne) ? PeriodEvidence.HeadingOnly : PeriodEvidence.None;
    }

    /// <summary>Filled cells from the top and from all over the table, since a file is often sorted by one of its columns.</summary>
    private static Cell[] Sample(Table table, int column)
    {
        var stride = Math.Max(1, table.RowCount / Sampled);
        var top = Enumerable.Range(0, table.RowCount).Where(row => !table[row].IsEmptyAt(column)).Take(Sampled / 2);
        var spread = Enumerable.Range(0, table.RowCount / stride).Select(step => step * stride);
        return [.. top.Union(spread).Select(row => table[row][column]).Where(cell => !cell.IsEmpty && !Totals.IsMentionedIn(cell))];
    }
}
