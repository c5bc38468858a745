using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Models;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Coordinator.Plays;

/// <summary>Who takes part in a batch, and behind which queues.</summary>
internal static class Participants
{
    private static readonly ConditionalWeakTable<LoadedRun, ConcurrentDictionary<(int Point, string Policy), Address[]>> Known = [];

    /// <summary>Nobody, for a policy that the coordinator solves itself.</summary>
    public static IEnumerable<Address> ParticipantsOf(this LoadedRun run, int batch)
    {
        var policy = run.PolicyOf(batch);
        if (Policies.IsBenchmark(policy))
            return [];
        var known = Known.GetOrCreateValue(run);
        var points = run.InstancesOf(batch).Select(instance => instance / run.Study.Replications).Distinct();
        return points.SelectMany(point => known.GetOrAdd((point, policy), _ => Addresses(run.Study, point, policy))).Distinct();
    }

    private static Address[] Addresses(Study study, int point, string policy) =>
        [.. Referee.CastOf(study, study.Instance(point * study.Replications), policy).Roles.Select(role => role.Address)];
}
