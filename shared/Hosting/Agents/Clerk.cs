using System.Runtime.InteropServices;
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
    private const int LogEntriesPerParcel = 64, LogBytesPerParcel = 512 << 10, BytesAroundBody = 200;

    private readonly Dictionary<string, Agent> _agents = agents.ToDictionary(agent => Wire.KindOf(agent.OpeningType));

    public Parcel[] Handle(Desk desk, Parcel parcel, CancellationToken cancellation)
    {
        if (desk.IsFromStranger(parcel))
            throw new ImpostorException($"{parcel.To.Party} has no partner {parcel.From.Party} at the service {parcel.From.Service}.");
        if (desk.Failed || desk.HasReceived(parcel))
            return [];

        var outbox = new Outbox(desk, parcel);
        var current = parcel.Letters.FirstOrDefault()?.Play ?? 0;
        var turns = 0;
        try
        {
            foreach (var number in desk.File(parcel))
            {
                current = number;
                for (var play = desk.Plays[number]; play.IsDue; turns++)
                    TakeTurn(desk, parcel, number, play, outbox, cancellation);
            }
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            desk.Failed = true;
            desk.Plays.Clear();
            outbox = new(desk, parcel);
            outbox.For(Address.Coordinator).Add(new(current, 0, new PlayFailed(error.Message, error is UnsatisfiableException)));
        }
        if (desk.Log.Count >= LogEntriesPerParcel && parcel.To != Address.Coordinator)
            outbox.For(Address.Coordinator);
        var answers = outbox.Pack();
        desk.HasOnlyFiled = turns == 0 && answers.Length == 0;
        return answers;
    }

    private void TakeTurn(Desk desk, Parcel parcel, int number, PlayState play, Outbox outbox, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var received = new Message[play.Awaited.Length];
        for (var i = 0; i < received.Length; i++)
        {
            var letter = play.Unread[play.Awaited[i]].Dequeue();
            received[i] = letter.Message;
            play.Clock = Math.Max(play.Clock, letter.Clock);
            play.Settings ??= letter.Settings ?? throw new ProtocolException("A play was opened without its settings.");
        }
        play.Clock++;

        var turn = new Turn(parcel.Job, number, play.Settings!, play.Awaited, received, cancellation) { Archive = desk.Archive };
        var state = play.State is null ? Open(play, turn) : _agents[play.Agent!].Continue(play.State, turn);
        play.Awaited = turn.Awaited;
        play.State = turn.Awaited.Length > 0 ? state : null;

        foreach (var (party, message, opening) in turn.Outgoing)
        {
            outbox.For(AddressOf(party, turn.Settings)).Add(new(number, play.Clock, message) { Settings = opening });
            play.LettersSent++;
            if (play.Settings!.Logged)
                desk.Log.Add(LogEntryOf(message, parcel.To.Party, party, number, play));
        }
    }

    private object Open(PlayState play, Turn turn)
    {
        play.Agent = Wire.KindOf(turn.Received);
        return _agents.TryGetValue(play.Agent, out var agent)
            ? agent.Open(turn.Received, turn)
            : throw new ProtocolException($"This service has no agent for {play.Agent}.");
    }

    private static Address AddressOf(string party, PlaySettings settings)
    {
        if (party == Address.Coordinator.Party)
            return Address.Coordinator;
        foreach (var partner in settings.Partners)
        {
            if (partner.Party == party)
                return partner;
        }
        throw new ProtocolException($"{party} is not a partner in this play.");
    }

    private static LogEntry LogEntryOf(Message message, string from, string to, int number, PlayState play)
    {
        var body = JsonSerializer.SerializeToElement(message, message.GetType(), Wire.Json);
        int? period = body.TryGetProperty("period"u8, out var field) && field.ValueKind == JsonValueKind.Number ? field.GetInt32() : null;
        var isPrivate = play.Settings!.Sealed.Contains(from) || play.Settings.Sealed.Contains(to);
        return new(number, play.Clock, play.LettersSent, to, Wire.KindOf(message), period, isPrivate ? null : body);
    }

    /// <summary>The letters that answer one parcel, by receiver.</summary>
    private sealed class Outbox(Desk desk, Parcel cause)
    {
        private readonly Dictionary<Address, List<Letter>> _letters = [];

        /// <summary>A receiver that is asked for gets a parcel, even one without letters.</summary>
        public List<Letter> For(Address receiver) => _letters.TryGetValue(receiver, out var letters) ? letters : _letters[receiver] = [];

        public Parcel[] Pack() => [.. _letters.SelectMany(bundle => Pack(bundle.Key, bundle.Value))];

        /// <summary>The log goes first and in parts, since one step can log more than a broker takes. The letters go with its last part.</summary>
        private IEnumerable<Parcel> Pack(Address to, List<Letter> letters)
        {
            if (to != Address.Coordinator || desk.Log.Count == 0)
                return [Numbered(to, letters)];
            var parts = InParts(desk.Log);
            desk.Log.Clear();
            return [.. parts.Select(part => Numbered(to, part == parts[^1] ? letters : []) with { Log = [.. part] })];
        }

        private static List<List<LogEntry>> InParts(IEnumerable<LogEntry> log)
        {
            List<List<LogEntry>> parts = [[]];
            var bytes = 0;
            foreach (var entry in log)
            {
                var size = BytesAroundBody + (entry.Body is { } body ? JsonMarshal.GetRawUtf8Value(body).Length : 0);
                if (parts[^1].Count > 0 && bytes + size > LogBytesPerParcel)
                {
                    parts.Add([]);
                    bytes = 0;
                }
                parts[^1].Add(entry);
                bytes += size;
            }
            return parts;
        }

        private Parcel Numbered(Address to, List<Letter> letters)
        {
            desk.Sent[to.Party] = desk.Sent.GetValueOrDefault(to.Party) + 1;
            return new(cause.Job, cause.To, to, desk.Sent[to.Party], [.. letters]);
        }
    }
}
