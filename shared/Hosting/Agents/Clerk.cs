using System.Text.Json;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Models;

namespace SupplyChainAgents.Hosting.Agents;

/// <summary>
/// Turns a desk and a parcel into a new desk and parcels, with no bus or storage involved. It puts parcels back in order, drops
/// repeats, gives each agent its turns, and bundles what the plays of a job send to the same party.
/// </summary>
public sealed class Clerk(IEnumerable<Agent> agents)
{
    private const int LogEntriesPerParcel = 64;

    private readonly Dictionary<string, Agent> _agents = agents.ToDictionary(agent => Wire.KindOf(agent.OpeningType));

    public Parcel[] Handle(Desk desk, Parcel parcel, CancellationToken cancellation)
    {
        var sender = parcel.From.Party;
        if (desk.Failed || parcel.Sequence <= desk.Opened.GetValueOrDefault(sender)
            || desk.Early.Exists(early => early.From.Party == sender && early.Sequence == parcel.Sequence))
            return [];

        var post = new Dictionary<Address, List<Letter>>();
        var number = parcel.Letters.FirstOrDefault()?.Play ?? 0;
        try
        {
            desk.Early.Add(parcel);
            foreach (var touched in OpenInOrder(desk, sender))
                Advance(desk, parcel, number = touched, post, cancellation);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            desk.Failed = true;
            desk.Plays.Clear();
            post.Clear();
            post[Address.Coordinator] = [new(number, 0, new PlayFailed(error.Message, error is UnsatisfiableException))];
        }
        if (desk.Log.Count >= LogEntriesPerParcel && parcel.To != Address.Coordinator)
            post.TryAdd(Address.Coordinator, []);
        return [.. post.Select(bundle => Pack(desk, parcel, bundle.Key, bundle.Value))];
    }

    /// <summary>Files the letters of every parcel that is now in sequence, and returns the plays that got any.</summary>
    private static SortedSet<int> OpenInOrder(Desk desk, string sender)
    {
        var touched = new SortedSet<int>();
        while (desk.Early.Find(early => early.From.Party == sender && early.Sequence == desk.Opened.GetValueOrDefault(sender) + 1) is { } next)
        {
            desk.Early.Remove(next);
            desk.Opened[sender] = next.Sequence;
            foreach (var letter in next.Letters)
            {
                if (!desk.Plays.TryGetValue(letter.Play, out var play))
                    desk.Plays[letter.Play] = play = new();
                if (!play.Unread.TryGetValue(sender, out var unread))
                    play.Unread[sender] = unread = [];
                unread.Enqueue(letter);
                touched.Add(letter.Play);
            }
        }
        return touched;
    }

    private void Advance(Desk desk, Parcel parcel, int number, Dictionary<Address, List<Letter>> post, CancellationToken cancellation)
    {
        var play = desk.Plays[number];
        while (play.Awaited.Length > 0 && Array.TrueForAll(play.Awaited, party => play.Unread.GetValueOrDefault(party)?.Count > 0))
        {
            cancellation.ThrowIfCancellationRequested();
            var letters = Array.ConvertAll(play.Awaited, party => play.Unread[party].Dequeue());
            var settings = play.Settings ??= letters[0].Settings ?? throw new ProtocolException("A play was opened without its settings.");
            var turn = new Turn(parcel.Job, number, settings, play.Awaited, Array.ConvertAll(letters, letter => letter.Message), cancellation);
            var state = TakeTurn(play, turn);
            play.Awaited = turn.Awaited;
            play.State = turn.Awaited.Length > 0 ? state : null;
            play.Clock = Math.Max(play.Clock, letters.Max(letter => letter.Clock)) + 1;

            foreach (var (party, message, opening) in turn.Outgoing)
            {
                var to = party == Address.Coordinator.Party ? Address.Coordinator : PartnerNamed(party, turn.Settings);
                if (!post.TryGetValue(to, out var bundle))
                    post[to] = bundle = [];
                bundle.Add(new(number, play.Clock, message) { Settings = opening });
                play.LettersSent++;
                if (settings.Logged)
                    desk.Log.Add(Copy(message, parcel.To.Party, party, number, play, settings));
            }
        }
    }

    private object TakeTurn(PlayState play, Turn turn)
    {
        if (play.State is null)
        {
            play.Agent = Wire.KindOf(turn.Received);
            return _agents.TryGetValue(play.Agent, out var opened)
                ? opened.Open(turn.Received, turn)
                : throw new ProtocolException($"This service has no agent for {play.Agent}.");
        }
        var agent = _agents[play.Agent!];
        return agent.Continue(play.State is JsonElement stored ? stored.Deserialize(agent.StateType, Wire.Json)! : play.State, turn);
    }

    private static Address PartnerNamed(string party, PlaySettings settings) =>
        Array.Find(settings.Partners, partner => partner.Party == party) ?? throw new ProtocolException($"{party} is not a partner in this play.");

    private static LogEntry Copy(Message message, string from, string to, int number, PlayState play, PlaySettings settings)
    {
        var body = JsonSerializer.SerializeToElement(message, message.GetType(), Wire.Json);
        int? period = body.TryGetProperty("period", out var field) && field.ValueKind == JsonValueKind.Number ? field.GetInt32() : null;
        var isPrivate = settings.Sealed.Contains(from) || settings.Sealed.Contains(to);
        return new(number, play.Clock, play.LettersSent, to, Wire.KindOf(message), period, isPrivate ? null : body);
    }

    private static Parcel Pack(Desk desk, Parcel cause, Address to, List<Letter> letters)
    {
        var sequence = desk.Sent[to.Party] = desk.Sent.GetValueOrDefault(to.Party) + 1;
        var parcel = new Parcel(cause.Job, cause.To, to, sequence, [.. letters]);
        if (to != Address.Coordinator || desk.Log.Count == 0)
            return parcel;
        parcel = parcel with { Log = [.. desk.Log] };
        desk.Log.Clear();
        return parcel;
    }
}
