using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Scenarios.Deals;

namespace SupplyChainAgents.Coordinator.Deals;

/// <summary>One ordinary run that a search needs.</summary>
/// <param name="Source">Made only if the run has not been played yet.</param>
/// <param name="KeepsDetail">Whether it keeps a plan and messages.</param>
/// <param name="MayBeUnsatisfiable">The search can go on without it.</param>
internal sealed record TrialRun(Func<ScenarioSource> Source, int Plays, bool KeepsDetail = false, bool MayBeUnsatisfiable = false);

/// <summary>Plays proposals as ordinary runs.</summary>
/// <param name="play">Gives null only for a run that may be unsatisfiable.</param>
internal sealed class Trials(Study study, DealScenario scenario, Func<TrialRun, Task<RunResults?>> play)
{
    public Study Study => study;

    public DealScenario Scenario => scenario;

    public string Baseline => study.Format.Baseline;

    public int Draws(int wanted) => study.IsRandomAt(0) ? wanted : 1;

    /// <summary>A result for each proposal.</summary>
    public async Task<IReadOnlyList<PointResult>> Play(Evidence evidence, string policy, int draws, IReadOnlyList<Proposal> proposals) =>
        (await play(Run(evidence, [policy], draws, proposals)))!.Points;

    /// <summary>Null if some proposal asks for the impossible.</summary>
    public async Task<IReadOnlyList<PointResult>?> TryPlay(string[] policies, int draws, IReadOnlyList<Proposal> proposals) =>
        (await play(Run(Evidence.Fresh, policies, draws, proposals) with { MayBeUnsatisfiable = true }))?.Points;

    /// <summary>The proposal beside the baseline, on fresh data, with all that an ordinary run tells.</summary>
    public async Task<RunResults> Judge(Proposal proposal, int draws) =>
        (await play(Run(Evidence.Fresh, [Baseline, proposal.Policy], draws, [proposal]) with { KeepsDetail = true }))!;

    /// <summary>By party, how much better off it is.</summary>
    public Dictionary<string, double> Gains(PolicyResult result, PolicyResult baseline) =>
        result.Parties.ToDictionary(party => party.Key, party => PairTally.Gain(study.Format.Goal, party.Value!.Value, baseline.Parties[party.Key]!.Value));

    private TrialRun Run(Evidence evidence, string[] policies, int draws, IReadOnlyList<Proposal> proposals) =>
        new(() => scenario.Source(evidence, policies, draws, proposals), Math.Max(1, proposals.Count) * policies.Length * draws);
}
