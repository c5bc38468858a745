using SupplyChainAgents.Models;
using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Coordinator.Results;

/// <summary>Splits each policy's loss against the centralized plan, replication by replication.</summary>
internal sealed class LossTally(ComparisonRules rules)
{
    private readonly Sample _shortSight = new(rules.Looks), _wrongForecasts = new(rules.Looks);
    private readonly Dictionary<string, Sample> _independence = rules.Policies.ToDictionary(policy => policy, _ => new Sample(rules.Looks));

    public void Add(Dictionary<string, Outcome> outcomes)
    {
        if (!outcomes.TryGetValue(Policies.Centralized, out var best) || !outcomes.TryGetValue(Policies.CentralizedRolling, out var rolling))
            return;
        var foreseen = rolling.TotalIfForeseen ?? rolling.Total;
        var noise = best.NoiseAgainst(rolling);
        _shortSight.Add(PairTally.Gain(rules.Goal, best.Total, foreseen), noise);
        _wrongForecasts.Add(PairTally.Gain(rules.Goal, foreseen, rolling.Total), noise);
        foreach (var (policy, outcome) in outcomes)
            _independence[policy].Add(PairTally.Gain(rules.Goal, rolling.Total, outcome.Total), noise);
    }

    public LossSplit? Of(string policy) => _shortSight.Count == 0 || policy == Policies.Centralized
        ? null
        : new(_shortSight.AsDifference(), _wrongForecasts.AsDifference(), _independence[policy].AsDifference());
}
