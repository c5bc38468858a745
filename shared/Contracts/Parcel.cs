using System.Text.Json;

namespace SupplyChainAgents.Contracts;

/// <summary>
/// The one thing that travels on the bus: the letters that one party sends another at one moment, for all the plays of a job.
/// A play is one policy played on one replication, and a job is a batch of plays.
/// </summary>
/// <param name="Sequence">Counts the parcels from this sender to this receiver in this job, from 1.</param>
public sealed record Parcel(Job Job, Address From, Address To, int Sequence, Letter[] Letters)
{
    public const int CurrentProtocol = 1;

    public int Protocol { get; init; } = CurrentProtocol;

    /// <summary>To the coordinator only: copies of letters that the sender has sent in logged plays.</summary>
    public LogEntry[]? Log { get; init; }
}

/// <param name="Attempt">Rises each time the run is resumed, so that leftovers of an earlier attempt are ignored.</param>
public sealed record Job(string Run, int Attempt, int Batch);

/// <summary>A party, and the service whose queue reaches it.</summary>
public sealed record Address(string Party, string Service)
{
    /// <summary>No party of a scenario can have this name.</summary>
    public static Address Coordinator { get; } = new("coordinator", Services.Coordinator);
}

/// <summary>The services, by the names of their queues.</summary>
public static class Services
{
    public const string Coordinator = "coordinator";
    public const string Vendor = "vendor";
    public const string Buyer = "buyer";
    public const string Sawmill = "sawmill";
    public const string PaperMill = "paper-mill";
}

/// <param name="Clock">One more than the highest clock that the sender has seen in this play. It orders the log.</param>
public sealed record Letter(int Play, int Clock, Message Message)
{
    /// <summary>Comes with the letter that opens a play.</summary>
    public PlaySettings? Settings { get; init; }
}

/// <param name="Partners">The other parties that the receiver may write to.</param>
/// <param name="Logged">Whether the coordinator wants copies of this play's letters.</param>
/// <param name="TimeLimit">Seconds for each integer solve.</param>
/// <param name="Gap">The relative gap at which an integer solve may stop.</param>
public sealed record PlaySettings(Address[] Partners, bool Logged, double TimeLimit, double Gap)
{
    /// <summary>Counted from 1. A sealed party draws its own random series by it.</summary>
    public int Replication { get; init; } = 1;

    /// <summary>Parties whose data the coordinator must not see. Letters to and from them are logged by kind alone.</summary>
    public string[] Sealed { get; init; } = [];
}

/// <param name="Number">Counts the sender's letters in this play, from 1.</param>
public sealed record LogEntry(int Play, int Clock, int Number, string To, string Kind, int? Period, JsonElement? Body);
