using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>What a model may know about the periods of a series that came from a table.</summary>
/// <param name="Step">Such as week, working day or 2 weeks; period if the table does not show it.</param>
/// <param name="First">The day on which the first period starts; null if the periods have no dates.</param>
/// <param name="PeriodsInYear">Such as 12, or 52.18 for weeks; null if that is unknown.</param>
internal sealed record SeriesCalendar(string Step, DateOnly? First, int Periods, double? PeriodsInYear)
{
    private const double DaysInYear = 365.25;

    /// <summary>One table may date a week by its Monday and another by its Sunday, so less than a period is the same start.</summary>
    private double LeastDaysApart => Math.Max(1, 0.9 * DaysInYear / (PeriodsInYear ?? DaysInYear));

    public static SeriesCalendar Of(PeriodWindow window) => new(
        window.Calendar.Step.Name,
        window.StartOf(0) is { } start ? DateOnly.FromDateTime(start) : null,
        window.Count,
        window.Calendar.Step.InYear);

    /// <summary>Makes this calendar known to the model, and warns if it does not line up with that of the first dated series.</summary>
    public void Announce(Section form)
    {
        var context = form.Context;
        if (PeriodsInYear is not null)
            context.Calendar ??= this;
        if (First is not { } start)
            return;
        var (path, other) = context.FirstDated ??= (form.Path, this);
        if (context.Replication > 1)
            return;
        if (PeriodsInYear is not null && other.PeriodsInYear is not null && Step != other.Step)
            context.Tables.Warn($"The periods of {form.Path} go by the {Step}, but those of {path} by the {other.Step}. To line them up, add per to both.");
        else if (Math.Abs(start.DayNumber - other.First!.Value.DayNumber) >= LeastDaysApart)
            context.Tables.Warn($"{form.Path} starts on {start:yyyy-MM-dd}, but {path} on {other.First:yyyy-MM-dd}. To line them up, add from to both.");
    }
}
