using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Tables.Calendars;

/// <summary>The calendar of a table whose labels are dates, or weeks, months, quarters or years with a place in time.</summary>
internal sealed class DatedCalendar : TableCalendar
{
    private readonly DateTime?[] _dates;
    private readonly DateTime[] _distinct;
    private readonly DateScale _scale;
    private readonly DateScale? _ownScale;
    private readonly TimeUnit _unit;
    private readonly TimeUnit? _per;
    private readonly Func<string, DateTime?> _readFrom;
    private readonly bool _refusesStrays;

    /// <param name="dates">By code. At least one is known.</param>
    /// <param name="unit">What a label names. For more than a day, its date is the first day.</param>
    public DatedCalendar(Grid grid, TableColumn labels, DateTime?[] dates, TimeUnit unit, CalendarKeys keys, Func<string, DateTime?> readFrom)
        : base(grid, labels)
    {
        _unit = unit;
        _per = keys.Per;
        _readFrom = readFrom;
        _refusesStrays = keys is { Per: null, Missing: not MissingPeriods.Skip };
        var days = Distinct(dates.Select(date => date?.Date));
        var moments = keys.Per is null ? Distinct(dates) : days;
        var keepsTimes = moments.Length > days.Length;
        _dates = keepsTimes ? dates : Array.ConvertAll(dates, date => date?.Date);
        _distinct = keepsTimes ? moments : days;
        _ownScale = keepsTimes ? DateSpacing.OfTimes(_distinct, keys) : DateSpacing.OfDays(days, unit, keys.Per is null ? keys.Missing : MissingPeriods.Zero);
        _scale = keys.Per is { } per ? Per(per) : _ownScale ?? throw Uneven(keepsTimes);
        Step = _scale.Step;
        Assign(Array.ConvertAll(_dates, date => date is { } known ? _scale.PeriodOf(known) : None));
        if (keepsTimes && (keys.SumsRepeats || keys.Missing is not null))
            Warnings.Add($"{labels.Name} has times of day, so the periods go by {Step.Name}. For days, add per: day.");
    }

    public override string Range => _unit == TimeUnit.Day ? $"{Dates.Show(_distinct[0])} to {Dates.Show(_distinct[^1])}" : base.Range;

    public override string NameOf(long period) => (_scale.Name ?? Dates.Show)(_scale.StartOf(period));

    public override DateTime? StartOf(long period) => _scale.StartOf(period);

    /// <summary>The first period whose date is not before the given one.</summary>
    public override long Find(string from)
    {
        var date = _readFrom(from) ?? throw Grid.Wrong($"from: {Spelling.Quote(from)} is not a date; write it like 2026-01-31");
        var period = _scale.PeriodOf(date);
        var own = _per is null ? Array.FindIndex(_distinct, known => _scale.PeriodOf(known) == period) : -1;
        var isLater = own >= 0 ? date > _distinct[own] : date > _scale.StartOf(period) && (_scale.IsExact || _per is not null || period < 0);
        // The first of the first month is no date inside a period, though the table may start on the third.
        if (isLater && !(period == 0 && date <= _distinct[0]))
            period++;
        return period >= 0 && period < Count ? period : throw Outside(Dates.Show(date));
    }

    public override IEnumerable<string> Review(long first, long last, string? from)
    {
        for (var code = 0; _refusesStrays && _scale.IsExact && code < _dates.Length; code++)
        {
            var period = PeriodOfCode(code);
            if (period >= first && period <= last && _dates[code] != _scale.StartOf(period))
            {
                throw Grid.Wrong(Labels.Values[code], $"{Grid.Quote(Labels.Values[code])} is out of step: {NameOf(period)} or {NameOf(period + 1)} was due; "
                    + $"correct it, or {DateSpacing.AddPer}");
            }
        }
        return _per is { } per ? PartlyCovered(per, first, last, from) : [];
    }

    private static DateTime[] Distinct(IEnumerable<DateTime?> dates)
    {
        DateTime[] distinct = [.. dates.Where(date => date is not null).Select(date => date!.Value).ToHashSet()];
        Array.Sort(distinct);
        return distinct;
    }

    private DateScale Per(TimeUnit per)
    {
        if (per < _unit)
            throw Grid.Wrong(Labels.Values[1], $"per: {Step.Word(per)} is shorter than the table's own periods, which are {Step.Word(_unit)}s; remove it");
        var scale = DateScale.Per(per, _distinct[0]);
        var own = _distinct.Length >= 3 || _unit != TimeUnit.Day ? _ownScale?.Step : null;
        if (own?.InYear < scale.Step.InYear && own != Step.WorkingDay)
            Warnings.Add($"the dates in {Labels.Name} are spaced by the {own.Name}, so with per: {Step.Word(per)} the periods between them are 0.");
        else if (own == Step.Of(TimeUnit.Week) && per > TimeUnit.Week)
            Warnings.Add($"{Labels.Name} has weeks, which do not fit into {Step.Word(per)}s. Each counts wholly in the {Step.Word(per)} of its date.");
        return scale;
    }

    private InputException Uneven(bool hasTimes)
    {
        var example = Labels.Values[Array.IndexOf(_dates, _distinct[1])];
        var fault = hasTimes ? "have times of day" : "do not show how long a period is";
        return Grid.Wrong(example, $"the dates in {Labels.Name}, such as {Grid.Quote(example)}, {fault}; {DateSpacing.AddPer}");
    }

    private IEnumerable<string> PartlyCovered(TimeUnit per, long first, long last, string? from)
    {
        var word = Step.Word(per);
        if (from is not null && _readFrom(from) is { } asked && _scale.PeriodOf(asked) is >= 0 and var skipped && skipped < first)
            yield return $"from: {from} is inside a {word}, so the series starts with the next one, {NameOf(first)}.";

        // A weekly or monthly row covers more than its own day.
        var rowScale = _ownScale is { Step.InYear: < 53 } && (_unit != TimeUnit.Day || _distinct.Length >= 3) ? _ownScale : null;
        if (rowScale?.Step.InYear <= Step.InYear)
            yield break;
        var start = rowScale?.StartOf(0) ?? _distinct[0];
        var end = rowScale?.StartOf(rowScale.PeriodOf(_distinct[^1]) + 1) ?? _distinct[^1].AddDays(1);
        var slack = rowScale?.Step == Step.Of(TimeUnit.Week) ? 6 : 0;
        if (first == 0 && OpenDays(_scale.StartOf(0), start) > slack)
        {
            yield return $"the first {word} is only partly covered: the table starts on {Dates.Show(start)}. "
                + $"To leave it out, add from: {Dates.Show(_scale.StartOf(1))}.";
        }
        if (last == Count - 1 && OpenDays(end, _scale.StartOf(Count)) > 0)
            yield return $"the last {word} is only partly covered: the table ends on {Dates.Show(end.AddDays(-1))}. To leave it out, lower periods.";
    }

    /// <summary>Saturdays count only if the table ever has one, and so do Sundays.</summary>
    private int OpenDays(DateTime start, DateTime end) => Enumerable.Range(0, Math.Max(0, (end - start).Days))
        .Select(days => start.AddDays(days).DayOfWeek)
        .Count(day => day is not (DayOfWeek.Saturday or DayOfWeek.Sunday) || _distinct.Any(date => date.DayOfWeek == day));
}
