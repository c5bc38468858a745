using System.Text;
using System.Text.Json;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Coordinator.Storage;

namespace SupplyChainAgents.Coordinator.Exports;

/// <summary>The files that a finished run can be exported as.</summary>
public static class RunFiles
{
    public const string Results = "results.json";

    private static readonly OrderedDictionary<string, (string ContentType, Writer Write)> Files = new()
    {
        [Results] = ("application/json", (store, row, output, cancellation) =>
            output.WriteAsync(Encoding.UTF8.GetBytes(store.Document(row.Id, DocumentRow.Results) + "\n"), cancellation).AsTask()),
        ["summary.csv"] = ("text/csv; charset=utf-8", (store, row, output, cancellation) =>
            Csv.Write(RunTables.Summary(LoadedRun.Load(store, row), store.Outcomes), output, cancellation)),
        ["plan.csv"] = ("text/csv; charset=utf-8", (store, row, output, cancellation) =>
            Csv.Write(RunTables.Plan(LoadedRun.Load(store, row), store.Outcomes), output, cancellation)),
        ["messages.jsonl"] = ("application/jsonl", (store, row, output, cancellation) =>
            MessageLog.Write(LoadedRun.Load(store, row), store.Outcomes, output, cancellation)),
        ["report.html"] = ("text/html; charset=utf-8", (store, row, output, cancellation) =>
            Report.Write(LoadedRun.Load(store, row), ResultsOf(store, row), store.Outcomes, output, cancellation)),
        ["results.xlsx"] = ("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", (store, row, output, cancellation) =>
            ResultsWorkbook.Write(LoadedRun.Load(store, row), ResultsOf(store, row), store.Outcomes, output, cancellation)),
    };

    private delegate Task Writer(RunStore store, RunRow row, Stream output, CancellationToken cancellation);

    public static IEnumerable<string> Names => Files.Keys;

    internal static string ContentType(string file) => Named(file).ContentType;

    internal static Task Write(string file, RunStore store, RunRow row, Stream output, CancellationToken cancellation) => row.Status switch
    {
        RunStatus.Done => Named(file).Write(store, row, output, cancellation),
        RunStatus.Running => throw new RefusedException(Refusal.WrongStatus, $"Run {row.Id} is still running ({row.PlaysDone} of {row.Plays} done)."),
        RunStatus.Failed => throw new RefusedException(Refusal.WrongStatus, $"Run {row.Id} has no results. {row.Error}"),
        _ => throw new RefusedException(Refusal.WrongStatus, $"Run {row.Id} was {row.Status} with {row.PlaysDone} of {row.Plays} done; 'sca resume {row.Id}' finishes it."),
    };

    private static RunResults ResultsOf(RunStore store, RunRow row) =>
        JsonSerializer.Deserialize<RunResults>(store.Document(row.Id, DocumentRow.Results)!, RunResults.Json)!;

    private static (string ContentType, Writer Write) Named(string file) => Files.TryGetValue(file, out var found)
        ? found
        : throw new RefusedException(Refusal.NotFound, $"A run has no such file; it has {string.Join(", ", Names)}.");
}
