using System.IO.Compression;
using System.Text;
using System.Text.Json;
using SupplyChainAgents.Coordinator.Exports;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Coordinator.Storage;
using SupplyChainAgents.Hosting;
using SupplyChainAgents.Web;

namespace SupplyChainAgents.Coordinator.Deals;

/// <summary>The files of a finished search. Those of an ordinary run come from its evidence run.</summary>
public static class DealFiles
{
    public const string Scenario = "deal.yaml";
    public const string TermSheet = "term-sheet.html";

    /// <summary>The scenario, the term sheet, the tables that the scenario names, and the files of any run.</summary>
    public static IEnumerable<string> NamesFor(DealResults results) => [Scenario, TermSheet, .. results.Tables, .. RunFiles.Names];

    internal static string ContentType(string file) => file switch
    {
        Scenario => "application/yaml",
        TermSheet => "text/html; charset=utf-8",
        _ => RunFiles.Names.Contains(file) ? RunFiles.ContentType(file) : "application/octet-stream",
    };

    internal static async Task Write(string file, RunStore store, RunRow row, Stream output, CancellationToken cancellation)
    {
        var results = JsonSerializer.Deserialize<DealResults>(store.Document(row.Id, DocumentRow.Results)!, RunResults.Json)!;
        var signed = JsonSerializer.Deserialize<SignedScenario>(store.Document(row.Id, DocumentRow.SignedScenario)!, Wire.Json)!;
        if (file == Scenario)
            await output.WriteAsync(Encoding.UTF8.GetBytes(signed.Text), cancellation);
        else if (file == TermSheet)
            await ReportPage.WriteTermSheet(results.Name ?? results.Model, results.Answer, new { Info = RunInfo.Of(row), Results = results }, output, cancellation);
        else if (signed.Tables.TryGetValue(file, out var path))
            await WriteTable(LoadedRun.RequestOf(store, row.Id).Scenario.Tables[path], output, cancellation);
        else
            await RunFiles.Write(file, store, store.Find(results.EvidenceRun)!, output, cancellation);
    }

    /// <summary>A large table is stored packed.</summary>
    private static async Task WriteTable(byte[] stored, Stream output, CancellationToken cancellation)
    {
        await using Stream table = stored is [0x1F, 0x8B, ..] ? new GZipStream(new MemoryStream(stored), CompressionMode.Decompress) : new MemoryStream(stored);
        await table.CopyToAsync(output, cancellation);
    }
}
