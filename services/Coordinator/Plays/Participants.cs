using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Coordinator.Plays;

/// <summary>Who takes part in a batch, and behind which queues.</summary>
internal static class Participants
{
    private static readonly ConditionalWeakTable<LoadedRun, ConcurrentDictionary<(int Point, string Policy), HashSet<Address>>> Known = [];

    /// <summary>Nobody, for a policy that the coordinator solves itself.</summary>
    public static IEnumerable<Address> ParticipantsOf(this LoadedRun run, int batch) => CastsOf(run, batch).SelectMany(cast => cast).Distinct();

    /// <param name="batches">How many the run has so far.</param>
    /// <exception cref="ImpostorException">The parcel's sender, or that of the parcel that it complains of, has no part in the job.</exception>
    public static void RefuseStrangers(this LoadedRun run, Parcel parcel, int batches)
    {
        var batch = parcel.Job.Batch;
        bool TakesPart(Address party) => party == Address.Coordinator || (batch >= 0 && batch < batches && CastsOf(run, batch).Any(cast => cast.Contains(party)));
        var culprits = parcel.Letters.Select(letter => (letter.Message as PlayFailed)?.CausedBy).OfType<Address>();
        // A damaged parcel may name no sender. Only a deployment that takes senders on trust lets one of those through.
        if (culprits.Prepend(parcel.From).FirstOrDefault(party => party.Service != "" && !TakesPart(party)) is { } stranger)
            throw new ImpostorException($"{stranger.Party} at the service {stranger.Service} has no part in this job.");
    }

    private static IEnumerable<HashSet<Address>> CastsOf(LoadedRun run, int batch)
    {
        var policy = run.PolicyOf(batch);
        if (Policies.IsBenchmark(policy))
            return [];
        var known = Known.GetOrCreateValue(run);
        var points = run.InstancesOf(batch).Select(instance => instance / run.Study.Replications).Distinct();
        return points.Select(point => known.GetOrAdd((point, policy), _ => Addresses(run.Study, point, policy)));
    }

    private static HashSet<Address> Addresses(Study study, int point, string policy) =>
        [.. Referee.CastOf(study, study.Instance(point * study.Replications), policy).Roles.Select(role => role.Address)];
}
