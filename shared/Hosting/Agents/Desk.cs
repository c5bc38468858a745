using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Desks;
using SupplyChainAgents.Models;

namespace SupplyChainAgents.Hosting.Agents;

/// <summary>All that one party holds for one job between two parcels.</summary>
public sealed class Desk
{
    private HashSet<Address>? _partners;

    /// <summary>By sender, how many parcels have been opened.</summary>
    public Dictionary<string, int> Opened { get; init; } = [];

    /// <summary>By receiver, how many parcels have been sent.</summary>
    public Dictionary<string, int> Sent { get; init; } = [];

    /// <summary>Parcels that overtook an earlier one from the same sender, or the brief.</summary>
    public List<Parcel> Early { get; init; } = [];

    public Dictionary<int, PlayState> Plays { get; init; } = [];

    /// <summary>Copies of sent letters that the coordinator does not have yet.</summary>
    public List<LogEntry> Log { get; init; } = [];

    public bool Failed { get; set; }

    /// <summary>For a desk from a database: the fixed values and journals to which its plays' states refer.</summary>
    internal Archive? Archive { get; set; }

    /// <summary>Whether the last step did nothing but <see cref="File"/> its parcel.</summary>
    internal bool HasOnlyFiled { get; set; }

    /// <summary>Until then a party cannot tell its partners from strangers, so it opens nothing from either.</summary>
    internal bool IsBriefed => Opened.ContainsKey(Address.Coordinator.Party);

    internal bool HasReceived(Parcel parcel) =>
        parcel.Sequence <= Opened.GetValueOrDefault(parcel.From.Party) || FindEarly(parcel.From, parcel.Sequence) >= 0;

    /// <summary>Whether the briefs name no such party at that service. The coordinator holds its own senders against the scenario.</summary>
    internal bool IsFromStranger(Parcel parcel)
    {
        if (!IsBriefed || Failed || parcel.From == Address.Coordinator || parcel.To == Address.Coordinator)
            return false;
        _partners ??= [.. Plays.Values.SelectMany(play => play.Partners())];
        return !_partners.Contains(parcel.From);
    }

    /// <summary>Takes a parcel in, hands the letters of every parcel that is now in sequence to their plays, and returns those plays in order.</summary>
    internal List<int> File(Parcel parcel)
    {
        var touched = new List<int>(parcel.Letters.Length);
        Early.Add(parcel);
        if (parcel.From == Address.Coordinator)
        {
            OpenInSequence(parcel.From, touched);
            _partners = null;
            Early.RemoveAll(IsFromStranger);
        }
        Address[] senders = !IsBriefed ? [] : parcel.From == Address.Coordinator ? [.. Early.Select(early => early.From).Distinct()] : [parcel.From];
        foreach (var sender in senders)
            OpenInSequence(sender, touched);
        touched.Sort();
        return touched;
    }

    private void OpenInSequence(Address sender, List<int> touched)
    {
        while (FindEarly(sender, Opened.GetValueOrDefault(sender.Party) + 1) is var index and >= 0)
        {
            var next = Early[index];
            Early.RemoveAt(index);
            Opened[sender.Party] = next.Sequence;
            foreach (var letter in next.Letters)
            {
                if (!Plays.TryGetValue(letter.Play, out var play))
                    Plays[letter.Play] = play = new();
                if (!play.Unread.TryGetValue(sender.Party, out var unread))
                    play.Unread[sender.Party] = unread = [];
                unread.Enqueue(letter);
                touched.Add(letter.Play);
            }
        }
    }

    private int FindEarly(Address sender, int sequence) => Early.FindIndex(early => early.Sequence == sequence && early.From == sender);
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

    /// <summary>From its brief, whether or not the agent has read that yet.</summary>
    internal Address[] Partners() =>
        (Settings ?? Unread.GetValueOrDefault(Address.Coordinator.Party)?.FirstOrDefault()?.Settings)?.Partners ?? [];

    internal bool HasLetterFrom(string party) => Unread.TryGetValue(party, out var letters) && letters.Count > 0;
}
