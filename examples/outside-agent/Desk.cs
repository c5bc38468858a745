namespace OutsideSawmill;

/// <summary>One sawmill's plays in one job. It opens the brief first, and then the paper mill's parcels in the order of their numbers.</summary>
internal sealed class Desk(Job job, Address self)
{
    private readonly Dictionary<int, Play> _plays = [];
    private readonly Dictionary<int, Parcel> _early = [];
    private readonly Dictionary<Address, int> _sent = [];
    private readonly List<LogEntry> _log = [];
    private Address? _paperMill;
    private int _opened;

    public string[] Awaited => _paperMill is null ? [Protocol.Coordinator.Party] : _plays.Values.All(play => play.Sawmill.IsDone) ? [] : [_paperMill.Party];

    public List<Parcel> Take(Parcel parcel)
    {
        var outgoing = new List<(Address To, Letter Letter)>();
        if (parcel.From != Protocol.Coordinator && parcel.Sequence > _opened)
            _early[parcel.Sequence] = parcel;
        if (parcel.From == Protocol.Coordinator && _paperMill is null)
        {
            _paperMill = parcel.Letters[0].Settings!.Partners[0];
            foreach (var brief in parcel.Letters)
                _plays[brief.Play] = new(new(brief.Message.Body), brief.Settings!.Logged);
            outgoing.AddRange(parcel.Letters.SelectMany(Open));
        }
        for (; _paperMill is not null && _early.Remove(_opened + 1, out var next); _opened++)
            outgoing.AddRange(next.Letters.SelectMany(Open));
        return [.. outgoing.GroupBy(letter => letter.To, letter => letter.Letter).Select(letters => Pack(letters.Key, [.. letters]))];
    }

    private IEnumerable<(Address To, Letter Letter)> Open(Letter letter)
    {
        var play = _plays[letter.Play];
        play.Clock = Math.Max(play.Clock, letter.Clock) + 1;
        foreach (var message in play.Sawmill.Answer(letter.Message))
        {
            var to = message.Kind == Sawmill.Report ? Protocol.Coordinator : _paperMill!;
            int? period = message.Body.TryGetProperty("period", out var field) ? field.GetInt32() : null;
            if (play.Logged)
                _log.Add(new(letter.Play, play.Clock, ++play.LettersSent, to.Party, message.Kind, period, message.Body));
            yield return (to, new(letter.Play, play.Clock, message));
        }
    }

    private Parcel Pack(Address to, Letter[] letters)
    {
        var parcel = new Parcel(job, self, to, _sent[to] = _sent.GetValueOrDefault(to) + 1, letters);
        if (to != Protocol.Coordinator)
            return parcel;
        parcel = parcel with { Log = [.. _log] };
        _log.Clear();
        return parcel;
    }

    private sealed record Play(Sawmill Sawmill, bool Logged)
    {
        public int Clock { get; set; }

        public int LettersSent { get; set; }
    }
}
