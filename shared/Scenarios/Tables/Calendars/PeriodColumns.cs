using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Tables.Calendars;

/// <summary>The column, or the columns together, that say which period a row is in.</summary>
/// <param name="Calendar">Null if the labels are not understood.</param>
internal sealed record PeriodSource(int[] Columns, TableColumn Labels, TableCalendar? Calendar);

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
        ColumnProfile[] claims = [.. table.Profiles.Where(profile => profile.Column != valueColumn && profile.Evidence != PeriodEvidence.None)];
        ColumnProfile[] With(PeriodEvidence evidence) => [.. claims.Where(claim => claim.Evidence == evidence).Take(MostCompared)];
        ColumnProfile[] numbered = [.. With(PeriodEvidence.Numbered).Where(claim => !IsConstant([claim.Column]) || claim.IsYears || table.RowCount == 1)];
        ColumnProfile[] labelled = [.. With(PeriodEvidence.Labels).Where(claim => !namingColumns.Contains(claim.Column))];

        List<int[]> dated = [.. With(PeriodEvidence.Dated).Select(claim => new[] { claim.Column })];
        if (YearAndParts([.. With(PeriodEvidence.Numbered), .. labelled.Where(claim => claim.Unit is TimeUnit.Week or TimeUnit.Month or TimeUnit.Quarter)]) is { } parts)
            dated.Add(parts);
        // The day of the export is the same in every row.
        if (dated.Count > 0 && !(dated.All(IsConstant) && numbered.Any(claim => !IsConstant([claim.Column]))))
            return OneOfDated(dated, numbered);
        if (numbered.Length > 0)
            return OneOfNumbered(numbered);
        if (With(PeriodEvidence.DateLikeNumbers) is { Length: > 0 } dateLike)
            return OneOfDated([.. dateLike.Select(claim => new[] { claim.Column })], []);
        if (With(PeriodEvidence.Numbered) is [var constant, ..])
            return Read([constant.Column]);
        if (With(PeriodEvidence.HeadingOnly) is [var unknown, ..])
            return Read([unknown.Column]);
        labelled = [.. labelled.Where(claim => !IsConstant([claim.Column]))];
        return labelled.Length switch
        {
            0 => null,
            1 => Read([labelled[0].Column]),
            _ => throw Several([.. labelled.Select(claim => new[] { claim.Column })]),
        };
    }

    /// <summary>A year, and the finest part of it that other columns give.</summary>
    private static int[]? YearAndParts(ColumnProfile[] claims)
    {
        int? Only(TimeUnit unit) => claims.Where(claim => claim.Unit == unit).ToArray() is [var only] ? only.Column : null;

        return Only(TimeUnit.Year) is not { } year ? null : (Only(TimeUnit.Month), Only(TimeUnit.Week), Only(TimeUnit.Day)) switch
        {
            ({ } month, _, { } day) => [year, month, day],
            (null, { } week, { } day) => [year, week, day],
            (_, { } week, _) => [year, week],
            var (month, _, day) => (day ?? month ?? Only(TimeUnit.Period) ?? Only(TimeUnit.Quarter)) is { } part ? [year, part] : null,
        };
    }

    private PeriodSource Named(int[] columns)
    {
        if (columns.Contains(valueColumn))
            throw table.Grid.Wrong(table.HeadingOf(valueColumn), "date_column and column name the same column; one holds the periods, the other the values");
        // The year comes first, then the month and the day, in whichever order they were named.
        bool IsYear(int column) => table.Column(column).Values.Skip(1).Take(3).All(cell => cell.Text.Length > 2 && PeriodLabel.YearOf(cell.Text) > 0);
        return Read([.. columns.OrderByDescending(column => IsYear(column) ? TimeUnit.Year : table.ProfileOf(column).Unit)], isNamed: true);
    }

    private bool IsConstant(int[] columns) => columns.All(column => table.Column(column).Values.Count <= 2) && table.RowCount > 1;

    private PeriodSource OneOfDated(List<int[]> candidates, ColumnProfile[] numbered)
    {
        bool IsBookkeeping(int[] columns) => table.ProfileOf(columns[0]).Heading.IsBookkeeping;
        foreach (var isMinor in (Func<int[], bool>[])[IsBookkeeping, IsConstant])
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
        var exact = keys with { Per = null, Missing = MissingPeriods.Skip };
        var units = candidates.ConvertAll(columns => table.ProfileOf(columns[^1]).Unit is not TimeUnit.Unknown and var unit ? unit : TimeUnit.Month);
        var finest = candidates[units.IndexOf(units.Min())];
        foreach (var (other, unit) in candidates.Zip(units).Where(candidate => candidate.First != finest))
        {
            bool agrees;
            if (unit == units.Min())
                agrees = IsSameText(finest, other) || Compare(finest, other, keys, (one, another) => one.SequenceEqual(another));
            else if (other.Length > 1 && unit == TimeUnit.Week)
                agrees = Follows(other[^1], Joined(finest)); // A calendar year beside an ISO week jumps about at New Year.
            else
                agrees = Compare(finest, other, units.Min() == TimeUnit.Day ? keys with { Per = TimeUnit.Day } : exact, NeverGoesBack, exact);
            if (!agrees)
                throw Several(candidates);
        }
        return finest;
    }

    private bool IsSameText(int[] one, int[] other) =>
        one.Length == 1 && other.Length == 1 && Enumerable.Range(0, table.RowCount).All(row => table[row].Utf8(one[0]).SequenceEqual(table[row].Utf8(other[0])));

    private bool Compare(int[] one, int[] other, CalendarKeys forOne, Func<long[], long[], bool> agree, CalendarKeys? forOther = null)
    {
        long[]? PeriodsOf(int[] columns, CalendarKeys with)
        {
            try
            {
                return Read(columns, with: with).Calendar is { } calendar ? [.. Enumerable.Range(0, table.RowCount).Select(calendar.PeriodOf)] : null;
            }
            catch (InputException)
            {
                // What is wrong with a column is reported once the user has chosen it.
                return null;
            }
        }
        return PeriodsOf(one, forOne) is { } first && PeriodsOf(other, forOther ?? forOne) is { } second && agree(first, second);
    }

    private static bool NeverGoesBack(long[] fine, long[] coarse)
    {
        var pairs = fine.Zip(coarse).Where(pair => pair.First != TableCalendar.None && pair.Second != TableCalendar.None).Distinct().Order().ToArray();
        return pairs.Zip(pairs.Skip(1)).All(step => step.First.First < step.Second.First && step.First.Second <= step.Second.Second);
    }

    private PeriodSource OneOfNumbered(ColumnProfile[] numbered)
    {
        var finest = numbered.MaxBy(claim => table.Column(claim.Column).Values.Count)!;
        if (numbered.All(claim => claim == finest || Follows(claim.Column, table.Names(finest.Column).Column)))
            return Read([finest.Column]);
        // Week and day, or month and week of the month: only together do they name a period.
        int[] columns = [.. numbered.OrderByDescending(claim => claim.Unit).Select(claim => claim.Column)];
        return new(columns, Joined(columns), null);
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

    private PeriodSource Read(int[] columns, bool isNamed = false, CalendarKeys? with = null)
    {
        var heading = table.ProfileOf(columns[^1]).Heading;
        heading = heading with
        {
            NamesTime = heading.NamesTime || isNamed,
            IsPeriod = heading.IsPeriod || isNamed,
            IsMeasure = false,
            IsFiscal = columns.Any(column => table.ProfileOf(column).Heading.IsFiscal),
        };
        if (columns.Length > 1 && IsWeekOfMonth(columns))
        {
            int[] all = [columns[0], table.Profiles.First(profile => profile.Unit == TimeUnit.Month).Column, columns[1]];
            return new(all, all.Skip(1).Aggregate(Labels(all[0]), (joined, next) => TableColumn.Join(joined, Labels(next), (one, other) => $"{one} {other}")), null);
        }
        var labels = Joined(columns);
        return new(columns, labels, CalendarReader.Read(table.Grid, labels, heading, with ?? keys, () => Blocks(columns)));
    }

    private bool IsWeekOfMonth(int[] columns) => columns is [_, var week] && table.ProfileOf(week).Unit == TimeUnit.Week
        && table.Column(week).Values.Skip(1).All(cell => PeriodLabel.Of(cell.Text) is not { Number: > 6 })
        && table.Profiles.FirstOrDefault(profile => profile.Unit == TimeUnit.Month) is { Evidence: PeriodEvidence.Numbered } month
        && table.Column(month.Column).Values.Count > 2
        && !Follows(month.Column, table.Column(week));

    // A date that is missing now and then is refused at its own row, if that is used.
    private TableColumn Labels(int column) => table.Names(column).Column;

    private TableColumn Joined(int[] columns)
    {
        var joined = Labels(columns[0]);
        var startsWithYear = joined.Values.Skip(1).Take(3).Any(cell => PeriodLabel.YearOf(cell.Text) > 0);
        for (var at = 1; at < columns.Length; at++)
        {
            var unit = at == 1 && (columns.Length == 2 || table.ProfileOf(columns[at]).Unit == TimeUnit.Week) ? table.ProfileOf(columns[at]).Unit : TimeUnit.Unknown;
            Func<string, string, string> join = at == 1 && startsWithYear ? (year, part) => WithYear(year, part, unit) : (one, other) => $"{one} {PeriodLabel.WholeNumber(other)}";
            joined = TableColumn.Join(joined, Labels(columns[at]), join);
        }
        return joined;
    }

    /// <summary>One label, such as 2024 W5, from a year and a part of it.</summary>
    public static string WithYear(string year, string part, TimeUnit unit)
    {
        if (PeriodLabel.YearOf(year) is not { } known)
            return $"{year} {part}".Trim();
        var isFiscal = PeriodLabel.Of(year) is { IsFiscal: true } || Dates.Parts(PeriodLabel.WholeNumber(year)) is [[<= '9', ..], _];
        var number = PeriodLabel.WholeNumber(part);
        var letter = Dates.Whole(number) < 0 || unit is TimeUnit.Unknown or TimeUnit.Period or TimeUnit.Year ? "" : unit.ToString()[..1];
        return $"{(isFiscal ? "FY" : "")}{known} {letter}{number}";
    }

    private SeriesBlocks Blocks(int[] periods) => new(
        [.. namingColumns.Except(periods).Select(Labels)],
        [
            .. table.Profiles.Where(profile => !periods.Contains(profile.Column) && profile.Column != valueColumn && !profile.Heading.IsMeasure)
                .Where(profile => profile.IsText || profile.Heading.IsCode || namingColumns.Contains(profile.Column))
                .Take(MostCompared)
                .Select(profile => Labels(profile.Column)),
        ]);

    private InputException Several(List<int[]> candidates)
    {
        string NameOf(int column) => Spelling.Quote(Grid.OnOneLine(table.HeadingOf(column).Text));
        var names = candidates.Select(columns => columns is [var only] ? NameOf(only) : $"[{string.Join(", ", columns.Select(NameOf))}]");
        return table.Grid.Wrong(table.HeadingOf(candidates[0][0]), $"several columns could give the periods; add date_column: with one of: {string.Join(", ", names)}");
    }
}
