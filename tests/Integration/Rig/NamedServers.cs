using Dapper;
using Npgsql;
using SupplyChainAgents.Hosting.Bus;

namespace SupplyChainAgents.Integration.Rig;

/// <summary>Servers that somebody else runs. The tests make databases of their own, and empty the product's queues in the given virtual host.</summary>
internal sealed class NamedServers(string broker, string postgres) : Servers
{
    private readonly string _prefix = $"sca_test_{Guid.NewGuid():N}"[..17];
    private readonly Dictionary<string, string> _databases = [];

    public override bool AreOurs => false;

    public static NamedServers? FromEnvironment() =>
        (Environment.GetEnvironmentVariable("SCA_TEST_BROKER"), Environment.GetEnvironmentVariable("SCA_TEST_DATABASE")) switch
        {
            (null or "", null or "") => null,
            ({ Length: > 0 } broker, { Length: > 0 } postgres) => new(broker, postgres),
            _ => throw new InvalidOperationException("Set both SCA_TEST_BROKER and SCA_TEST_DATABASE, or neither."),
        };

    public override Task Start() => Task.CompletedTask;

    public override async Task<Dictionary<string, string>> Account(string queue)
    {
        if (_databases.TryAdd(queue, $"{_prefix}_{queue}"))
        {
            await Administer($"CREATE DATABASE \"{_databases[queue]}\"");
            await using var line = await Line.Open(broker);
            await line.Channel.QueueDeclareAsync(queue, durable: true, exclusive: false, autoDelete: false, new Dictionary<string, object?> { ["x-max-priority"] = 1 });
            foreach (var plain in (string[])[Queues.Signals(queue), Queues.Poison(queue)])
                await line.Channel.QueueDeclareAsync(plain, durable: true, exclusive: false, autoDelete: false);
            await line.Channel.QueuePurgeAsync(queue);
        }
        var database = new NpgsqlConnectionStringBuilder(postgres) { Database = _databases[queue] };
        return new() { ["SCA_QUEUE"] = queue, ["SCA_BROKER"] = broker, ["SCA_DATABASE"] = database.ConnectionString };
    }

    public override Task Crash(string server) => throw new NotSupportedException("These servers are not ours to crash.");

    public override async ValueTask DisposeAsync()
    {
        foreach (var database in _databases.Values)
            await Administer($"DROP DATABASE IF EXISTS \"{database}\" WITH (FORCE)");
    }

    private async Task Administer(string sql)
    {
        await using var connection = new NpgsqlConnection(postgres);
        await connection.ExecuteAsync(sql);
    }
}
