namespace SupplyChainAgents.Scenarios.Replenishment;

internal static class Names
{
    /// <summary>For a message: a few in full, and of many only the first.</summary>
    public static string Some(IReadOnlyList<string> names) => names.Count <= 3 ? string.Join(", ", names) : $"{names[0]} and {names.Count - 1:N0} others";
}
