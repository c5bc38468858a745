using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Coordinator.Results;

/// <summary>Where a policy's gain against the baseline arises, by each of the model's <see cref="Outcome.Sources"/>.</summary>
internal sealed class SourceTally(Goal goal, int looks)
{
    private readonly OrderedDictionary<string, OrderedDictionary<string, Sample>> _gains = [];

    public void Add(Outcome outcome, Outcome baseline)
    {
        var noise = outcome.NoiseAgainst(baseline);
        foreach (var (kind, amounts) in outcome.Sources ?? [])
        {
            _gains.TryAdd(kind, []);
            foreach (var (name, amount) in amounts)
            {
                _gains[kind].TryAdd(name, new(looks));
                _gains[kind][name].Add(PairTally.Gain(goal, amount, baseline.Sources![kind][name]), noise);
            }
        }
    }

    /// <summary>Null if the model names no sources.</summary>
    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, Difference>>? Result() => _gains.Count == 0 ? null : _gains.ToDictionary(
        kind => kind.Key,
        IReadOnlyDictionary<string, Difference> (kind) => kind.Value.ToDictionary(source => source.Key, source => source.Value.AsDifference()));
}
