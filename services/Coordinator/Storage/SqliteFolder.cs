using System.Data.Common;
using System.Text.RegularExpressions;
using Dapper;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Coordinator.Storage;

/// <summary>The embedded store: one SQLite file that several processes may share.</summary>
internal sealed partial class SqliteFolder
{
    private readonly string _folder;
    private readonly string _connection;

    /// <exception cref="InputException">The folder cannot be used, or holds something that this release must not touch.</exception>
    public SqliteFolder(string folder)
    {
        _folder = Path.GetFullPath(folder);
        var file = Path.Combine(_folder, "runs.db");
        _connection = new SqliteConnectionStringBuilder { DataSource = file, ForeignKeys = true, DefaultTimeout = 120 }.ToString();
        try
        {
            Directory.CreateDirectory(Path.Combine(_folder, "locks"));
            using var migrating = AwaitLock("migration");
            Migrate(file);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or SqliteException)
        {
            throw new InputException(new(file), "", $"the store cannot be opened ({error.Message.TrimEnd('.')}); choose another folder with --data");
        }
    }

    /// <summary>What the migrations do to an empty database, as <c>dotnet ef migrations script</c> wrote it.</summary>
    public static string CreationScript
    {
        get
        {
            using var reader = new StreamReader(typeof(SqliteFolder).Assembly.GetManifestResourceStream("sqlite.sql")!);
            return reader.ReadToEnd();
        }
    }

    public DbConnection Open()
    {
        var connection = new SqliteConnection(_connection);
        connection.Open();
        // With a write-ahead log this survives any crash of the process, and a power cut loses only the last commits.
        connection.Execute("PRAGMA synchronous = NORMAL; PRAGMA busy_timeout = 2000");
        return connection;
    }

    /// <summary>Closes the pooled connections, which folds the write-ahead log into the file.</summary>
    public void Close()
    {
        using var connection = new SqliteConnection(_connection);
        SqliteConnection.ClearPool(connection);
    }

    /// <summary>A lock that the system releases when its process dies, however it dies. Null if another process holds it.</summary>
    public FileStream? TryLock(string name, FileOptions options = FileOptions.DeleteOnClose)
    {
        try
        {
            return new(Path.Combine(_folder, "locks", Path.GetFileName(name)), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 1, options);
        }
        catch (IOException error) when (error.GetType() == typeof(IOException))
        {
            return null;
        }
    }

    [GeneratedRegex(@"VALUES \('(\d{14}_\w+)'")]
    private static partial Regex MigrationIds { get; }

    private FileStream AwaitLock(string name)
    {
        for (var tries = 0; tries < 3000; tries++, Thread.Sleep(10))
        {
            if (TryLock(name, FileOptions.None) is { } held)
                return held;
        }
        throw new IOException("its lock was not to be had in 30 s");
    }

    private void Migrate(string file)
    {
        using var connection = Open();
        var tables = connection.Query<string>("SELECT name FROM sqlite_master WHERE type = 'table'").ToList();
        var applied = tables.Contains("__EFMigrationsHistory") ? connection.Query<string>("SELECT MigrationId FROM __EFMigrationsHistory").ToList() : [];
        var known = MigrationIds.Matches(CreationScript).Select(match => match.Groups[1].Value).ToList();
        if (applied.Except(known).Any())
            throw new InputException(new(file), "", "a newer release of sca wrote this store, so it is left untouched; upgrade, or choose another folder with --data");
        if (applied.Count == known.Count)
            return;
        if (applied.Count > 0)
        {
            // Our own lock is held, so EF's can only be left over from a process that was killed.
            connection.Execute("DROP TABLE IF EXISTS __EFMigrationsLock");
            Upgrade();
        }
        else if (tables.TrueForAll(table => table == "__EFMigrationsHistory"))
        {
            connection.Execute($"PRAGMA journal_mode = WAL; {CreationScript}");
        }
        else
        {
            throw new IOException("it is some other program's database");
        }
    }

    // A method of its own, so that EF Core is loaded only when there is something to upgrade.
    private void Upgrade()
    {
        using var schema = new SqliteRunSchema(_connection);
        schema.Database.Migrate();
    }
}
