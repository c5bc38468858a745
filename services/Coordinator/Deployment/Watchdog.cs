using System.Diagnostics;
using Microsoft.Extensions.Logging;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Coordinator.Plays;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Coordinator.Storage;
using SupplyChainAgents.Hosting.Bus;
using SupplyChainAgents.Hosting.Deployment;
using SupplyChainAgents.Hosting.Desks;

namespace SupplyChainAgents.Coordinator.Deployment;

/// <summary>Acts on heartbeats: it fails the runs that cannot finish, and sends again the openings and endings that a crash has swallowed.</summary>
internal sealed class Watchdog(
    FailureDetector detector, RunStore store, PostgresDeskStore desks, CoordinatorService coordinator, RunServiceOptions options, BestEffortPost post, ILogger<Watchdog> log)
    : IHeartbeatListener
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly HashSet<(string Service, RunAttempt Run)> _mentioned = [];

    public async Task Hear(string service, Heartbeat heartbeat, CancellationToken cancellation)
    {
        detector.Hear(service, heartbeat, _clock.Elapsed);
        _mentioned.UnionWith(heartbeat.Working.Concat(heartbeat.Idle.Select(party => new RunAttempt(party.Run, party.Attempt))).Select(run => (service, run)));
        if (service != Services.Coordinator || heartbeat.Trouble is not null)
            return;
        try
        {
            await MakeRound(cancellation);
        }
        catch (Exception error) when (Outages.IsOutage(error))
        {
            log.LogWarning("The watchdog misses a round: {Cause}", error.Message);
        }
    }

    private async Task MakeRound(CancellationToken cancellation)
    {
        var running = store.Running().ToDictionary(row => new RunAttempt(row.Id, row.Attempt));
        detector.Tick(running.Keys, _clock.Elapsed);
        List<Parcel> parcels =
        [
            .. _mentioned.Where(mention => !running.ContainsKey(mention.Run)).Select(mention =>
                new Parcel(new(mention.Run.Run, mention.Run.Attempt, 0), Address.Coordinator, new("", mention.Service), 0, [new(0, 0, new RunEnded())])),
        ];
        _mentioned.Clear();
        foreach (var (run, row) in running)
            parcels.AddRange(await Inspect(run, row, cancellation));
        await post.Send(parcels, cancellation);
    }

    private async Task<List<Parcel>> Inspect(RunAttempt run, RunRow row, CancellationToken cancellation)
    {
        string? cause;
        try
        {
            var loaded = coordinator.Load(row);
            cause = detector.CauseOfFailure(run, [.. store.Batches.UnderWay(row.Id).SelectMany(loaded.ParticipantsOf).Distinct()]);
            if (cause is null)
                return detector.IsQuiet(run) ? await LostOpenings(loaded, cancellation) : [];
        }
        catch (Exception error) when (!Outages.IsOutage(error) && error is not OperationCanceledException)
        {
            cause = $"The coordinator cannot go on with this run. {error.Message}";
        }
        log.LogWarning("Run {Run} fails: {Cause}", row.Id, cause);
        return [.. coordinator.Fail(row.Id, row.Attempt, cause)];
    }

    private async Task<List<Parcel>> LostOpenings(LoadedRun run, CancellationToken cancellation)
    {
        var lost = new List<Parcel>();
        foreach (var parcel in coordinator.Launch(run, options.InFlight))
        {
            if (parcel.Sequence == 0 || !await desks.Knows(parcel.Job, cancellation))
                lost.Add(parcel);
        }
        return lost;
    }
}
