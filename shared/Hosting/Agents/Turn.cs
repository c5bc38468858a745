using System.Text.Json;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Desks;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Hosting.Agents;

/// <summary>A party sent something that the protocol does not allow at that point.</summary>
public sealed class ProtocolException(string message) : Exception(message);

/// <summary>What an agent has just heard, and what it says in return.</summary>
public sealed class Turn
{
    private readonly string[] _senders;
    private readonly Message[] _received;

    internal Turn(Job job, int play, PlaySettings settings, string[] senders, Message[] received, CancellationToken cancellation)
    {
        Job = job;
        Play = play;
        Settings = settings;
        _senders = senders;
        _received = received;
        Cancellation = cancellation;
    }

    public Job Job { get; }

    public int Play { get; }

    public PlaySettings Settings { get; private set; }

    /// <summary>Set when the run is stopped. Long computations must watch it.</summary>
    public CancellationToken Cancellation { get; }

    /// <summary>The user's limits for each integer solve.</summary>
    public SolveLimits Limits => new(Settings.Gap, Settings.TimeLimit, Cancellation);

    internal List<(string To, Message Message, PlaySettings? Settings)> Outgoing { get; } = [];

    internal string[] Awaited { get; private set; } = [];

    internal Archive? Archive { private get; init; }

    /// <summary>The letter from the only awaited party.</summary>
    public Message Received => _received.Single();

    public Message From(string party) => _received[Array.IndexOf(_senders, party)];

    public T From<T>(string party)
        where T : Message => Expect<T>(Array.IndexOf(_senders, party));

    /// <summary>The letters of all awaited parties, in the order they were named to <see cref="WaitFor"/>.</summary>
    public T[] FromAll<T>()
        where T : Message
    {
        var letters = new T[_received.Length];
        for (var i = 0; i < letters.Length; i++)
            letters[i] = Expect<T>(i);
        return letters;
    }

    public void Send(string party, Message message) => Outgoing.Add((party, message, null));

    /// <summary>For the coordinator, which learns the parties from the scenario and not from a brief.</summary>
    public void Introduce(Address[] partners) => Settings = Settings with { Partners = partners };

    /// <summary>Opens the play for another party.</summary>
    public void Brief(string party, Brief brief, PlaySettings settings) => Outgoing.Add((party, brief, settings));

    /// <summary>Tells the coordinator what this party carried out. Each party does so once, in its last turn.</summary>
    public void Report(Message report) => Send(Address.Coordinator.Party, report);

    /// <summary>The next turn comes when each of these parties has sent one more letter.</summary>
    public void WaitFor(params IEnumerable<string> parties) => Awaited = [.. parties];

    /// <summary>The error to throw for a letter that has no place at this point.</summary>
    public ProtocolException Unexpected(Message message) =>
        new($"{_senders[Array.FindIndex(_received, other => ReferenceEquals(other, message))]} sent {Wire.KindOf(message)} out of turn.");

    /// <summary>An agent's state is the object itself, or its JSON if the desk was loaded from a database.</summary>
    internal T Restore<T>(object state) => state is JsonElement stored ? DeskJson.ReadState<T>(stored, Archive) : (T)state;

    private T Expect<T>(int index)
        where T : Message => _received[index] as T ?? throw Unexpected(_received[index]);
}
