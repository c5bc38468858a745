namespace SupplyChainAgents.Contracts;

/// <summary>Every deployed process sends one every few seconds, so that the coordinator can tell a slow party from a silent one.</summary>
/// <param name="Working">The runs of which it has held a parcel since its last heartbeat.</param>
[Discloses("that the service is alive, which runs it works on, and whom its parties wait for")]
public sealed record Heartbeat(RunAttempt[] Working) : Message
{
    /// <summary>It has had no room for another parcel, so some may be waiting in its queue.</summary>
    public bool Full { get; init; }

    /// <summary>Its parties that have had no parcel for a few heartbeats.</summary>
    public IdleParty[] Idle { get; init; } = [];

    /// <summary>Why it cannot work for now, such as a database that is away.</summary>
    public string? Trouble { get; init; }
}

public sealed record RunAttempt(string Run, int Attempt);

/// <param name="Awaited">The parties whose next letter it lacks; none if it has played its part.</param>
public sealed record IdleParty(string Run, int Attempt, string Party, string[] Awaited);
