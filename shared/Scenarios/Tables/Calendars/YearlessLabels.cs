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
        PeriodLabel[] known = [.. read.OfType<PeriodLabel>()];
        var stated = known.CountBy(label => label.Unit).MaxBy(unit => unit.Value).Key;
        _unit = stated == TimeUnit.Unknown ? heading.Unit : stated;
        for (var code = 0; code < read.Length; code++)
            _numbers[code] = read[code] is { } label && (label.Unit == stated || label.Unit == TimeUnit.Unknown) ? label.Number : null;
        int[] numbers = [.. _numbers.OfType<int>().Distinct().Order()];
        _cycle = CycleOf(numbers[^1]);

        var years = _cycle == 0 ? null : YearsByEntry(numbers, series);
        var column = years is null ? labels : WithYears(years);
        long?[] positions = new long?[column.Values.Count];
        for (var entry = 0; entry < column.Codes.Length; entry++)
            positions[column.Codes[entry]] = NumberAt(entry) + (years?.Offsets[entry] ?? 0L);

        var word = _unit == TimeUnit.Unknown ? "period" : Step.Word(_unit);
        string NameOf(long position) => Array.IndexOf(positions, position) is >= 0 and var code && read[Array.IndexOf(_numbers, NumberOf(column, code))] is { IsDigits: false }
            ? column.Values[code].Text
            : $"{word} {position - (years?.Offsets.Where(offset => offset < position).DefaultIfEmpty().Max() ?? 0)}";
        long? Find(string from) => PeriodLabel.Of(from, heading) is { Kind: LabelKind.Number } label
            ? positions.Where((_, code) => code > 0 && NumberOf(column, code) == label.Number).Min() ?? (years is null ? label.Number : null)
            : null;
        return new CountedCalendar(grid, column, positions, Step.Of(_unit), keys, NameOf, Find) { How = years is null ? "" : "across a turn of the year" };
    }

    private int? NumberAt(int entry) => _numbers[labels.Codes[entry]];

    private int? NumberOf(TableColumn column, int code) => PeriodLabel.Of(column.Values[code].Text, heading)?.Number;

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

    /// <summary>Null if all entries are in one year.</summary>
    private Years? YearsByEntry(int[] numbers, Func<SeriesBlocks>? series)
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
        return new(offsets);
    }

    private int Direction(int before, int after) => IsTurn(before, after) ? 1 : IsTurn(after, before) ? -1 : Math.Sign(after - before);

    /// <summary>The entries of each series, where series stand under each other.</summary>
    private int[][] Blocks(int[] entries, SeriesBlocks? series)
    {
        int[] ChangesOf(TableColumn column) => [.. Enumerable.Range(1, entries.Length - 1)
            .Where(at => column.Codes[entries[at]] != column.Codes[entries[at - 1]])];
        bool StartsAgain(int at) =>
            NumberAt(entries[at]) < NumberAt(entries[at - 1]) || NumberAt(entries[at]) > NumberAt(entries[at - 1]) + 1 && NumberAt(entries[at]) <= NumberAt(entries[0]);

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

    private TableColumn WithYears(Years years)
    {
        int[] distinct = [.. years.Offsets.Distinct()];
        Cell[] values = [labels.Values[TableColumn.Empty], .. distinct.Select(offset => labels.Heading with { Text = $"{offset}" })];
        var column = new TableColumn(labels.Heading, values, Array.ConvertAll(years.Offsets, offset => Array.IndexOf(distinct, offset) + 1));
        var joined = TableColumn.Join(column, labels, (_, label) => label);
        return new(labels.Heading, joined.Values, joined.Codes);
    }

    private InputException Unclear(int entry)
    {
        var label = labels.Values[labels.Codes[entry]];
        return grid.Wrong(label, $"the periods seem to run over the end of a year, and nothing shows which year {Grid.Quote(label)} is in; "
            + "give the year too, like 2026-01 or 2026-W05 or in a column called Year");
    }

    /// <param name="Offsets">By entry, the periods in the years before its own.</param>
    private sealed record Years(int[] Offsets);
}
