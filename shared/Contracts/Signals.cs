using System.Text.Json.Serialization;

namespace SupplyChainAgents.Contracts;

/// <summary>A party cannot go on. The coordinator fails the run with this cause.</summary>
/// <param name="Unsatisfiable">The scenario asks for something impossible; the product itself is not at fault.</param>
public sealed record PlayFailed(string Cause, bool Unsatisfiable) : Message
{
    /// <summary>The sender of a parcel that it could not take. If that sender has no part in the run, the run goes on.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Address? CausedBy { get; init; }
}

/// <summary>From the coordinator to itself: play one policy on one replication.</summary>
public sealed record StartPlay(string Policy) : Message;

/// <summary>The job's results are stored, so a service may forget the job. It travels outside the sequence, in a parcel numbered 0.</summary>
public sealed record JobEnded : Message;

/// <summary>This attempt at the run is over, so a service stops all its jobs and forgets them. Numbered 0, like <see cref="JobEnded"/>.</summary>
public sealed record RunEnded : Message;
