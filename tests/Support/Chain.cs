using System.Text;
using System.Text.Json;
using SupplyChainAgents.Cli;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Coordinator;
using SupplyChainAgents.Coordinator.Exports;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Hosting;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Hosting.Bus;
using SupplyChainAgents.Hosting.Desks;

namespace SupplyChainAgents.Tests.Support;

/// <summary>The whole embedded product, agents and bus and store, inside the test's process.</summary>
internal sealed class Chain : IAsyncDisposable
{
    private readonly TempFolder _folder = new();

    /// <param name="chaosSeed">If given, parcels are delayed and repeated at random, and they and the desks go through JSON as when deployed.</param>
    public Chain(int threads = 2, int? chaosSeed = null, AgentServiceDefinition[]? more = null)
        : this(chaosSeed is null ? new MemoryDeskStore() : new StoredDesks(chaosSeed.Value), threads, more)
    {
        if (chaosSeed is { } seed)
            Bus.Interceptor = Chaos(new(seed));
    }

    public Chain(IDeskStore desks, int threads = 2, AgentServiceDefinition[]? more = null)
    {
        Bus = new([.. Backend.Agents, .. more ?? []], threads, desks);
        Coordinator = new(_folder.Path, Bus);
    }

    public EmbeddedBus Bus { get; }

    public EmbeddedCoordinator Coordinator { get; }

    public IRunService Runs => Coordinator.Runs;

    public static RunRequest Request(string yaml, params string[] set) => new(new("scenario.yaml", yaml) { Set = set });

    /// <summary>Runs a scenario on a chain of its own. The run must succeed.</summary>
    public static Task<Played> Play(string yaml, params string[] set) => Play(Request(yaml, set));

    public static async Task<Played> Play(RunRequest request)
    {
        await using var chain = new Chain();
        return await chain.Run(request);
    }

    /// <summary>Every model must pass this: one thread in order gives the very same files as many threads under chaos.</summary>
    public static async Task AssertDeliveryChangesNothing(RunRequest request)
    {
        await using var calm = new Chain(threads: 1);
        await using var chaotic = new Chain(threads: 4, chaosSeed: 7);
        var (expected, actual) = (await calm.Run(request), await chaotic.Run(request));
        Assert.Equal(expected.Numbers, actual.Numbers);
        Assert.Equal(expected.Files["plan.csv"], actual.Files["plan.csv"]);
        Assert.Equal(expected.Files["messages.jsonl"], actual.Files["messages.jsonl"]);
    }

    public async Task<Played> Run(RunRequest request) => await Results(await Finish(await Runs.Submit(request, default)));

    /// <summary>Waits until the run is no longer running, whatever its end.</summary>
    public async Task<RunInfo> Finish(RunInfo run)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        while ((run = await Runs.Find(run.Run, default)).Status == RunStatus.Running)
            await await Task.WhenAny(Coordinator.Fault, Task.Delay(10, patience.Token));
        return run;
    }

    public async Task<Played> Results(RunInfo run)
    {
        Assert.True(run.Status == RunStatus.Done, $"The run is {run.Status}: {run.Error}");
        var files = new Dictionary<string, string>();
        foreach (var file in (string[])[RunFiles.Results, "summary.csv", "plan.csv", "messages.jsonl"])
        {
            using var output = new MemoryStream();
            await Runs.Export(run.Run, file, output, default);
            files[file] = Encoding.UTF8.GetString(output.ToArray());
        }
        return new(files);
    }

    public async ValueTask DisposeAsync()
    {
        await Coordinator.DisposeAsync();
        _folder.Dispose();
    }

    private static Func<Parcel, Func<Parcel, Task>, Task> Chaos(Random random) => (parcel, transmit) =>
    {
        int[] delays;
        lock (random)
            delays = [.. Enumerable.Range(0, random.Next(1, 3)).Select(_ => random.Next(0, 6))];
        var json = JsonSerializer.Serialize(parcel, Wire.Json);
        foreach (var delay in delays)
            _ = Task.Delay(delay).ContinueWith(_ => transmit(JsonSerializer.Deserialize<Parcel>(json, Wire.Json)!), TaskScheduler.Default);
        return Task.CompletedTask;
    };
}

/// <summary>A finished run, read from its exported files as a user's script would.</summary>
internal sealed record Played(Dictionary<string, string> Files)
{
    public RunResults Results { get; } = JsonSerializer.Deserialize<RunResults>(Files[RunFiles.Results], RunResults.Json)!;

    /// <summary>The results without the run's id, for comparing two runs.</summary>
    public string Numbers => Files[RunFiles.Results].Replace(Results.Run, "");

    public IEnumerable<JsonElement> Messages => Files["messages.jsonl"].Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line));

    public PolicyResult this[string policy, int point = 0] => Results.Points[point].Policies.Single(result => result.Policy == policy);

    /// <summary>One measure of <c>plan.csv</c> by period, for names without commas.</summary>
    public double[] Plan(string policy, string party, string measure, string item = "") =>
    [
        .. Files["plan.csv"].Split('\n').Select(line => line.Split(','))
            .Where(cells => cells is ["1", "1", _, _, _, _, _, _] && (cells[2], cells[3], cells[5], cells[6]) == (policy, party, item, measure))
            .Select(cells => double.Parse(cells[7], null)),
    ];
}
