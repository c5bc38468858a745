using DotNet.Testcontainers.Containers;
using Testcontainers.PostgreSql;
using Testcontainers.RabbitMq;

namespace SupplyChainAgents.Integration.Rig;

/// <summary>Throw-away servers in Docker. A container's ports change when it is restarted, so they are used like named servers and never crashed.</summary>
internal sealed class ContainerServers : Servers
{
    private readonly List<IContainer> _containers = [];
    private NamedServers? _servers;

    public override bool AreOurs => false;

    public override async Task Start()
    {
        if (_servers is not null)
            return;
        var broker = new RabbitMqBuilder("rabbitmq:3.13").Build();
        var postgres = new PostgreSqlBuilder("postgres:17").Build();
        _containers.AddRange(broker, postgres);
        await Task.WhenAll(broker.StartAsync(), postgres.StartAsync());
        _servers = new(broker.GetConnectionString(), postgres.GetConnectionString());
    }

    public override Task<Dictionary<string, string>> Account(string queue) => _servers!.Account(queue);

    public override Task Crash(string server) => _servers!.Crash(server);

    public override async ValueTask DisposeAsync()
    {
        foreach (var container in _containers)
            await container.DisposeAsync();
    }
}
