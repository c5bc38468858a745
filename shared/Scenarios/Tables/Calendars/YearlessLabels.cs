namespace SupplyChainAgents.Scenarios.Tables.Calendars;

/// <summary>The other columns of a table, as far as they may tell one series from the next.</summary>
/// <param name="Named">Those by which the scenario chooses series.</param>
/// <param name="Others">Those that are neither periods nor quantities.</param>
internal sealed record SeriesBlocks(TableColumn[] Named, TableColumn[] Others);

/// <summary>
/// Reads period numbers, weeks and months that have no year. They are taken by their numbers, unless the file shows a turn of the year:
/// week 1 straight after week 52.
/// </summary>
/// <param name="read">By code; null where the label is of another kind.</param>
internal sealed class YearlessLabels(Grid grid, TableColumn labels, PeriodLabel?[] read, Heading heading, CalendarKeys keys)
{
    private readonly int?[] _numbers = new int?[read.Length];
    private TimeUnit _unit;
    private int _cycle;

    public TableCalendar Read(Func<SeriesBlocks>? series)
    {
        var stated = read.OfType<PeriodLabel>().CountBy(label => label.Unit).MaxBy(unit => unit.Value).Key;
        _unit = stated == TimeUnit.Unknown ? heading.Unit : stated;
        for (var code = 0; code < read.Length; code++)
            _numbers[code] = read[code] is { } label && (label.Unit == stated || label.Unit == TimeUnit.Unknown) ? label.Number : null;
        CountBackIfRelative();
        int[] numbers = [.. _numbers.OfType<int>().Distinct().Order()];
        RefuseShortYears(numbers);
        _cycle = numbers[0] < 0 ? 0 : CycleOf(numbers[^1]);

        var offsets = _cycle == 0 ? null : OffsetsByEntry(numbers, series);
        var column = offsets is null ? labels : SplitByYear(offsets);
        var positions = new long?[column.Values.Count];
        var entries = new int[column.Values.Count];
        for (var entry = 0; entry < column.Codes.Length; entry++)
        {
            positions[column.Codes[entry]] = NumberAt(entry) + (offsets?[entry] ?? 0L);
            entries[column.Codes[entry]] = entry;
        }

        var word = _unit == TimeUnit.Unknown ? "period" : Step.Word(_unit);
        int[] yearStarts = [0, .. offsets?.Distinct() ?? []];
        string NameOf(long position) => Array.IndexOf(positions, position) is >= 0 and var code && column.Values[code].Text.Any(char.IsLetter)
            ? column.Values[code].Text
            : $"{word} {position - yearStarts.Where(start => start < position).DefaultIfEmpty().Max()}";
        long? Find(string from)
        {
            var number = labels.CodesOf(from).Select(code => _numbers[code]).FirstOrDefault()
                ?? (PeriodLabel.Of(from, heading) is { Kind: LabelKind.Number } label ? label.Number : null);
            return positions.Where((_, code) => NumberAt(entries[code]) == number && number is not null).Min() ?? (offsets is null ? number : null);
        }
        return new CountedCalendar(grid, column, positions, Step.Of(_unit), keys, NameOf, Find) { How = offsets is null ? "" : "across a turn of the year" };
    }

    private int? NumberAt(int entry) => _numbers[labels.Codes[entry]];

    /// <summary>M-3, M-2, M-1 count down to today.</summary>
    private void CountBackIfRelative()
    {
        int[] dashed = [.. Enumerable.Range(0, _numbers.Length).Where(code => _numbers[code] > 0 && labels.Values[code].Text.Contains($"-{_numbers[code]}"))];
        if (dashed.Length < 2 || dashed.Zip(dashed.Skip(1)).Any(pair => _numbers[pair.First] <= _numbers[pair.Second]) || _numbers[dashed[^1]] != 1)
            return;
        foreach (var code in dashed)
            _numbers[code] = -_numbers[code];
    }

    /// <summary>Between 2352 and 2401 no periods are missing, if they are weeks of 2023 and 2024.</summary>
    private void RefuseShortYears(int[] numbers)
    {
        if (numbers[0] < 1000 || numbers[^1] > 9999 || numbers[0] / 100 == numbers[^1] / 100 || numbers.Any(number => number % 100 is 0 or > 53))
            return;
        var example = labels.Values[Array.IndexOf(_numbers, numbers[0])];
        if (keys.Missing != MissingPeriods.Skip)
            throw grid.Wrong(example, $"{Grid.Quote(example)} seems to be a year and a week or month; add date_format: yyww or date_format: yyMM");
    }

    /// <summary>How many periods a year has; 0 if the numbers do not start again.</summary>
    private int CycleOf(int most) => (_unit, most) switch
    {
        (TimeUnit.Month, <= 12) => 12,
        (TimeUnit.Quarter, <= 4) => 4,
        (TimeUnit.Week, <= 53) => Math.Max(52, most),
        (TimeUnit.Period or TimeUnit.Unknown, 4 or 12 or 13 or 52 or 53) => most,
        _ => 0,
    };

    private bool IsTurn(int before, int after) => after < before && Math.Max(0, _cycle - before) + after <= Math.Max(1, _cycle / 4);

    /// <summary>For each entry, the periods in the years before its own. Null if all are in one year.</summary>
    private int[]? OffsetsByEntry(int[] numbers, Func<SeriesBlocks>? series)
    {
        int[] entries = [.. Enumerable.Range(0, labels.Codes.Length).Where(entry => NumberAt(entry) is not null)];
        int[] moves = [.. entries.Zip(entries.Skip(1), (before, after) => Direction(NumberAt(before)!.Value, NumberAt(after)!.Value))];
        if (moves.Sum() < 0)
            Array.Reverse(entries);
        if (entries.Zip(entries.Skip(1)).All(pair => NumberAt(pair.First) <= NumberAt(pair.Second)))
            return null;

        var blocks = Blocks(entries, series?.Invoke());
        var offsets = new int[labels.Codes.Length];
        var isOrdered = blocks.All(block => Unroll(block, offsets));
        if (!isOrdered || offsets.All(offset => offset == 0))
        {
            // 51, 52, 1 and 2 lie closer together around the turn of a year than within one.
            var widestGap = Step.Gaps([.. numbers.Select(number => (long)number)]).DefaultIfEmpty().Max();
            return widestGap > 2 * (_cycle - numbers[^1] + numbers[0]) && _cycle > 4 ? throw Unclear(entries[0]) : null;
        }
        var repeatsNumbers = blocks.Any(block => NumberAt(block[^1]) + offsets[block[^1]] - NumberAt(block[0]) >= _cycle);
        // Periods 1 to 4 and then 1 to 4 again are as likely a second product.
        if (_unit is TimeUnit.Period or TimeUnit.Unknown && repeatsNumbers && NumberAt(entries[0]) <= 1)
            return null;
        if (repeatsNumbers && (keys.SumsRepeats || keys.Per is not null) && blocks.Length == 1)
            throw Unclear(entries.First(entry => offsets[entry] > 0));
        if (blocks.DistinctBy(block => NumberAt(block[0])).Count() > 1)
            Align(blocks, offsets, repeatsNumbers);
        return offsets;
    }

    private int Direction(int before, int after) => IsTurn(before, after) ? 1 : IsTurn(after, before) ? -1 : Math.Sign(after - before);

    /// <summary>The entries of each series, where series stand under each other.</summary>
    private int[][] Blocks(int[] entries, SeriesBlocks? series)
    {
        int[] ChangesOf(TableColumn column) => [.. Enumerable.Range(1, entries.Length - 1)
            .Where(at => column.Codes[entries[at]] != column.Codes[entries[at - 1]])];
        bool StartsAgain(int at) => NumberAt(entries[at]) < NumberAt(entries[at - 1])
            || (NumberAt(entries[at]) > NumberAt(entries[at - 1]) + 1 && NumberAt(entries[at]) <= NumberAt(entries[0]));

        var named = series?.Named.Select(column => (Changes: ChangesOf(column), Names: column.Values.Count - 1)) ?? [];
        int[] starts =
        [
            .. named.Where(column => column.Changes.Length < column.Names).Select(column => column.Changes)
                .Concat(series?.Others.Select(ChangesOf).Where(changes => changes.All(StartsAgain)) ?? [])
                .SelectMany(changes => changes).Append(0).Distinct().Order(),
        ];
        return [.. starts.Select((start, index) => entries[start..(index + 1 < starts.Length ? starts[index + 1] : entries.Length)])];
    }

    /// <summary>Notes how many periods of earlier years come before each entry. False if the entries are not in the order of time.</summary>
    private bool Unroll(int[] block, int[] offsets)
    {
        for (var at = 1; at < block.Length; at++)
        {
            var before = NumberAt(block[at - 1])!.Value;
            var after = NumberAt(block[at])!.Value;
            var isTurn = IsTurn(before, after);
            if ((after < before && !isTurn) || (IsTurn(after, before) && _cycle > 4))
                return false;
            var yearLength = _unit == TimeUnit.Week ? Math.Max(52, before) : _cycle;
            offsets[block[at]] = offsets[block[at - 1]] + (isTurn ? yearLength + (after == 0 ? 1 : 0) : 0);
        }
        return true;
    }

    /// <summary>A series that starts late may start after the turn of the year.</summary>
    private void Align(int[][] blocks, int[] offsets, bool repeatsNumbers)
    {
        int[][] turning = [.. blocks.Where(block => offsets[block[^1]] > 0)];
        var start = turning.Min(block => NumberAt(block[0]));
        var end = turning.Max(block => NumberAt(block[^1]));
        if (repeatsNumbers || end >= start)
            throw Unclear(turning[0][0]);
        foreach (var block in blocks.Where(block => NumberAt(block[0]) < start))
        {
            if (NumberAt(block[^1]) > end)
                throw Unclear(block[0]);
            foreach (var entry in block)
                offsets[entry] = _cycle;
        }
    }

    /// <summary>The labels with a code for each year in which they occur.</summary>
    private TableColumn SplitByYear(int[] offsets)
    {
        int[] distinct = [.. offsets.Distinct()];
        Cell[] values = [labels.Values[TableColumn.Empty], .. distinct.Select(offset => labels.Heading with { Text = $"{offset}" })];
        var column = new TableColumn(labels.Heading, values, Array.ConvertAll(offsets, offset => Array.IndexOf(distinct, offset) + 1));
        var joined = TableColumn.Join(column, labels, (_, label) => label);
        return new(labels.Heading, joined.Values, joined.Codes);
    }

    private InputException Unclear(int entry)
    {
        var label = labels.Values[labels.Codes[entry]];
        return grid.Wrong(label, $"the periods seem to run over the end of a year, and nothing shows which year {Grid.Quote(label)} is in; "
            + "give the year too, like 2026-01 or 2026-W05 or in a column called Year");
    }
}
