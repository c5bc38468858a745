using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Tables.Calendars;

/// <summary>Finds the periods of a table whose periods run down, from all its rows.</summary>
/// <param name="valueColumn">Negative if it is not known yet.</param>
/// <param name="namingColumns">Those by which the scenario chooses series. Codes such as S1 in them are no periods.</param>
internal sealed class PeriodColumns(Table table, CalendarKeys keys, int valueColumn, int[] namingColumns)
{
    private const int MostCompared = 12;

    /// <summary>Null if nothing in the table names periods.</summary>
    /// <param name="named">The key <c>date_column</c>, or nothing.</param>
    public PeriodSource? Find(IReadOnlyList<string> named)
    {
        if (named.Count > 0)
            return Named([.. named.Select(table.ColumnNamed).Distinct()]);
        if (BestClaim() is not { } source)
            return null;
        // Weekdays under a week: they are not understood, but they are periods, and not repeats of the week.
        var finer = Claims(PeriodEvidence.HeadingOnly).FirstOrDefault(claim => claim.Heading.IsPeriod && claim.Unit != TimeUnit.Unknown
            && claim.Unit < table.ProfileOf(source.Columns[^1]).Unit && !namingColumns.Contains(claim.Column) && !Follows(claim.Column, source.Labels));
        return finer is null || keys.SumsRepeats || keys.Per is not null ? source : PeriodSource.InOrderOfFile(table, [.. source.Columns, finer.Column]);
    }

    private static List<int[]> Each(ColumnProfile[] claims) => [.. claims.Select(claim => new[] { claim.Column })];

    private ColumnProfile[] Claims(PeriodEvidence evidence) =>
        [.. table.Profiles.Where(profile => profile.Column != valueColumn && profile.Evidence == evidence).Take(MostCompared)];

    private PeriodSource? BestClaim()
    {
        ColumnProfile[] numbered = [.. Claims(PeriodEvidence.Numbered).Where(claim => !IsConstant([claim.Column]))];
        ColumnProfile[] labelled = [.. Claims(PeriodEvidence.Labels).Where(claim => !namingColumns.Contains(claim.Column))];
        var dated = Each(Claims(PeriodEvidence.Dated));
        var partsOfYear = labelled.Where(claim => claim.Unit is TimeUnit.Week or TimeUnit.Month or TimeUnit.Quarter);
        if (YearAndParts([.. Claims(PeriodEvidence.Numbered), .. partsOfYear]) is { } parts)
            dated.Add(parts);

        if (dated.Count > 0 && !(numbered.Length > 0 && dated.All(columns => IsConstant(columns) || IsOccasional(columns))))
            return OneOfDated(dated, numbered);
        if (numbered.Length > 0)
            return OneOfNumbered(numbered);
        if (Claims(PeriodEvidence.DateLikeNumbers) is { Length: > 0 } dateLike)
            return OneOfDated(Each(dateLike), []);
        if (Claims(PeriodEvidence.HeadingOnly).Concat(Claims(PeriodEvidence.Numbered)).FirstOrDefault() is { } weak)
            return Read([weak.Column]);
        return Each(labelled).FindAll(columns => !IsConstant(columns)) switch
        {
            [] => null,
            [var only] => Read(only),
            var several => throw Several(several),
        };
    }

    /// <summary>A year, and the finest part of it that other columns give.</summary>
    private int[]? YearAndParts(ColumnProfile[] claims)
    {
        int? Only(TimeUnit unit) => claims.Where(claim => claim.Unit == unit).ToArray() is [var only] ? only.Column : null;

        return Only(TimeUnit.Year) is not { } year ? null : (Only(TimeUnit.Month), Only(TimeUnit.Week), Only(TimeUnit.Day)) switch
        {
            (_, { } week, { } day) when PeriodSource.Highest(table, day) <= 7 => [year, week, day],
            ({ } month, _, { } day) => [year, month, day],
            (_, { } week, null) => [year, week],
            var (month, _, day) => (day ?? month ?? Only(TimeUnit.Period) ?? Only(TimeUnit.Quarter)) is { } part ? [year, part] : null,
        };
    }

    private PeriodSource Named(int[] columns)
    {
        if (columns.Contains(valueColumn))
            throw table.Grid.Wrong(table.HeadingOf(valueColumn), "date_column and column name the same column; one holds the periods, the other the values");
        // The year comes first, then the month and the day, in whichever order they were named.
        bool IsYear(int column) => table.Column(column).Values.Skip(1).Take(3).All(cell => cell.Text.Length > 2 && PeriodLabel.YearOf(cell.Text) > 0);
        int[] ordered = [.. columns.OrderByDescending(column => IsYear(column) ? TimeUnit.Year : table.ProfileOf(column).Unit)];
        return PeriodSource.Read(table, ordered, keys, () => Blocks(ordered), isNamed: true);
    }

    /// <summary>Such as the day of the export.</summary>
    private bool IsConstant(int[] columns) => columns.All(column => table.Column(column).Values.Count <= 2) && table.RowCount > 1;

    /// <summary>Such as the start of a promotion, which most rows do not have.</summary>
    private bool IsOccasional(int[] columns) =>
        !table.ProfileOf(columns[0]).Heading.IsPeriod && table.Column(columns[0]).Codes.AsSpan().Count(TableColumn.Empty) * 2 >= table.RowCount;

    private PeriodSource OneOfDated(List<int[]> candidates, ColumnProfile[] numbered)
    {
        bool IsBookkeeping(int[] columns) => table.ProfileOf(columns[0]).Heading.IsBookkeeping;
        bool CouldBeCode(int[] columns) => table.ProfileOf(columns[0]) is { Heading.NamesTime: false, Unit: TimeUnit.Unknown };
        foreach (var isMinor in (Func<int[], bool>[])[IsBookkeeping, IsOccasional, IsConstant, CouldBeCode])
        {
            if (candidates.Count > 1 && !candidates.All(isMinor))
                candidates = [.. candidates.Where(columns => !isMinor(columns))];
        }
        var chosen = candidates.Count == 1 ? candidates[0] : Finest(candidates);
        var source = Read(chosen);
        // If rows of one date are in different weeks, the date is about something else, such as the day a store opened.
        var rival = numbered.FirstOrDefault(claim => !candidates.Any(columns => columns.Contains(claim.Column)) && !Follows(claim.Column, source.Labels));
        return rival is null ? source : throw Several([chosen, [rival.Column]]);
    }

    /// <summary>The candidate of which the others are only another spelling or a coarser view, such as the month beside the date.</summary>
    private int[] Finest(List<int[]> candidates)
    {
        var units = candidates.ConvertAll(columns => table.ProfileOf(columns[^1]).Unit is not TimeUnit.Unknown and var unit ? unit : TimeUnit.Month);
        var finest = candidates[units.IndexOf(units.Min())];
        foreach (var (other, unit) in candidates.Zip(units).Where(candidate => candidate.First != finest))
        {
            bool agrees;
            if (unit == units.Min())
                agrees = IsSameText(finest, other) || IsSameCalendar(finest, other);
            else if (other.Length > 1 && unit == TimeUnit.Week)
                agrees = Follows(other[^1], PeriodSource.Joined(table, finest)); // A calendar year beside an ISO week jumps about at New Year.
            else
                agrees = KeepsPace(finest, other, units.Min() == TimeUnit.Day ? TimeUnit.Day : null);
            if (!agrees)
                throw Several(candidates);
        }
        return finest;
    }

    private bool IsSameText(int[] one, int[] other) =>
        one is [var left] && other is [var right]
        && Enumerable.Range(0, table.RowCount).All(row => table[row].Utf8(left).SequenceEqual(table[row].Utf8(right)));

    private bool IsSameCalendar(int[] one, int[] other) =>
        PeriodsOf(one, keys) is { } first && PeriodsOf(other, keys) is { } second && first.SequenceEqual(second);

    /// <summary>Whether each fine period lies in one coarse period, and both run in the same direction.</summary>
    private bool KeepsPace(int[] fine, int[] coarse, TimeUnit? per)
    {
        var asWritten = keys with { Per = null, Missing = MissingPeriods.Skip, SumsRepeats = false };
        if (PeriodsOf(fine, asWritten with { Per = per }) is not { } finer || PeriodsOf(coarse, asWritten) is not { } coarser)
            return false;
        (long Fine, long Coarse)[] pairs =
            [.. finer.Zip(coarser).Where(pair => pair.First != TableCalendar.None && pair.Second != TableCalendar.None).Distinct().Order()];
        return pairs.Zip(pairs.Skip(1), (earlier, later) => earlier.Fine < later.Fine && earlier.Coarse <= later.Coarse).All(agrees => agrees);
    }

    /// <summary>By row; null if the columns give no calendar.</summary>
    private long[]? PeriodsOf(int[] columns, CalendarKeys with)
    {
        try
        {
            var calendar = PeriodSource.Read(table, columns, with, () => Blocks(columns)).Calendar;
            return calendar is null ? null : [.. Enumerable.Range(0, table.RowCount).Select(calendar.PeriodOf)];
        }
        catch (InputException)
        {
            // What is wrong with a column is reported once the user has chosen it.
            return null;
        }
    }

    private PeriodSource OneOfNumbered(ColumnProfile[] numbered)
    {
        var finest = numbered.MaxBy(claim => (table.Column(claim.Column).Values.Count, -(int)claim.Unit))!;
        // A counter such as Period 1, 2, 3 may run beside any other column.
        bool Agrees(ColumnProfile other) => finest.Unit is TimeUnit.Period or TimeUnit.Unknown
            ? Follows(other.Column, table.Names(finest.Column).Column)
            : KeepsPace([finest.Column], [other.Column], per: null);
        // Week and day, or month and week of the month: only together do they name a period.
        return numbered.All(claim => claim == finest || Agrees(claim))
            ? Read([finest.Column])
            : PeriodSource.InOrderOfFile(table, [.. numbered.OrderByDescending(claim => claim.Unit).Select(claim => claim.Column)]);
    }

    /// <summary>Whether rows with the same label have the same value in this column.</summary>
    private bool Follows(int column, TableColumn labels)
    {
        var codes = table.Names(column).Column.Codes;
        var seen = new int[labels.Values.Count];
        for (var row = 0; row < codes.Length; row++)
        {
            if (codes[row] == TableColumn.Empty || labels.Codes[row] == TableColumn.Empty || table.TotalRows.ContainsKey(row))
                continue;
            if (seen[labels.Codes[row]] != TableColumn.Empty && seen[labels.Codes[row]] != codes[row])
                return false;
            seen[labels.Codes[row]] = codes[row];
        }
        return true;
    }

    private PeriodSource Read(int[] columns) => PeriodSource.Read(table, columns, keys, () => Blocks(columns));

    private SeriesBlocks Blocks(int[] periods) => new(
        [.. namingColumns.Except(periods).Select(column => table.Names(column).Column)],
        [
            .. table.Profiles.Where(profile => !periods.Contains(profile.Column) && profile.Column != valueColumn && !profile.Heading.IsMeasure)
                .Where(profile => profile.IsText || profile.Heading.IsCode || namingColumns.Contains(profile.Column))
                .Take(MostCompared)
                .Select(profile => table.Names(profile.Column).Column),
        ]);

    private InputException Several(List<int[]> candidates)
    {
        string NameOf(int column) => Spelling.Quote(Grid.OnOneLine(table.HeadingOf(column).Text));
        var names = candidates.Select(columns => columns is [var only] ? NameOf(only) : $"[{string.Join(", ", columns.Select(NameOf))}]");
        return table.Grid.Wrong(
            table.HeadingOf(candidates[0][0]), $"several columns could give the periods; add date_column: with one of: {string.Join(", ", names)}");
    }
}
