namespace SupplyChainAgents.Models;

/// <summary>Policy names that mean the same in every model.</summary>
public static class Policies
{
    public const string Centralized = "centralized";
    public const string CentralizedRolling = "centralized-rolling";
    public const string Negotiated = "negotiated";

    /// <summary>The baseline with better rules: what the parties can gain with no agreement at all.</summary>
    public const string Retuned = "retuned";

    /// <summary>A yardstick with one decision maker, not something that the parties could agree on.</summary>
    public static bool IsBenchmark(string policy) => policy.StartsWith(Centralized, StringComparison.Ordinal);
}
