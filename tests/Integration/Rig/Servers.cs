namespace SupplyChainAgents.Integration.Rig;

/// <summary>A RabbitMQ and a PostgreSQL for the tests, with an account for each service.</summary>
internal abstract class Servers : IAsyncDisposable
{
    public const string Broker = "rabbitmq";
    public const string Database = "postgres";

    /// <summary>Those named by the environment, else throw-away ones from installed programs, else containers.</summary>
    public static Servers Choose() => NamedServers.FromEnvironment() ?? (LocalServers.AreInstalled ? new LocalServers() : (Servers)new ContainerServers());

    /// <summary>Whether the tests may crash them, and each account has a broker user of its own.</summary>
    public virtual bool AreOurs => true;

    /// <summary>Starts the servers that are not running.</summary>
    public abstract Task Start();

    /// <summary>The settings of an account, which is made if it is new: SCA_QUEUE, SCA_BROKER and SCA_DATABASE.</summary>
    public abstract Task<Dictionary<string, string>> Account(string queue);

    /// <summary>Ends <see cref="Broker"/> or <see cref="Database"/> without warning.</summary>
    public abstract Task Crash(string server);

    public abstract ValueTask DisposeAsync();
}
