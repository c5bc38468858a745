using System.Reflection;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql;

namespace SupplyChainAgents.Hosting.Deployment;

/// <summary>Tables that a service keeps in its database.</summary>
/// <param name="Context">The EF Core context whose migrations make them. Its constructor takes a connection string.</param>
/// <param name="History">The table in which that context records its migrations.</param>
public sealed record Schema(Type Context, string History = HistoryRepository.DefaultTableName)
{
    /// <summary>EF Core is started only if there is something to apply, because it would add a second to every restart.</summary>
    internal async Task Upgrade(NpgsqlConnection open, string connection, CancellationToken cancellation)
    {
        var known = Context.Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Migration)) && type.GetCustomAttribute<DbContextAttribute>()?.ContextType == Context)
            .Select(type => type.GetCustomAttribute<MigrationAttribute>()!.Id).ToList();
        var applied = await Applied(open, cancellation);
        if (applied.Except(known).Any())
            throw new SettingException("SCA_DATABASE", "a newer release wrote this database, so it is left untouched; upgrade this service");
        if (applied.Length == known.Count)
            return;
        await using var context = (DbContext)Activator.CreateInstance(Context, connection)!;
        await context.Database.MigrateAsync(cancellation);
    }

    private async Task<string[]> Applied(NpgsqlConnection open, CancellationToken cancellation)
    {
        await using var exists = new NpgsqlCommand($"""SELECT to_regclass('"{History}"') IS NOT NULL""", open);
        await using var list = new NpgsqlCommand($"""SELECT ARRAY(SELECT "MigrationId"::text FROM "{History}")""", open);
        return await exists.ExecuteScalarAsync(cancellation) is true ? (string[])(await list.ExecuteScalarAsync(cancellation))! : [];
    }
}
