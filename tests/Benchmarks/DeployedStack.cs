using System.Diagnostics;
using Dapper;
using Npgsql;
using SupplyChainAgents.Cli;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Benchmarks;

/// <summary>A throw-away stack from <c>deploy/local</c>, and what its processes have used.</summary>
internal sealed class DeployedStack : IAsyncDisposable
{
    public const string Example = "examples/cote-nord.yaml";
    public const string Policy = "policies=[stability-contract]";

    public static readonly string[] Playing = [Services.Coordinator, Services.Sawmill, Services.PaperMill];

    private readonly TempFolder _folder = new();

    public string Url { get; private set; } = "";

    /// <summary>Starts what is missing, and plays a few replications so that the code is compiled.</summary>
    public async Task Up(int replicas)
    {
        Url = (await Script("up", "--no-build", "--replicas", $"{replicas}")).TrimEnd().Split('\n')[^1];
        await Play(24);
    }

    public async Task<string> Setting(string queue, string name) =>
        (await Script("env", queue)).Split('\n').Select(line => line.Split('=', 2)).First(pair => pair[0] == name)[1];

    /// <summary>Plays the example's stability contract, and gives the run with its time from submission to results.</summary>
    public async Task<(string Run, double Seconds)> Play(int replications, int periods = 50, Action<RunInfo>? progress = null)
    {
        using var runs = new RemoteRuns(Url, null);
        return await Play(runs, replications, periods, progress);
    }

    public static async Task<(string Run, double Seconds)> Play(IRunService runs, int replications, int periods, Action<RunInfo>? progress = null)
    {
        string[] overrides = [Policy, $"replications={replications}", $"periods={periods}"];
        var run = await runs.Submit(new(new(Example, Repository.Read(Example)) { Set = overrides }), default);
        for (; run.Status == RunStatus.Running; await Task.Delay(100))
        {
            run = await runs.Find(run.Run, default);
            progress?.Invoke(run);
        }
        return run.Status == RunStatus.Done ? (run.Run, (run.Ended!.Value - run.Created).TotalSeconds) : throw new InvalidOperationException(run.Error);
    }

    /// <summary>The resident memory of a service's first replica.</summary>
    public double Megabytes(string service)
    {
        using var process = Process.GetProcessById(IdOf($"{service}@1"));
        return process.WorkingSet64 / 1e6;
    }

    public async Task<StackUsage> Usage()
    {
        await using var database = new NpgsqlConnection(await Setting(Services.Coordinator, "SCA_DATABASE"));
        var (commits, log) = await database.QuerySingleAsync<(double, double)>("SELECT txid_current()::float8, (pg_current_wal_lsn() - '0/0')::float8");
        string[] processes = [.. Playing.Select(service => $"{service}@1"), "postgres", "rabbitmq"];
        return new(processes.ToDictionary(name => name.Split('@')[0], CpuSeconds), commits, log);
    }

    /// <param name="name">As <c>deploy/local status</c> gives it. Child processes count too, whether they have ended or not.</param>
    public double CpuSeconds(string name)
    {
        var id = $"{IdOf(name)}";
        var ticks = 0L;
        foreach (var folder in Directory.EnumerateDirectories("/proc").Where(folder => char.IsAsciiDigit(Path.GetFileName(folder)[0])))
        {
            try
            {
                // After the name come the state, the parent and, from the 12th on, its own and its ended children's times, in hundredths of a second.
                var fields = File.ReadAllText($"{folder}/stat").Split(") ")[^1].Split(' ');
                if (Path.GetFileName(folder) == id || fields[1] == id)
                    ticks += fields[11..15].Sum(long.Parse);
            }
            catch (IOException)
            {
                // It has ended since the listing.
            }
        }
        return ticks / 100.0;
    }

    public async Task<string> Script(params string[] args)
    {
        var start = new ProcessStartInfo(Repository.PathOf("deploy/local"), args) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["SCA_LOCAL"] = _folder.Path;
        start.Environment["SCA_LOCAL_CONFIGURATION"] = new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name;
        using var script = Process.Start(start)!;
        var printed = await Task.WhenAll(script.StandardOutput.ReadToEndAsync(), script.StandardError.ReadToEndAsync());
        await script.WaitForExitAsync();
        return script.ExitCode == 0 ? printed[0] : throw new InvalidOperationException($"deploy/local {args[0]} failed: {printed[1]}");
    }

    public async ValueTask DisposeAsync()
    {
        await Script("down");
        _folder.Dispose();
    }

    private int IdOf(string name) => int.Parse(File.ReadAllText(_folder[$"pids/{name}"]).Split(' ')[0], null);
}
