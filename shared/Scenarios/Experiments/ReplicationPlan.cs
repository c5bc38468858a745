using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Experiments;

/// <summary>The keys <c>replications</c> and <c>max_replications</c>.</summary>
/// <param name="Most">The number of replications, or with <c>auto</c> their budget.</param>
internal sealed record ReplicationPlan(int Most, bool IsAuto)
{
    /// <summary>With fewer, a rare stock-out may not have shown yet, and the interval would be too narrow.</summary>
    private const int FirstLook = 10;

    private const int DefaultBudget = 160;

    public static ReplicationPlan Read(Section keys)
    {
        var budget = keys.Whole("max_replications", 2, Limits.Plays, DefaultBudget);
        if (keys.Word("replications", "auto") is not null)
            return new(budget, IsAuto: true);
        if (keys.Find("replications") is not Scalar { Number: null } word)
            return new(keys.Whole("replications", 1, Limits.Plays, 1), IsAuto: false);
        keys.Error("replications", $"found {word.Shown}; it must be auto, or a whole number from 1 to {Limits.Plays}");
        return new(1, IsAuto: false);
    }

    /// <summary>The counts at which the run may stop. They double, so that there are few and each can take a fair part of the risk.</summary>
    public int[] Looks()
    {
        var looks = new List<int>();
        for (var count = FirstLook; IsAuto && count < Most; count *= 2)
            looks.Add(count);
        return [.. looks, Most];
    }
}
