using SupplyChainAgents.Models;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Coordinator.Results;

/// <summary>Compares the policies at one point of a study.</summary>
internal sealed class PointTally(Study study, int point)
{
    private readonly Goal _goal = study.Format.Goal;
    private readonly PolicyTally[] _policies = [.. study.Policies.Select(policy => new PolicyTally(policy))];

    private readonly PairTally[] _pairs =
        [.. study.Policies.SelectMany((policy, index) => study.Policies.Take(index).Select(against => new PairTally(policy, against, study.Format.Goal)))];

    private double[]? _shareSums;

    public void Add(Dictionary<string, Outcome> outcomes)
    {
        if (outcomes.TryGetValue(study.Format.Baseline, out var baseline))
        {
            var shares = GainSharing.Shares(study.SidePayments, baseline);
            _shareSums = _shareSums is null ? shares : [.. _shareSums.Zip(shares, (sum, share) => sum + share)];
        }
        foreach (var policy in _policies)
            policy.Add(outcomes[policy.Policy]);
        foreach (var pair in _pairs)
            pair.Add(outcomes[pair.Policy], outcomes[pair.Against]);
    }

    public PointResult Result()
    {
        var (variant, parameters) = study.PointAt(point);
        var best = study.Policies.Where(policy => !Policies.IsBenchmark(policy))
            .Aggregate((string?)null, (leader, policy) => leader is null || Pair(policy, leader)!.ChainGains ? policy : leader);
        var result = new PointResult(variant, parameters, [.. _policies.Select(Compared)])
        {
            Best = best,
            Differences = [.. _pairs.Select(pair => pair.Result())],
        };
        return result with { Answer = Answer.For(result, study.Format.Baseline, _goal) };
    }

    private PairTally? Pair(string policy, string against) => Array.Find(_pairs, pair => pair.Policy == policy && pair.Against == against);

    private PolicyResult Compared(PolicyTally tally)
    {
        var result = tally.Result();
        var againstBaseline = Pair(tally.Policy, study.Format.Baseline);
        result = result with
        {
            Efficiency = Efficiency(result.Total),
            Verdict = againstBaseline?.Verdict,
            Gains = tally.Policy == study.Format.Baseline
                ? result.Parties.ToDictionary(party => party.Key, _ => 0.0)
                : againstBaseline?.Result().Parties.ToDictionary(party => party.Key, party => party.Value.Mean),
        };
        return result.Verdict == Verdicts.PotentiallyEfficient ? result with { Mend = Mend(result.Gains!) } : result;
    }

    private Dictionary<string, double> Mend(IReadOnlyDictionary<string, double> gains)
    {
        var payments = GainSharing.Payments(Array.ConvertAll(_shareSums!, sum => sum / study.Replications), [.. gains.Values]);
        return gains.Keys.Zip(payments).ToDictionary(party => party.First, party => Sample.Round(party.Second));
    }

    private double? Efficiency(double? total)
    {
        if (Array.Find(_policies, policy => policy.Policy == Policies.Centralized) is not { } centralized)
            return null;
        var bound = Sample.Round(centralized.Total.Mean);
        var (numerator, denominator) = _goal == Goal.Profit ? (total, (double?)bound) : (bound, total);
        return denominator > 0 && numerator >= 0 ? Math.Round(numerator.Value / denominator.Value, 9) : null;
    }
}
