using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Coordinator.Plays;

/// <summary>
/// Numbers a run's batches. A batch is one policy on a stretch of instances, and the policy changes fastest. A run that replicates until
/// it is clear goes in rounds, one for each of its <see cref="Study.Looks"/>; there a stretch stays within one point, so that a point
/// which is clear can sit out the later rounds.
/// </summary>
/// <param name="size">The most instances in a batch.</param>
internal sealed class Batching(Study study, int size)
{
    public string PolicyOf(int batch) => study.Policies[batch % study.Policies.Count];

    /// <summary>How many batches there are up to the end of a round, counted from 0.</summary>
    public int Through(int round) => study.Looks.Count == 1
        ? Stretches(study.InstanceCount) * study.Policies.Count
        : Enumerable.Range(0, round + 1).Sum(earlier => study.PointCount * PerPoint(earlier));

    public int RoundOf(int batch) => Enumerable.Range(0, study.Looks.Count).First(round => batch < Through(round));

    /// <summary>The plays that a round adds at one point.</summary>
    public int PlaysPerPoint(int round) => (study.Looks[round] - Before(round)) * study.Policies.Count;

    public IEnumerable<int> BatchesOf(int round, int point) => Enumerable.Range(Through(round - 1) + point * PerPoint(round), PerPoint(round));

    public int[] InstancesOf(int batch)
    {
        if (study.Looks.Count == 1)
            return Stretch(batch / study.Policies.Count * size, study.InstanceCount);
        var round = RoundOf(batch);
        var (point, place) = Math.DivRem(batch - Through(round - 1), PerPoint(round));
        var start = point * study.Replications;
        return Stretch(start + Before(round) + place / study.Policies.Count * size, start + study.Looks[round]);
    }

    private int Before(int round) => round == 0 ? 0 : study.Looks[round - 1];

    private int PerPoint(int round) => Stretches(study.Looks[round] - Before(round)) * study.Policies.Count;

    private int Stretches(int instances) => (instances + size - 1) / size;

    private int[] Stretch(int first, int end) => [.. Enumerable.Range(first, Math.Min(size, end - first))];
}
