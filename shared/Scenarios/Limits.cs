namespace SupplyChainAgents.Scenarios;

/// <summary>The largest input that is accepted.</summary>
public static class Limits
{
    public const int ScenarioBytes = 16 << 20;
    public const int TableBytes = 192 << 20;
    public const int AllTableBytes = 256 << 20;
    public const int UnpackedWorkbookBytes = 800 << 20;
    public const int TableCells = 20_000_000;
    public const int AllTableCells = 30_000_000;
    public const int TableColumns = 16_384;
    public const int Nesting = 32;

    /// <summary>Values in a scenario once its YAML aliases are written out.</summary>
    public const int Values = 1_000_000;

    public const int Periods = 10_000;
    public const int ListItems = 2_000;

    /// <summary>The size of a model: its series × its periods.</summary>
    public const int SeriesValues = 2_000_000;

    public const int NameLength = 100;
    public const double Magnitude = 1e12;
    public const int Points = 10_000;

    /// <summary>Points × replications × policies.</summary>
    public const int Plays = 5_000_000;
}
