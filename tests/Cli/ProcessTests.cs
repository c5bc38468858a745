using System.Diagnostics;
using System.Text.Json;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Cli;

/// <summary>What only real processes can show: signals, kills and a shared store.</summary>
public sealed class ProcessTests : IDisposable
{
    private static readonly string Example = Repository.PathOf("examples/cote-nord.yaml");
    private static readonly string[] Study = ["run", Example, "--set", "periods=12", "--replications", "300", "--policy", "stability-contract", "--json"];
    private static readonly Lazy<Task<Played>> Unbroken = new(() => Chain.Play(File.ReadAllText(Example), "periods=12", "replications=300", "policies=[stability-contract]"));

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Two_processes_can_create_and_share_one_store()
    {
        string[] run = ["run", Example, "--set", "periods=5", "--replications", "6", "--json", "--data", _folder.Path];
        var printed = await Task.WhenAll(Command.Start(run).Finish(), Command.Start(run).Finish());

        Assert.All(printed, one => Assert.True(one.Status == 0, one.Error));
        Assert.Single(printed.Select(one => JsonElement.Parse(one.Output).GetProperty("points").GetRawText()).Distinct());
        Assert.Equal(["done", "done"], (await Runs()).Select(stored => stored.GetProperty("status").GetString()));
    }

    [Theory]
    [InlineData("INT", 130, "interrupted")]
    [InlineData("KILL", 137, "interrupted")]
    [InlineData("cancel", 130, "cancelled")]
    [Trait("Speed", "Slow")]
    public async Task A_stopped_run_resumes_to_the_numbers_of_an_unbroken_one(string stop, int status, string stored)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no kill command.");
        using var process = Command.Start([.. Study, "--threads", "1", "--data", _folder.Path]);
        JsonElement run;
        while ((run = (await Runs()).FirstOrDefault()).ValueKind == JsonValueKind.Undefined || run.GetProperty("plays_done").GetInt32() == 0)
        {
            Assert.False(process.HasExited);
            await Task.Delay(20);
        }
        var id = run.GetProperty("run").GetString()!;
        if (stop == "cancel")
            await Command.Run("cancel", id, "--data", _folder.Path);
        else
            // A shell starts background jobs, such as a CI run, deaf to Ctrl-C; the same handler hears TERM.
            await Process.Start("sh", ["-c", $"kill -{(stop == "INT" && IgnoresInterrupt() ? "TERM" : stop)} {process.Id}"]).WaitForExitAsync();

        Assert.Equal(status, (await process.Finish()).Status);
        run = (await Runs()).Single();
        Assert.Equal(stored, run.GetProperty("status").GetString());
        Assert.InRange(run.GetProperty("plays_done").GetInt32(), 1, 299);

        var resumed = await Command.Run("resume", id, "--data", _folder.Path, "--out", _folder["out"]);
        Assert.True(resumed.Status == 0, resumed.Error);
        var unbroken = await Unbroken.Value;
        Assert.Equal(unbroken.Numbers, File.ReadAllText(_folder["out/results.json"]).Replace(id, ""));
        foreach (var file in (string[])["summary.csv", "plan.csv", "messages.jsonl"])
            Assert.Equal(unbroken.Files[file], File.ReadAllText(_folder[$"out/{file}"]));
    }

    private static bool IgnoresInterrupt() => OperatingSystem.IsLinux()
        && (Convert.ToUInt64(File.ReadLines("/proc/self/status").First(line => line.StartsWith("SigIgn", StringComparison.Ordinal)).Split('\t')[1], 16) & 2) != 0;

    private async Task<List<JsonElement>> Runs() => [.. JsonElement.Parse((await Command.Run("runs", "--json", "--data", _folder.Path)).Output).EnumerateArray()];
}
