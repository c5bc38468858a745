using System.Text.Json.Nodes;
using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Coordinator.Results;

/// <summary>One policy's outcomes at one point, summed over the replications.</summary>
internal sealed class PolicyTally(string policy)
{
    private const int MostNotes = 8;

    private readonly OrderedDictionary<string, PartyTally> _parties = [];
    private readonly List<string> _notes = [];
    private JsonObject? _terms;
    private bool _termsVary, _stoppedByClock;
    private double _gap;

    public string Policy { get; } = policy;

    public Sample Total { get; } = new();

    private bool IsSealed => _parties.Values.Any(party => party.IsSealed);

    public void Add(Outcome outcome)
    {
        Total.Add(outcome.Total);
        _gap = Math.Max(_gap, outcome.Gap);
        _stoppedByClock |= outcome.StoppedByClock;
        _termsVary |= !JsonNode.DeepEquals(_terms ??= outcome.Terms, outcome.Terms);
        var prefix = Total.Count == 1 ? "" : $"In replication {Total.Count}: ";
        foreach (var note in outcome.Notes.Where(note => _notes.Count < MostNotes && !_notes.Exists(known => known.EndsWith(note, StringComparison.Ordinal))))
            _notes.Add(prefix + note);
        foreach (var account in outcome.Accounts)
        {
            if (!_parties.TryGetValue(account.Party, out var party))
                _parties[account.Party] = party = new(new(), [], [], account.IsSealed);
            party.Value.Add(account.Total);
            foreach (var (line, amount) in account.Lines.Where(line => !account.IsSealed || line.Key == Settlement.PaymentLine))
                party.Lines[line] = party.Lines.GetValueOrDefault(line) + amount;
            foreach (var (name, value) in account.Indicators)
            {
                party.Indicators.TryAdd(name, new());
                party.Indicators[name].Add(value);
            }
        }
    }

    /// <summary>The fields that need no other policy.</summary>
    public PolicyResult Result() => new(
        Policy,
        IsSealed ? null : Sample.Round(Total.Mean),
        IsSealed ? null : Total.Ci95,
        Efficiency: null,
        _gap,
        Verdict: null,
        ByParty(party => party.IsSealed ? null : (double?)Sample.Round(party.Value.Mean)),
        Gains: null,
        _terms!)
    {
        TermsVary = _termsVary,
        StoppedByClock = _stoppedByClock,
        PartiesCi95 = Total.Count > 1 ? ByParty(party => party.IsSealed ? null : party.Value.Ci95) : null,
        Breakdown = ByParty(party => Each(party.Lines, sum => sum / Total.Count)),
        Indicators = ByParty(party => Each(party.Indicators, sample => sample.Mean)),
        Notes = _stoppedByClock ? [.. _notes, "The time limit stopped a solve, so another machine may give other numbers; raise --time-limit."] : _notes,
    };

    private static IReadOnlyDictionary<string, double> Each<T>(Dictionary<string, T> values, Func<T, double> mean) =>
        values.ToDictionary(pair => pair.Key, pair => Sample.Round(mean(pair.Value)));

    private Dictionary<string, T> ByParty<T>(Func<PartyTally, T> value) => _parties.ToDictionary(party => party.Key, party => value(party.Value));

    private sealed record PartyTally(Sample Value, Dictionary<string, double> Lines, Dictionary<string, Sample> Indicators, bool IsSealed);
}
