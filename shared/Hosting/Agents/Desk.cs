using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Desks;
using SupplyChainAgents.Models;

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

    /// <summary>For a desk from a database: the fixed values and journals to which its plays' states refer.</summary>
    internal Archive? Archive { get; set; }

    /// <summary>Whether the last step did nothing but <see cref="File"/> its parcel.</summary>
    internal bool HasOnlyFiled { get; set; }

    internal bool HasReceived(Parcel parcel) =>
        parcel.Sequence <= Opened.GetValueOrDefault(parcel.From.Party) || FindEarly(parcel.From.Party, parcel.Sequence) >= 0;

    /// <summary>Takes a parcel in, hands the letters of every parcel that is now in sequence to their plays, and returns those plays in order.</summary>
    internal List<int> File(Parcel parcel)
    {
        var sender = parcel.From.Party;
        var touched = new List<int>(parcel.Letters.Length);
        Early.Add(parcel);
        while (FindEarly(sender, Opened.GetValueOrDefault(sender) + 1) is var index and >= 0)
        {
            var next = Early[index];
            Early.RemoveAt(index);
            Opened[sender] = next.Sequence;
            foreach (var letter in next.Letters)
            {
                if (!Plays.TryGetValue(letter.Play, out var play))
                    Plays[letter.Play] = play = new();
                if (!play.Unread.TryGetValue(sender, out var unread))
                    play.Unread[sender] = unread = [];
                unread.Enqueue(letter);
                touched.Add(letter.Play);
            }
        }
        touched.Sort();
        return touched;
    }

    private int FindEarly(string sender, int sequence) => Early.FindIndex(early => early.From.Party == sender && early.Sequence == sequence);
}

/// <summary>One party's place in one play.</summary>
public sealed class PlayState
{
    /// <summary>The kind of the opening message, which names the agent. Null until it has come.</summary>
    public string? Agent { get; set; }

    [Fixed]
    public PlaySettings? Settings { get; set; }

    /// <summary>The agent's own state: the object itself, or its JSON if the desk was loaded from a database.</summary>
    public object? State { get; set; }

    public string[] Awaited { get; set; } = [Address.Coordinator.Party];

    /// <summary>By sender, the letters that the agent has not yet asked for.</summary>
    public Dictionary<string, Queue<Letter>> Unread { get; init; } = [];

    public int Clock { get; set; }

    public int LettersSent { get; set; }

    /// <summary>Whether the agent can take its next turn.</summary>
    internal bool IsDue
    {
        get
        {
            foreach (var party in Awaited)
            {
                if (!HasLetterFrom(party))
                    return false;
            }
            return Awaited.Length > 0;
        }
    }

    internal bool HasLetterFrom(string party) => Unread.TryGetValue(party, out var letters) && letters.Count > 0;
}
