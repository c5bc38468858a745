using SupplyChainAgents.Contracts;

namespace SupplyChainAgents.Hosting.Agents;

/// <summary>All that one party holds for one job between two parcels.</summary>
public sealed class Desk
{
    /// <summary>By sender, how many parcels have been opened.</summary>
    public Dictionary<string, int> Opened { get; init; } = [];

    /// <summary>By receiver, how many parcels have been sent.</summary>
    public Dictionary<string, int> Sent { get; init; } = [];

    /// <summary>Parcels that overtook an earlier one from the same sender.</summary>
    public List<Parcel> Early { get; init; } = [];

    public Dictionary<int, PlayState> Plays { get; init; } = [];

    /// <summary>Copies of sent letters that the coordinator does not have yet.</summary>
    public List<LogEntry> Log { get; init; } = [];

    public bool Failed { get; set; }
}

/// <summary>One party's place in one play.</summary>
public sealed class PlayState
{
    /// <summary>The kind of the opening message, which names the agent. Null until it has come.</summary>
    public string? Agent { get; set; }

    public PlaySettings? Settings { get; set; }

    /// <summary>The agent's own state: the object itself, or its JSON if the desk was loaded from a database.</summary>
    public object? State { get; set; }

    public string[] Awaited { get; set; } = [Address.Coordinator.Party];

    /// <summary>By sender, the letters that the agent has not yet asked for.</summary>
    public Dictionary<string, Queue<Letter>> Unread { get; init; } = [];

    public int Clock { get; set; }

    public int LettersSent { get; set; }
}
