using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Coordinator.Storage;

/// <summary>What users stored with any release opens whole. A later release may add fields, and change none.</summary>
public class FixtureTests
{
    public static TheoryData<string> Formats => [.. Directory.EnumerateDirectories(Repository.PathOf("tests/Fixtures")).Select(folder => Path.GetFileName(folder))];

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task A_stored_run_opens_whole_and_its_scenario_gives_the_same_numbers(string format)
    {
        string Kept(string file) => Repository.PathOf($"tests/Fixtures/{format}/{file}");
        using var folder = new TempFolder();
        File.Copy(Kept("runs.db"), folder["runs.db"]);
        var kept = JsonNode.Parse(File.ReadAllText(Kept("results.json")))!;
        var run = (string)kept["run"]!;

        var shown = await Command.Run("show", run, "--data", folder.Path, "--out", folder["out"]);

        Assert.True(shown.Status == 0, shown.Error);
        AssertHolds(kept, JsonNode.Parse(File.ReadAllText(folder["out/results.json"])), tolerance: 0);
        AssertHolds(kept, JsonSerializer.SerializeToNode(kept.Deserialize<RunResults>(RunResults.Json), RunResults.Json), tolerance: 0);
        Assert.Equal(File.ReadAllText(Kept("summary.csv")), File.ReadAllText(folder["out/summary.csv"]));
        Assert.Equal(File.ReadAllText(Kept("plan.csv")), File.ReadAllText(folder["out/plan.csv"]));
        Assert.Equal(File.ReadAllText(Kept("messages.jsonl")), File.ReadAllText(folder["out/messages.jsonl"]));

        foreach (var again in (string[][])[["repeat", run], ["run", Kept("scenario.yaml")]])
        {
            var points = JsonNode.Parse((await Command.Run([.. again, "--json", "--data", folder.Path])).Output)!["points"]!.AsArray();
            foreach (var (before, now) in kept["points"]!.AsArray().Zip(points).SelectMany(point => point.First!["policies"]!.AsArray().Zip(point.Second!["policies"]!.AsArray())))
                AssertHolds(before!["parties"], now!["parties"], tolerance: (string)before["policy"]! == "negotiated" ? 5 : 1e-3);
            Assert.Equal(kept["points"]!.AsArray().Count, points.Count);
        }
    }

    [Fact]
    public async Task A_stored_run_opens_whole_although_this_release_would_refuse_its_table()
    {
        using var folder = new TempFolder();
        File.Copy(Repository.PathOf("tests/Fixtures/format-1/runs.db"), folder["runs.db"]);
        using (var store = new SqliteConnection($"Data Source={folder["runs.db"]};Pooling=False"))
        {
            store.Open();
            using var spoil = new SqliteCommand("UPDATE documents SET json = replace(json, 'periods: 4', 'periods: 400') WHERE kind = 'request'", store);
            spoil.ExecuteNonQuery();
        }
        var run = (string)JsonNode.Parse(Repository.Read("tests/Fixtures/format-1/results.json"))!["run"]!;

        Assert.Equal(2, (await Command.Run("repeat", run, "--data", folder.Path)).Status);
        Assert.Equal(0, (await Command.Run("show", run, "--data", folder.Path, "--out", folder["out"])).Status);
        Assert.Equal(Repository.Read("tests/Fixtures/format-1/plan.csv"), File.ReadAllText(folder["out/plan.csv"]));
    }

    private static void AssertHolds(JsonNode? kept, JsonNode? now, double tolerance)
    {
        switch (kept)
        {
            case JsonObject fields:
                Assert.All(fields, field => AssertHolds(field.Value, now![field.Key], tolerance));
                break;
            case JsonArray items:
                Assert.Equal(items.Count, now!.AsArray().Count);
                Assert.All(items.Index(), item => AssertHolds(item.Item, now[item.Index], tolerance));
                break;
            case JsonValue value when value.GetValueKind() == JsonValueKind.Number:
                Assert.Equal((double)value, JsonSerializer.Deserialize<double>(now), tolerance);
                break;
            default:
                Assert.Equal(kept?.ToString(), now?.ToString());
                break;
        }
    }
}
