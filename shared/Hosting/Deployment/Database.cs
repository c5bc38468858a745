using System.Data.Common;
using Npgsql;

namespace SupplyChainAgents.Hosting.Deployment;

/// <summary>A service's own PostgreSQL database.</summary>
public sealed class Database : IDisposable
{
    private const long MigrationLock = 0x5CA;

    private readonly TaskCompletionSource _migrated = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly string _connection;

    public Database(string connection, int poolSize)
        : this(connection, poolSize, password: null)
    {
    }

    internal Database(string connection, int poolSize, string? password)
    {
        try
        {
            var settings = new NpgsqlConnectionStringBuilder
            {
                MaxPoolSize = poolSize,
                MaxAutoPrepare = 32,
                GssEncryptionMode = GssEncryptionMode.Disable,
                // No pooled connection keeps any session state, and resetting one would add several statements to every query.
                NoResetOnClose = true,
            };
            foreach (var (key, value) in new NpgsqlConnectionStringBuilder(connection))
                settings[key] = value;
            settings.Password = password ?? settings.Password;
            _connection = settings.ConnectionString;
            Source = NpgsqlDataSource.Create(_connection);
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
        {
            throw new SettingException("SCA_DATABASE", "it is not a connection string; write it like Host=HOST;Database=NAME;Username=USER;Password=PASSWORD");
        }
    }

    /// <summary>Completes once the tables are those of this release.</summary>
    public Task Migrated => _migrated.Task;

    internal NpgsqlDataSource Source { get; }

    public DbConnection Open() => Source.OpenConnection();

    public void Dispose() => Source.Dispose();

    /// <exception cref="SettingException">A newer release has changed the tables.</exception>
    internal async Task Migrate(IEnumerable<Schema> schemas, CancellationToken cancellation)
    {
        try
        {
            // Replicas start together. Closing this connection, which is in no pool, lets the next one in.
            var unpooled = new NpgsqlConnectionStringBuilder(_connection) { Pooling = false, CommandTimeout = 0 }.ConnectionString;
            await using var turn = new NpgsqlConnection(unpooled);
            await turn.OpenAsync(cancellation);
            await using (var wait = new NpgsqlCommand($"SELECT pg_advisory_lock({MigrationLock})", turn))
                await wait.ExecuteNonQueryAsync(cancellation);
            foreach (var schema in schemas)
                await schema.Upgrade(turn, unpooled, cancellation);
            _migrated.SetResult();
        }
        catch (Exception error) when ((error as NpgsqlException ?? error.InnerException) is NpgsqlException cause)
        {
            // Even a refused login is waited out here, because the server may still be making its accounts.
            throw new OutageException("The database", cause);
        }
    }
}
