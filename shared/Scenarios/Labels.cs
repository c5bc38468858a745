using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios;

/// <summary>What a scenario calls its money, its goods and its periods. No number depends on them.</summary>
public sealed record Labels(string? Currency, string? Unit, string? Period)
{
    private const int Longest = 24;

    /// <summary>The first day of each period, if the demand came from a table with dates.</summary>
    public IReadOnlyList<DateOnly>? Dates { get; init; }

    /// <summary>Null if there is none. A table's calendar names the period unless the scenario does.</summary>
    internal static Labels? Read(Section root)
    {
        var context = root.Context;
        var labels = new Labels(Label(root, "currency"), Label(root, "unit"), Label(root, "period") ?? context.Calendar?.Step) { Dates = context.PeriodStarts };
        return labels == new Labels(null, null, null) ? null : labels;
    }

    /// <summary>What holds for two points of an experiment alike.</summary>
    internal static Labels? Common(Labels? one, Labels? other) => one is null || other is null ? null
        : new(one.Currency == other.Currency ? one.Currency : null, one.Unit == other.Unit ? one.Unit : null, one.Period == other.Period ? one.Period : null)
        {
            Dates = one.Dates is { } dates && dates.SequenceEqual(other.Dates ?? []) ? dates : null,
        };

    private static string? Label(Section root, string key)
    {
        var text = root.OptionalText(key);
        if (key == "period" && root.Find(key) is Scalar { Number: not null })
            root.Error(key, "this is what a period is called, such as week; their number is periods");
        else if (text?.Length > Longest)
            root.Error(key, $"it must have at most {Longest} characters, since it stands in every heading");
        return text;
    }
}
