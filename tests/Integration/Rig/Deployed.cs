using System.Text;
using Dapper;
using Npgsql;
using SupplyChainAgents.Cli;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Coordinator.Exports;
using SupplyChainAgents.Coordinator.Runs;

[assembly: AssemblyFixture(typeof(Deployed))]
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace SupplyChainAgents.Integration.Rig;

/// <summary>
/// The deployed product on real servers, shared by all tests. A test begins with <see cref="Only"/> or <see cref="Standard"/>,
/// which put right whatever the test before it has broken.
/// </summary>
public sealed class Deployed : IAsyncDisposable
{
    internal const double HeartbeatSeconds = 0.5;

    internal static readonly string[] AllServices = [Services.Coordinator, Services.Vendor, Services.Buyer, Services.Sawmill, Services.PaperMill];

    private readonly Dictionary<string, Dictionary<string, string>> _accounts = [];
    private readonly Dictionary<string, RemoteRuns> _clients = [];
    private readonly List<Replica> _replicas = [];
    private Task? _started;
    private bool _crashed;

    internal Servers Servers { get; } = Servers.Choose();

    internal string Url => Replicas(Services.Coordinator)[0].Url!;

    /// <summary>The API of the oldest coordinator that is alive.</summary>
    internal IRunService Runs => _clients.TryGetValue(Url, out var client) ? client : _clients[Url] = new(Url, null);

    /// <summary>Skips the test for want of something, except in CI, where nothing may be missing.</summary>
    internal static void Require(bool condition, string reason)
    {
        if (!condition && Environment.GetEnvironmentVariable("CI") == "true")
            Assert.Fail(reason);
        Assert.SkipUnless(condition, reason);
    }

    internal void RequireOwnServers() => Require(Servers.AreOurs, "This test needs servers that deploy/local starts: install postgresql and rabbitmq-server.");

    internal List<Replica> Replicas(string queue) => _replicas.FindAll(replica => replica.Queue == queue && replica.IsAlive);

    /// <summary>Has the servers up, and every service ready with this many replicas.</summary>
    internal Task Standard(int replicas = 1) => Only([.. AllServices.SelectMany(service => Enumerable.Repeat(service, replicas))]);

    /// <summary>Has the servers up, one ready process with the standard settings for each of these queues, and no other process.</summary>
    internal async Task Only(params string[] queues)
    {
        await StartServers();
        var missing = queues.ToList();
        foreach (var replica in _replicas.Where(replica => !(replica.IsAlive && replica.IsStandard && missing.Remove(replica.Queue))).ToList())
        {
            _replicas.Remove(replica);
            await replica.DisposeAsync();
        }
        foreach (var queue in missing)
            await Start(queue);
        await AllReady();
    }

    internal Task AllReady() => Task.WhenAll(_replicas.Where(replica => replica.IsAlive).Select(replica => replica.Ready()));

    /// <summary>Starts a process on a queue, such as <c>sawmill.S3</c>, whose account is made if it is new. It does not wait until it is ready.</summary>
    /// <param name="settings">Further environment variables.</param>
    /// <param name="executable">In place of the queue's own service.</param>
    internal async Task<Replica> Start(string queue, Dictionary<string, string>? settings = null, string? executable = null)
    {
        var all = new Dictionary<string, string>(await Account(queue)) { ["SCA_LISTEN"] = "http://127.0.0.1:0", ["SCA_HEARTBEAT_SECONDS"] = $"{HeartbeatSeconds}" };
        foreach (var (name, value) in settings ?? [])
            all[name] = value;
        _replicas.Add(new(executable ?? Replica.ExecutableOf(queue), all) { IsStandard = settings is null && executable is null });
        return _replicas[^1];
    }

    internal async Task<Dictionary<string, string>> Account(string queue) =>
        _accounts.TryGetValue(queue, out var account) ? account : _accounts[queue] = await Servers.Account(queue);

    internal async Task<Line> LineOf(string queue) => await Line.Open((await Account(queue))["SCA_BROKER"]);

    internal async Task<T> Query<T>(string queue, string sql, object? values = null)
    {
        await using var connection = new NpgsqlConnection((await Account(queue))["SCA_DATABASE"] + ";Pooling=false");
        return await connection.ExecuteScalarAsync<T>(sql, values);
    }

    internal Task Crash(string server)
    {
        _crashed = true;
        return Servers.Crash(server);
    }

    internal async Task StartServers()
    {
        try
        {
            await (_started ??= StartWithAccounts());
        }
        catch (Exception error) when (Servers is ContainerServers)
        {
            Require(false, $"There are no servers: SCA_TEST_BROKER is not set, postgresql and rabbitmq-server are not installed, and Docker says: {error.Message}");
        }
        if (_crashed)
            await Servers.Start();
        _crashed = false;
    }

    internal Task<RunInfo> Submit(RunRequest request) => Runs.Submit(request, default);

    /// <summary>Runs a scenario, which must succeed.</summary>
    internal async Task<Played> Run(RunRequest request) => await Results(await Submit(request));

    /// <summary>Waits until the run is no longer running, whatever its end.</summary>
    internal async Task<RunInfo> Finish(RunInfo run)
    {
        await Shell.Until($"run {run.Run} has ended", async () => (run = await Runs.Find(run.Run, default)).Status != RunStatus.Running);
        return run;
    }

    internal async Task<Played> Results(RunInfo run)
    {
        run = await Finish(run);
        Assert.Equal((RunStatus.Done, null), (run.Status, run.Error));
        var files = new Dictionary<string, string>();
        foreach (var file in Same.Files.Append(RunFiles.Results))
        {
            using var output = new MemoryStream();
            await Runs.Export(run.Run, file, output, default);
            files[file] = Encoding.UTF8.GetString(output.ToArray());
        }
        return new(files);
    }

    /// <summary>Waits until none of these services has a desk or a part of one, a stored answer or a retry of the run.</summary>
    internal async Task Forgotten(string run, params string[] queues)
    {
        const string Left = """
            SELECT count(*) FROM (
                SELECT run FROM desks UNION ALL SELECT run FROM desk_steps UNION ALL SELECT run FROM receipts UNION ALL SELECT run FROM retries
                UNION ALL SELECT run FROM parcel_parts) AS kept
            WHERE run = @run
            """;
        foreach (var queue in queues)
            await Shell.Until($"{queue} has forgotten run {run}", async () => await Query<long>(queue, Left, new { run }) == 0);
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var replica in _replicas)
            await replica.DisposeAsync();
        foreach (var client in _clients.Values)
            client.Dispose();
        await Servers.DisposeAsync();
    }

    private async Task StartWithAccounts()
    {
        await Servers.Start();
        foreach (var service in AllServices)
            await Account(service);
    }
}
