using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Coordinator.Plays;
using SupplyChainAgents.Models;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Coordinator.Runs;

/// <summary>Who takes part in a batch, and behind which queues.</summary>
internal static class Casting
{
    private static readonly ConditionalWeakTable<LoadedRun, ConcurrentDictionary<(int Point, string Policy), Address[]>> Known = [];

    /// <summary>Nobody, for a policy that the coordinator solves itself.</summary>
    public static IEnumerable<Address> CastOf(this LoadedRun run, int batch)
    {
        var (policy, known) = (run.PolicyOf(batch), Known.GetOrCreateValue(run));
        return Policies.IsBenchmark(policy) ? [] : run.InstancesOf(batch).Select(instance => instance / run.Study.Replications).Distinct()
            .SelectMany(point => known.GetOrAdd((point, policy), _ => Addresses(run.Study, point, policy))).Distinct();
    }

    private static Address[] Addresses(Study study, int point, string policy) =>
        [.. Referee.Roles(study, study.Instance(point * study.Replications), policy).Select(role => new Address(role.Party, role.Service))];
}
