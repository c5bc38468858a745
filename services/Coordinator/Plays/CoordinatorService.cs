using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Coordinator.Storage;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Hosting.Desks;
using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Coordinator.Plays;

/// <summary>
/// The coordinator's queue: it referees plays, stores their outcomes, and starts a new batch for each that finishes.
/// Every write to the run store may be repeated without effect, so a parcel that is delivered again does no harm.
/// </summary>
internal sealed partial class CoordinatorService(RunStore store, IDeskStore desks, Workers workers) : Service(Services.Coordinator, desks, workers)
{
    private static readonly string[] AgentServices = [Services.Vendor, Services.Buyer, Services.Sawmill, Services.PaperMill];

    private readonly ConcurrentDictionary<(string Run, int Attempt), LoadedRun> _active = [];

    /// <summary>How many batches a further round of replications starts with.</summary>
    public int InFlight { get; init; } = 4;

    private RunStore Store => store;

    /// <summary>Starts the run's batches, or starts them again if their openings may have been lost.</summary>
    public Parcel[] Launch(LoadedRun run, int inFlight)
    {
        _active[(run.Row.Id, run.Row.Attempt)] = run;
        if (run.Row.IsDeal)
            return Advance(run, retries: true);
        var batches = store.Batches.Fill(run.Row.Id, run.Row.Attempt, inFlight);
        return batches.Count > 0 ? [.. batches.Select(run.Opening)] : Conclude(run);
    }

    /// <summary>A running run with its scenario, which is read only once.</summary>
    public LoadedRun Load(RunRow row) => _active.GetOrAdd((row.Id, row.Attempt), _ => LoadedRun.Load(store, row));

    /// <summary>Lets go of the runs that have ended elsewhere, as when another process cancels one, and tells the services.</summary>
    public Parcel[] Sweep() => [.. _active.Keys.Where(key => Current(key.Run, key.Attempt) is null).SelectMany(key => Farewell(key.Run, key.Attempt))];

    /// <summary>Fails the attempt, and returns the parcels that tell every service to stop.</summary>
    public Parcel[] Fail(string run, int attempt, string cause, bool unsatisfiable = false)
    {
        store.End(run, attempt, RunStatus.Failed, cause, unsatisfiable);
        return [.. Farewell(run, attempt), .. AfterTrial(run)];
    }

    /// <summary>The parcels that tell every service that an attempt is over.</summary>
    public Parcel[] Farewell(string run, int attempt)
    {
        _active.TryRemove((run, attempt), out _);
        Workers.Stop(run, attempt);
        return Announce(AgentServices, new(run, attempt, 0), new RunEnded());
    }

    protected override async Task<Parcel[]> Answer(Parcel parcel, CancellationToken shutdown)
    {
        var job = parcel.Job;
        var row = store.Find(job.Run);
        // The farewell to a made-up later attempt would end the present one too.
        if (job.Attempt > row?.Attempt)
            throw new ImpostorException($"Run {job.Run} has had no attempt {job.Attempt}.");
        if (!IsUnderWay(row, job.Attempt))
            return Farewell(job.Run, job.Attempt);
        var run = Load(row);
        run.RefuseStrangers(parcel, row.Batches);
        var policy = run.PolicyOf(Math.Max(0, job.Batch));
        if (Array.Find(parcel.Letters, letter => letter.Message is PlayFailed) is { Message: PlayFailed failure } failed)
            return Fail(job.Run, job.Attempt, $"{parcel.From.Party} failed ({run.Describe(failed.Play, policy)}). {failure.Cause}", failure.Unsatisfiable);
        if (parcel.Log is { } log)
            store.Outcomes.AddMessages(job, policy, parcel.From.Party, log);
        return await Desks.Step(parcel, desk => Referee(run, desk, parcel, shutdown), shutdown);
    }

    private static bool IsUnderWay([NotNullWhen(true)] RunRow? row, int attempt) => row is { Status: RunStatus.Running } && row.Attempt == attempt;

    private RunRow? Current(string run, int attempt) => store.Find(run) is var row && IsUnderWay(row, attempt) ? row : null;

    private async Task<Parcel[]> Referee(LoadedRun run, Desk desk, Parcel parcel, CancellationToken shutdown)
    {
        var (job, referee) = (parcel.Job, new Referee(run.Study));
        var policy = run.PolicyOf(job.Batch);
        var outgoing = await Workers.Compute(job, stop => new Clerk([referee]).Handle(desk, parcel, stop), shutdown);
        if (desk.Failed)
            return outgoing;
        if (desk.Log.Count > 0)
        {
            store.Outcomes.AddMessages(job, policy, Address.Coordinator.Party, [.. desk.Log]);
            desk.Log.Clear();
        }
        if (referee.Settled.Count == 0)
            return outgoing;
        store.Outcomes.Add(job, policy, referee.Settled, run.KeepsDetail);
        if (desk.Plays.Values.Any(play => play.Awaited.Length > 0))
            return outgoing;

        // The end of the job goes last: it erases the stored answer that a redelivery would have to repeat.
        Parcel[] next = store.Batches.Finish(job) is { } successor ? [run.Opening(successor)] : Conclude(run);
        return [.. next, .. Announce(run.ParticipantsOf(job.Batch).Select(party => party.Service).Distinct(), job, new JobEnded())];
    }

    /// <summary>If every play is in, stores the results and ends the run, or starts its next round of replications.</summary>
    private Parcel[] Conclude(LoadedRun run)
    {
        var (id, attempt) = (run.Row.Id, run.Row.Attempt);
        if (Current(id, attempt) is not { } row || row.PlaysDone < row.Plays)
            return [];
        try
        {
            var round = run.Batching.RoundOf(row.Batches - 1);
            var drawn = run.Study.Looks[round];
            if (drawn < run.Study.Replications && Comparison.Unclear(run, store.Outcomes, drawn) is { Count: > 0 } unclear)
                return StartRound(run, round + 1, unclear);
            store.End(id, attempt, RunStatus.Done, results: JsonSerializer.Serialize(Comparison.Of(run, store.Outcomes, drawn), RunResults.Json));
            return [.. Farewell(id, attempt), .. AfterTrial(id)];
        }
        catch (BooksException error)
        {
            return Fail(id, attempt, error.Message);
        }
    }

    private Parcel[] StartRound(LoadedRun run, int round, HashSet<int> points)
    {
        var batching = run.Batching;
        var skipped = Enumerable.Range(0, run.Study.PointCount).Except(points).SelectMany(point => batching.BatchesOf(round, point));
        var plays = points.Count * batching.PlaysPerPoint(round);
        return store.Batches.Extend(run.Row.Id, run.Row.Attempt, batching.Through(round), plays, skipped)
            ? [.. store.Batches.Fill(run.Row.Id, run.Row.Attempt, InFlight).Select(run.Opening)]
            : [];
    }

    private Parcel[] Announce(IEnumerable<string> services, Job job, Message signal) =>
        [.. services.Append(Name).Select(service => new Parcel(job, Address.Coordinator, new("", service), 0, [new(0, 0, signal)]))];
}
