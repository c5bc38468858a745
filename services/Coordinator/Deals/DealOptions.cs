namespace SupplyChainAgents.Coordinator.Deals;

/// <summary>Makes a request a search for terms. It is stored with the run, so a field may be added but never renamed.</summary>
public sealed record DealOptions
{
    /// <summary>Each fixes or bounds a term: <c>S1.minimum=3</c>, <c>*.max_stock=20..80</c>, <c>B.fee=..0</c>.</summary>
    public IReadOnlyList<string> Terms { get; init; } = [];

    /// <summary>How many sets of terms to try for each agreement; null for the model's default.</summary>
    public int? Trials { get; init; }
}
