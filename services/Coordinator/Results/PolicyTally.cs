using System.Text.Json.Nodes;
using SupplyChainAgents.Coordinator.Settlements;
using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Coordinator.Results;

/// <summary>One policy's outcomes at one point, summed over the replications.</summary>
internal sealed class PolicyTally(string policy, int looks)
{
    private const int MostNotes = 8;

    private readonly OrderedDictionary<string, PartyTally> _parties = [];
    private readonly List<string> _notes = [];
    private readonly HashSet<Target> _targets = [];
    private JsonObject? _terms;
    private bool _termsVary, _stoppedByClock;
    private double _gap;

    public string Policy { get; } = policy;

    public Sample Total { get; } = new(looks);

    public TieTally Ties { get; } = new();

    /// <summary>Of the first replication; the run's length is the same in all.</summary>
    public MidRun? MidRun { get; private set; }

    public string[][] UnequalTwins { get; private set; } = [];

    public bool HasWarmUp { get; private set; }

    public bool IsNoBound { get; private set; }

    public IEnumerable<Target> MissedTargets => _targets.Where(target => Reached(target)?.Mean < target.Least);

    /// <summary>Whether chance may have decided if the policy meets all its targets.</summary>
    public bool TargetsAreWithinNoise
    {
        get
        {
            bool IsUnclear(Target target) => Reached(target) is { } reached && Math.Abs(reached.Mean - target.Least) < reached.Margin();
            return MissedTargets.Any() ? MissedTargets.All(IsUnclear) : _targets.Any(IsUnclear);
        }
    }

    private bool IsSealed => _parties.Values.Any(party => party.IsSealed);

    public void Add(Outcome outcome)
    {
        Total.Add(outcome.Total);
        Ties.Add(outcome);
        MidRun ??= outcome.MidRun;
        UnequalTwins = UnequalTwins.Length > 0 ? UnequalTwins : outcome.UnequalTwins;
        HasWarmUp |= outcome.WarmUpTotal != 0;
        IsNoBound |= outcome.IsNoBound;
        _targets.UnionWith(outcome.Targets);
        _gap = Math.Max(_gap, outcome.Gap);
        _stoppedByClock |= outcome.StoppedByClock;
        _termsVary |= !JsonNode.DeepEquals(_terms ??= outcome.Terms, outcome.Terms);
        var prefix = Total.Count == 1 ? "" : $"In replication {Total.Count}: ";
        foreach (var note in outcome.Notes.Where(note => _notes.Count < MostNotes && !_notes.Exists(known => known.EndsWith(note, StringComparison.Ordinal))))
            _notes.Add(prefix + note);
        foreach (var account in outcome.Accounts)
        {
            if (!_parties.TryGetValue(account.Party, out var party))
                _parties[account.Party] = party = new(new(looks), [], [], account.IsSealed);
            party.Value.Add(account.Total);
            foreach (var (line, amount) in account.Lines.Where(line => !account.IsSealed || line.Key == Settlement.PaymentLine))
                party.Lines[line] = party.Lines.GetValueOrDefault(line) + amount;
            foreach (var (name, value) in account.Indicators)
            {
                party.Indicators.TryAdd(name, new(looks));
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
        Notes = [.. Notes()],
    };

    private IEnumerable<string> Notes()
    {
        foreach (var note in _notes)
            yield return note;
        foreach (var misses in MissedTargets.GroupBy(target => target.Indicator, target => target.Party))
            yield return $"It misses the {misses.Key} target of {Wording.List(misses.Distinct())}.";
        if (_stoppedByClock)
            yield return "The time limit stopped a solve, so another machine may give other numbers; raise --time-limit.";
    }

    /// <summary>Null where the indicator is undefined, as a fill rate is without demand.</summary>
    private Sample? Reached(Target target) => _parties[target.Party].Indicators.GetValueOrDefault(target.Indicator);

    private static IReadOnlyDictionary<string, double> Each<T>(Dictionary<string, T> values, Func<T, double> mean) =>
        values.ToDictionary(pair => pair.Key, pair => Sample.Round(mean(pair.Value)));

    private Dictionary<string, T> ByParty<T>(Func<PartyTally, T> value) => _parties.ToDictionary(party => party.Key, party => value(party.Value));

    private sealed record PartyTally(Sample Value, Dictionary<string, double> Lines, Dictionary<string, Sample> Indicators, bool IsSealed);
}
