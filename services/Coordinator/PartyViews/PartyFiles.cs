using System.Text;
using System.Text.Json;
using SupplyChainAgents.Coordinator.Exports;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Coordinator.Storage;

namespace SupplyChainAgents.Coordinator.PartyViews;

/// <summary>The files of a run that can be handed to one party.</summary>
public static class PartyFiles
{
    private const string Summary = "summary.csv", Plan = "plan.csv", Messages = "messages.jsonl", Report = "report.html";

    private static readonly string[] SummaryColumns = ["point", "replication", "policy", "party", "value", "gain"];

    public static IReadOnlyList<string> Names { get; } = [RunFiles.Results, Summary, Plan, Messages, Report];

    internal static Task Write(string file, RunStore store, RunRow row, string party, Stream output, CancellationToken cancellation)
    {
        var view = PartyView.Of(store, row, party) ?? throw new RefusedException(
            row.Status == RunStatus.Done ? Refusal.NotFound : Refusal.WrongStatus,
            row.Status == RunStatus.Done ? $"Run {row.Id} has no party '{party}'; 'sca show {row.Id}' names them." : $"Run {row.Id} has no results; it is {row.Status}.");
        Task Text(string text) => output.WriteAsync(Encoding.UTF8.GetBytes(text), cancellation).AsTask();
        LoadedRun Played() => LoadedRun.Load(store, view.Played);
        return file switch
        {
            RunFiles.Results => Text(JsonSerializer.Serialize(view.Results, RunResults.Json) + "\n"),
            Summary => Csv.Write(OwnRows(RunTables.Summary(Played(), store.Outcomes), party, SummaryColumns), output, cancellation),
            Plan => Csv.Write(OwnRows(RunTables.Plan(Played(), store.Outcomes), party, columns: null), output, cancellation),
            Messages => MessageLog.Write(Played(), store.Outcomes, output, cancellation, party),
            Report => Text(PartyReport.Of(view.Results)),
            _ => throw new RefusedException(Refusal.NotFound, $"A party's view has no such file; it has {string.Join(", ", Names)}."),
        };
    }

    /// <param name="columns">Null for all.</param>
    private static IEnumerable<object?[]> OwnRows(IEnumerable<object?[]> table, string party, string[]? columns)
    {
        using var rows = table.GetEnumerator();
        rows.MoveNext();
        var header = rows.Current;
        int[] kept = [.. (columns ?? header).Select(name => Array.IndexOf(header, name))];
        var partyColumn = Array.IndexOf(header, "party");
        var policyColumn = Array.IndexOf(header, "policy");
        do
        {
            var row = rows.Current;
            if (row == header || (Equals(row[partyColumn], party) && PartyView.Shows($"{row[policyColumn]}")))
                yield return Array.ConvertAll(kept, column => row[column]);
        }
        while (rows.MoveNext());
    }
}
