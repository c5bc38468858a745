using System.Globalization;

namespace SupplyChainAgents.Scenarios.Tables.Calendars;

/// <summary>Reads labels that name a year and a week, month, quarter or fiscal period in it.</summary>
/// <param name="read">By code; null where the label is of another kind.</param>
internal sealed class YearPartLabels(Grid grid, TableColumn labels, PeriodLabel?[] read, Heading heading, CalendarKeys keys)
{
    private const int MostFiscalPeriods = 13;

    // Accounts have up to four more periods for closing the year.
    private const int MostWithClosingPeriods = 16;

    /// <summary>In the order of the file.</summary>
    private readonly PeriodLabel[] _known = [.. read.OfType<PeriodLabel>().Distinct()];

    public static DateTime? StartOf(PeriodLabel label, TimeUnit unit) => (unit, label.Number) switch
    {
        (TimeUnit.Day, >= 1) when label.Number <= 365 || DateTime.IsLeapYear(label.Year) => new DateTime(label.Year, 1, 1).AddDays(label.Number - 1),
        (TimeUnit.Week, _) => Dates.MondayOf(label.Year, label.Number),
        (TimeUnit.Month, >= 1 and <= 12) => new(label.Year, label.Number, 1),
        (TimeUnit.Quarter, >= 1 and <= 4) => new(label.Year, 3 * label.Number - 2, 1),
        _ => null,
    };

    public TableCalendar Read()
    {
        RefuseLostZeros();
        var stated = _known.Where(label => label.Unit != TimeUnit.Unknown).CountBy(label => label.Unit).DefaultIfEmpty().MaxBy(unit => unit.Value).Key;
        var unit = stated != TimeUnit.Unknown ? stated : UnitOfBareNumbers();
        PeriodLabel?[] own = [.. read.Select(label => label?.Unit == unit || label?.Unit == TimeUnit.Unknown ? label : null)];
        var isFiscal = heading.IsFiscal || _known.Any(label => label.IsFiscal);
        if (unit == TimeUnit.Month && FiscalMonths(isFiscal) is { } months)
            return months;
        var hasOtherWeeks = unit == TimeUnit.Week && own.Any(label => label is { } week && StartOf(week, unit) is null);
        DateTime?[] dates = [.. own.Select(label => label is { } known ? StartOf(known, unit) : null)];
        if (unit == TimeUnit.Period || isFiscal || hasOtherWeeks || dates.All(date => date is null))
            return Counted(own, unit, hasOtherWeeks ? "not ISO weeks" : "");

        DateTime? From(string from) => PeriodLabel.Of(from, heading, keys.Format) is { Kind: LabelKind.PartOfYear, Unit: TimeUnit.Unknown } label
            && stated == TimeUnit.Unknown
                ? StartOf(label, unit)
                : DayLabels.From(grid, from, null);
        var calendar = new DatedCalendar(grid, labels, dates, unit, keys, From);
        if (unit == TimeUnit.Week && (keys.Per is not null || keys.Missing == MissingPeriods.Zero))
            calendar.Warnings.AddRange(AbsentWeeks53().Select(year => $"{labels.Name} has no week 53 of {year}, which the ISO calendar has. It counts as 0."));
        return calendar;
    }

    private Cell CellOf(Func<PeriodLabel, bool> test) => labels.Values[Array.FindIndex(read, label => label is { } known && test(known))];

    private IEnumerable<int> AbsentWeeks53() => _known.Select(label => label.Year).Distinct().Order().SkipLast(1)
        .Where(year => ISOWeek.GetWeeksInYear(year) == 53 && !_known.Any(label => label.Year == year && label.Number == 53));

    /// <summary>A spreadsheet that takes 2024.10 for a number writes 2024.1.</summary>
    private void RefuseLostZeros()
    {
        var hasTwoDigits = labels.Values.Any(cell => cell.Text is [_, _, _, _, '.', '0', _]);
        if (hasTwoDigits && labels.Values.FirstOrDefault(cell => cell.Text is [_, _, _, _, '.', _]) is { Text: not null } cut)
            throw grid.Wrong(cut, $"{Grid.Quote(cut)} seems to have lost a zero at its end; write the periods as text, like 2026-10 or 2026-W10");
    }

    /// <summary>202405 is May or the fifth week.</summary>
    private TimeUnit UnitOfBareNumbers()
    {
        if (keys.Format is { Unit: > TimeUnit.Day and < TimeUnit.Year } format)
            return format.Unit;
        var most = _known.Max(label => label.Number);
        if (heading.Unit is TimeUnit.Week or TimeUnit.Quarter || (heading.Unit == TimeUnit.Month && !(heading.IsFiscal && most > 12)))
            return heading.Unit;
        // One number above 12 among months is more likely a slip.
        if (most >= 50 || (most > MostWithClosingPeriods && _known.Count(label => label.Number > 12) > 1))
            return TimeUnit.Week;
        var isOneYear = _known.All(label => label.Year == _known[0].Year);
        if (heading.IsFiscal || (most is > 12 and <= MostWithClosingPeriods && (heading.Unit == TimeUnit.Period || isOneYear)))
            return isOneYear && most > MostFiscalPeriods && !heading.IsFiscal ? TimeUnit.Week : TimeUnit.Period;
        var example = CellOf(_ => true);
        var isIsoMonth = example.Text is [_, _, _, _, '-', _, _];
        var couldBeQuarters = !isOneYear && most == 4 && !isIsoMonth;
        var couldBeWeeks = most is > 12 and <= MostWithClosingPeriods || (isOneYear && !isIsoMonth && keys.Per is not (null or TimeUnit.Month));
        return couldBeQuarters || couldBeWeeks
            ? throw grid.Wrong(example, $"{Grid.Quote(example)} could be a month or a {(couldBeQuarters ? "quarter" : "week")}; "
                + $"add date_format: yyyy-MM for the first or date_format: {(couldBeQuarters ? "yyyy-Q" : "yyyy-ww")} for the second")
            : TimeUnit.Month;
    }

    /// <summary>In a fiscal year January can follow December. Only the order of the file shows which month is the first.</summary>
    private CountedCalendar? FiscalMonths(bool isFiscal)
    {
        var steps = _known.Zip(_known.Skip(1), (earlier, later) => (Earlier: earlier, Later: later)).ToArray();
        var followEachOther = steps.All(step => step.Later.Number == step.Earlier.Number % 12 + 1 && step.Later.Year - step.Earlier.Year is 0 or 1);
        var turnsInsideAYear = followEachOther && steps.Any(step => step.Later.Number == 1 && step.Later.Year == step.Earlier.Year);
        var example = CellOf(label => label.Number == 1 || !turnsInsideAYear);
        if (!isFiscal)
        {
            return turnsInsideAYear && _known.Length > 3
                ? throw grid.Wrong(example, $"{Grid.Quote(example)} follows December of the same year; "
                    + "if the years are fiscal write them like FY2026, or else sort the periods")
                : null;
        }
        if (!turnsInsideAYear && !_known.Any(label => label.IsNamed))
            return null;
        if (!followEachOther)
        {
            throw grid.Wrong(example, $"{Grid.Quote(example)} does not show in which month the fiscal year starts; "
                + "sort the months in their order with none left out, or give calendar years");
        }
        long? PositionOf(PeriodLabel? label) =>
            Array.FindIndex(_known, known => known.Year == label?.Year && known.Number == label?.Number) is >= 0 and var at ? at : null;
        string NameOf(long position) => CellOf(label => label == _known[position]).Text;
        return new(grid, labels, [.. read.Select(PositionOf)], Step.Of(TimeUnit.Month), keys, NameOf, from => PositionOf(PeriodLabel.Of(from)));
    }

    /// <summary>A year is as long as usual, or up to its highest number. Some years have a week 0 or a week 53.</summary>
    private CountedCalendar Counted(PeriodLabel?[] own, TimeUnit unit, string how)
    {
        PeriodLabel[] known = [.. own.OfType<PeriodLabel>()];
        var most = known.Max(label => label.Number);
        if (unit == TimeUnit.Period && most is > MostFiscalPeriods and <= MostWithClosingPeriods)
        {
            var closing = CellOf(label => label.Number == most);
            throw grid.Wrong(closing, $"{Grid.Quote(closing)} seems to be a period for closing the accounts; move its rows into the last period of the year");
        }
        var usual = unit switch
        {
            TimeUnit.Quarter => 4,
            TimeUnit.Day => 365,
            _ when unit == TimeUnit.Week || most > MostWithClosingPeriods => 52,
            _ => Math.Max(12, most),
        };
        var years = known.ToLookup(label => label.Year, label => label.Number);
        List<(int Year, int Number)> periods = [];
        for (var year = known.Min(label => label.Year); year <= known.Max(label => label.Year); year++)
        {
            for (var number = years[year].Append(1).Min(); number <= years[year].Append(usual).Max(); number++)
                periods.Add((year, number));
        }
        var positions = periods.Index().ToDictionary(period => period.Item, period => (long?)period.Index);
        long? PositionOf(PeriodLabel? label) => label is { Kind: LabelKind.PartOfYear } part ? positions.GetValueOrDefault((part.Year, part.Number)) : null;
        string NameOf(long position) => $"{periods[(int)position].Year} {Step.Word(unit)} {periods[(int)position].Number}";
        var step = unit == TimeUnit.Period ? new("fiscal period", usual) : Step.Of(unit);
        return new(grid, labels, [.. own.Select(PositionOf)], step, keys, NameOf, from => PositionOf(PeriodLabel.Of(from, heading, keys.Format))) { How = how };
    }
}
