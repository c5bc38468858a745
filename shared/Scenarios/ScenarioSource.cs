namespace SupplyChainAgents.Scenarios;

/// <summary>A scenario as the user gave it. With its tables, this is all that is needed to run it again.</summary>
/// <param name="FileName">Used in messages only. It is never opened.</param>
public sealed record ScenarioSource(string FileName, string Text)
{
    /// <summary>The bytes of each table, by the path as the scenario writes it. They may be packed with gzip.</summary>
    public IReadOnlyDictionary<string, byte[]> Tables { get; init; } = new Dictionary<string, byte[]>();

    /// <summary>Overrides, each <c>PATH=VALUE</c>.</summary>
    public IReadOnlyList<string> Set { get; init; } = [];

    /// <summary>If not empty, these are run in place of the scenario's policies.</summary>
    public IReadOnlyList<string> Policies { get; init; } = [];
}
