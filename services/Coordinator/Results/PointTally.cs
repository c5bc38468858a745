using System.Text.Json.Nodes;
using SupplyChainAgents.Models;
using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Coordinator.Results;

/// <summary>Compares the policies at one point of a study.</summary>
internal sealed class PointTally(ComparisonRules rules)
{
    private readonly PolicyTally[] _policies = [.. rules.Policies.Select(policy => new PolicyTally(policy, rules.Looks))];

    private readonly PairTally[] _pairs =
    [
        .. rules.Policies.SelectMany((policy, index) => rules.Policies.Take(index).Select(against => new PairTally(policy, against, rules.Goal, rules.Looks))),
    ];

    private readonly LossTally _losses = new(rules);
    private readonly Dictionary<string, SourceTally> _sources =
        rules.Policies.Where(policy => policy != rules.Baseline).ToDictionary(policy => policy, _ => new SourceTally(rules.Goal, rules.Looks));

    private double[]? _shareSums;

    public ComparisonRules Rules => rules;

    public int Replications => _policies[0].Total.Count;

    /// <summary>The policies that the parties could agree on.</summary>
    public IEnumerable<PolicyTally> Agreements => _policies.Where(tally => !Policies.IsBenchmark(tally.Policy));

    /// <summary>The agreements that meet every target, or all if none does.</summary>
    public List<PolicyTally> Candidates => Agreements.Where(tally => !tally.MissedTargets.Any()).ToList() is [_, ..] meeting ? meeting : [.. Agreements];

    /// <summary>Whether no policy can do better than the centralized one.</summary>
    public bool CentralizedIsOptimum => !Array.Exists(_policies, tally => tally.IsNoBound);

    /// <summary>Whether more replications could remove a doubt.</summary>
    public bool WantsMore => new Scrutiny(this).Findings().Any(finding => finding.MoreDrawsHelp);

    public void Add(Dictionary<string, Outcome> outcomes)
    {
        if (outcomes.TryGetValue(rules.Baseline, out var baseline))
        {
            var shares = GainSharing.Shares(rules.SidePayments, baseline);
            _shareSums = _shareSums is null ? shares : [.. _shareSums.Zip(shares, (sum, share) => sum + share)];
            foreach (var (policy, sources) in _sources)
                sources.Add(outcomes[policy], baseline);
        }
        foreach (var policy in _policies)
            policy.Add(outcomes[policy.Policy]);
        _losses.Add(outcomes);
        foreach (var pair in _pairs)
            pair.Add(outcomes[pair.Policy], outcomes[pair.Against]);
    }

    /// <summary>The candidate that serves the chain best. Of equals, the first under which no party loses, or else the first.</summary>
    public PolicyTally? Best()
    {
        var candidates = Candidates;
        if (candidates.Count == 0)
            return null;
        var leader = candidates.Aggregate((ahead, next) => Pair(next.Policy, ahead.Policy)!.ChainGains ? next : ahead);
        var equals = candidates.Where(tally => tally == leader || Between(tally.Policy, leader.Policy).IsTie);
        return equals.FirstOrDefault(tally => !HasLosers(tally.Policy)) ?? leader;
    }

    public bool HasLosers(string policy) => AgainstBaseline(policy)?.Losers.Any() == true;

    /// <summary>Null for the baseline, and without it.</summary>
    public PairTally? AgainstBaseline(string policy) => Pair(policy, rules.Baseline);

    /// <summary>The pair of two policies, whichever way round it is kept.</summary>
    public PairTally Between(string one, string other) => Pair(one, other) ?? Pair(other, one)!;

    public PointResult Result(string? variant, JsonObject parameters)
    {
        Doubt[] doubts = [.. new Scrutiny(this).Findings().Select(finding => finding.Doubt)];
        var result = new PointResult(variant, parameters, [.. _policies.Select(Compared)])
        {
            Best = Best()?.Policy,
            Settled = doubts.Length == 0,
            Doubts = doubts,
            Replications = Replications,
            Differences = [.. _pairs.Select(pair => pair.Result())],
        };
        var finding = new Answer(this, result).Finding();
        return result with { Finding = finding, Answer = string.Join(' ', doubts.Select(doubt => doubt.Text).Prepend(finding)) };
    }

    private PairTally? Pair(string policy, string against) => Array.Find(_pairs, pair => pair.Policy == policy && pair.Against == against);

    private PolicyResult Compared(PolicyTally tally)
    {
        var result = tally.Result();
        var againstBaseline = AgainstBaseline(tally.Policy);
        result = result with
        {
            Efficiency = Efficiency(result.Total),
            Verdict = againstBaseline?.Verdict,
            Loss = _losses.Of(tally.Policy),
            GainsFrom = _sources.GetValueOrDefault(tally.Policy)?.Result(),
            Gains = tally.Policy == rules.Baseline
                ? result.Parties.ToDictionary(party => party.Key, _ => 0.0)
                : againstBaseline?.Parties.ToDictionary(party => party.Key, party => Sample.Round(party.Value.Mean)),
        };
        if (result.Efficiency > 1 && tally.HasWarmUp && CentralizedIsOptimum)
            result = result with { Notes = [.. result.Notes, "It beats centralized in the counted periods only: that plan is the best for the whole run, warm-up included."] };
        if (result.Verdict != Verdicts.PotentiallyEfficient)
            return result;
        return result with { Mend = Mend(result.Gains!), LeastPayment = Sample.Round(-againstBaseline!.Losers.Sum(party => result.Gains![party])) };
    }

    private Dictionary<string, double> Mend(IReadOnlyDictionary<string, double> gains)
    {
        var payments = GainSharing.Payments(Array.ConvertAll(_shareSums!, sum => sum / Replications), [.. gains.Values]);
        return gains.Keys.Zip(payments).ToDictionary(party => party.First, party => Sample.Round(party.Second));
    }

    private double? Efficiency(double? total)
    {
        if (Array.Find(_policies, policy => policy.Policy == Policies.Centralized) is not { } centralized)
            return null;
        var bound = Sample.Round(centralized.Total.Mean);
        var (numerator, denominator) = rules.Goal == Goal.Profit ? (total, (double?)bound) : (bound, total);
        return denominator > 0 && numerator >= 0 ? Math.Round(numerator.Value / denominator.Value, 9) : null;
    }
}
