using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Tables.Calendars;

/// <summary>The calendar of periods that are counted but have no dates: weeks and months without a year, and fiscal periods.</summary>
internal sealed class CountedCalendar : TableCalendar
{
    private readonly long _first, _stride;
    private readonly Func<long, string> _name;
    private readonly Func<string, long?> _find;

    /// <param name="positions">By code, counted in the table's unit. At least one is known.</param>
    /// <param name="name">Of a position.</param>
    /// <param name="find">The position that a text names.</param>
    public CountedCalendar(Grid grid, TableColumn labels, long?[] positions, Step step, CalendarKeys keys, Func<long, string> name, Func<string, long?> find)
        : base(grid, labels)
    {
        if (keys.Per is { } per && step.Name != Step.Word(per))
        {
            throw grid.Wrong(labels.Values[1], $"per: {Step.Word(per)} needs dates, and {labels.Name} has periods without any; "
                + "give their year too, or remove per and keep the table's own periods with repeated: sum and missing: zero");
        }
        long[] distinct = [.. positions.OfType<long>().Distinct().Order()];
        var showsAStep = keys.Per is null && distinct.Length >= (keys.Missing == MissingPeriods.Zero ? DateSpacing.EnoughToShowAStep : 4);
        _first = distinct[0];
        _stride = showsAStep ? Step.CommonDivisor(distinct) : 1;
        _name = name;
        _find = find;
        Step = _stride == 1 ? step : new($"{_stride} {step.Name}s", step.InYear / _stride);
        Assign(Array.ConvertAll(positions, position => (position - _first) / _stride ?? None));
        if (_stride > 1 && keys.Missing == MissingPeriods.Zero)
            Warnings.Add($"{labels.Name} goes up in steps of {_stride}, so a period is {Step.Name}, and those between are not counted as missing.");
    }

    public override string NameOf(long period) => _name(_first + period * _stride);

    public override long Find(string from)
    {
        var position = _find(from) ?? throw Grid.Wrong(
            $"from: there is no period {Spelling.Quote(from)}; this table has no dates, so write it like {Grid.Quote(Labels.Values[1])}");
        var (period, rest) = Math.DivRem(position - _first, _stride);
        return rest == 0 && period >= 0 && period < Count ? period : throw Outside(from);
    }
}
