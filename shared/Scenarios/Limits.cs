namespace SupplyChainAgents.Scenarios;

/// <summary>The largest input that is accepted.</summary>
public static class Limits
{
    public const int ScenarioBytes = 16 << 20;
    public const int TableBytes = 32 << 20;
    public const int Nesting = 32;

    /// <summary>Values in a scenario once its YAML aliases are written out.</summary>
    public const int Values = 2_000_000;

    public const int Periods = 10_000;
    public const int ListItems = 2_000;
    public const int NameLength = 100;
    public const double Magnitude = 1e12;
    public const int Points = 10_000;

    /// <summary>Points × replications × policies.</summary>
    public const int Plays = 5_000_000;
}
