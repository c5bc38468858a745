using System.Collections.Concurrent;
using System.Text.Json;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Coordinator.Storage;

namespace SupplyChainAgents.Coordinator.Deals;

/// <summary>The next run that a search needs.</summary>
/// <param name="Stored">Its row, if it has been started before.</param>
/// <param name="PlaysBefore">Those of the search's earlier runs.</param>
internal sealed record NextTrial(string Id, TrialRun Trial, RunRow? Stored, int PlaysBefore);

/// <summary>
/// A search keeps no state of its own. Whenever one of its runs ends, it is replayed from the start on the stored results, up to the first
/// run that is missing. So any coordinator can take it further, and it resumes to the same terms.
/// </summary>
internal sealed class DealReplay(LoadedRun run)
{
    private readonly ConcurrentDictionary<string, RunResults> _read = [];

    public DealSearch Search { get; } = new(run.Study, run.Request.Deal!);

    /// <summary>Exactly one of the two is given.</summary>
    public (FinishedDeal? Finished, NextTrial? Next) Replay(RunStore store)
    {
        int step = 0, plays = 0;
        NextTrial? next = null;
        Task<RunResults?> Play(TrialRun trial)
        {
            var id = RunRow.TrialId(run.Row.Id, ++step);
            var row = _read.ContainsKey(id) ? null : store.Find(id);
            if (row?.Status == RunStatus.Done && store.Document(id, DocumentRow.Results) is { } json)
                _read[id] = JsonSerializer.Deserialize<RunResults>(json, RunResults.Json)!;
            if (_read.TryGetValue(id, out var results) || (trial.MayBeUnsatisfiable && row?.Unsatisfiable == true))
            {
                plays += trial.Plays;
                return Task.FromResult(results);
            }
            // This task never ends, which leaves the search standing here.
            next = new(id, trial, row, plays);
            return new TaskCompletionSource<RunResults?>().Task;
        }

        var search = Search.Run(run.Row.Id, run.Row.Name, Play);
        return next is null ? (search.GetAwaiter().GetResult(), null) : (null, next);
    }
}
