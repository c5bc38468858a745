using System.Security.Cryptography;
using System.Text.Json;
using SupplyChainAgents.Coordinator.Deals;
using SupplyChainAgents.Coordinator.Exports;
using SupplyChainAgents.Coordinator.Plays;
using SupplyChainAgents.Coordinator.Storage;
using SupplyChainAgents.Hosting;
using SupplyChainAgents.Hosting.Bus;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Coordinator.Runs;

/// <param name="InFlight">How many batches of one run are under way at once.</param>
/// <param name="Owner">Names an embedded process; null in a deployment.</param>
internal sealed record RunServiceOptions(int InFlight, string? Owner = null)
{
    public int MostRunning { get; init; } = 64;

    /// <summary>Whether a sealed party's own service could be on the bus.</summary>
    public Func<string, bool> ReachesSealed { get; init; } = _ => true;
}

/// <summary>The runs of this coordinator's own store.</summary>
internal sealed class RunService(RunStore store, CoordinatorService coordinator, IPost post, RunServiceOptions options) : IRunService
{
    public RunStore Store => store;

    public Task<RunInfo> Submit(RunRequest request, CancellationToken cancellation)
    {
        request.Check();
        RequireRoom();
        var study = Study.Load(request.Scenario);
        var run = NewRun.Of(RandomNumberGenerator.GetHexString(12, lowercase: true), request, study, options.InFlight, options.Owner);
        if (study.Sealed.FirstOrDefault(party => !options.ReachesSealed(party)) is { } absent)
            throw new InputException(new(request.Scenario.FileName), "sealed", $"{absent} is sealed, so its own service must play it; run this on a deployment with --server");
        cancellation.ThrowIfCancellationRequested();
        store.Add(run.Row, JsonSerializer.Serialize(run.Request, Wire.Json));
        return Launch(run);
    }

    public Task<IReadOnlyList<RunInfo>> List(int count, CancellationToken cancellation) =>
        Task.FromResult<IReadOnlyList<RunInfo>>([.. store.Newest(Math.Max(0, count)).Select(RunInfo.Of)]);

    public Task<RunInfo> Find(string run, CancellationToken cancellation) => Task.FromResult(RunInfo.Of(Resolve(run)));

    public Task<RunRequest> Request(string run, CancellationToken cancellation) => Task.FromResult(LoadedRun.RequestOf(store, Resolve(run).Id));

    public Task Export(string run, string file, Stream output, CancellationToken cancellation) =>
        Resolve(run) is var row && row is { IsDeal: true, Status: RunStatus.Done } && file != RunFiles.Results
            ? DealFiles.Write(file, store, row, output, cancellation)
            : RunFiles.Write(file, store, row, output, cancellation);

    public Task ExportFor(string party, string run, string file, Stream output, CancellationToken cancellation) =>
        PartyViews.PartyFiles.Write(file, store, Resolve(run), party, output, cancellation);

    public async Task<RunInfo> Cancel(string run, CancellationToken cancellation)
    {
        var row = Resolve(run);
        if (row.Status != RunStatus.Running)
            throw new RefusedException(Refusal.WrongStatus, $"Run {row.Id} is not running; it is {row.Status}.");
        await Stop(row);
        foreach (var trial in row.IsDeal ? store.TrialsOf(row.Id).Where(trial => trial.Status == RunStatus.Running) : [])
            await Stop(trial);
        return RunInfo.Of(Resolve(row.Id));
    }

    public Task<RunInfo> Resume(string run, CancellationToken cancellation)
    {
        var row = Resolve(run);
        if (row.Status is RunStatus.Done or RunStatus.Running)
            return Task.FromResult(RunInfo.Of(row));
        RequireRoom();
        return store.Reopen(row, options.Owner) ? Launch(LoadedRun.Load(store, Resolve(row.Id))) : Find(row.Id, cancellation);
    }

    public async Task Delete(string run, CancellationToken cancellation)
    {
        var row = Resolve(run);
        if (row.Status == RunStatus.Running)
            await Cancel(row.Id, cancellation);
        store.TrialsOf(row.Id).ForEach(trial => store.Delete(trial.Id));
        store.Delete(row.Id);
    }

    public RunRow Resolve(string run)
    {
        var plausible = run.Length > 0 && run.All(char.IsAsciiLetterOrDigit);
        return (!plausible ? [] : store.Find(run) is { } exact ? [exact] : store.StartingWith(run)) switch
        {
            [var only] => only,
            [] => throw new RefusedException(Refusal.NotFound, $"There is no run '{run}' in this store; 'sca runs' lists them."),
            _ => throw new RefusedException(Refusal.NotFound, $"Several runs start with '{run}'; give more of the id."),
        };
    }

    private async Task Stop(RunRow row)
    {
        store.End(row.Id, row.Attempt, RunStatus.Cancelled);
        if (row.Owner == options.Owner)
            await post.Send(coordinator.Farewell(row.Id, row.Attempt), CancellationToken.None);
    }

    // Once a run is stored it must be started, so the caller's cancellation no longer counts.
    private async Task<RunInfo> Launch(LoadedRun run)
    {
        await post.Send(coordinator.Launch(run, options.InFlight), CancellationToken.None);
        return RunInfo.Of(run.Row);
    }

    private void RequireRoom()
    {
        if (store.Running().Count >= options.MostRunning)
            throw new RefusedException(Refusal.Busy, $"{options.MostRunning} runs are under way, which is the limit; wait for one or cancel one.");
    }
}
