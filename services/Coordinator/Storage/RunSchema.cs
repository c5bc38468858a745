using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;

namespace SupplyChainAgents.Coordinator.Storage;

/// <summary>
/// The store's tables. EF Core owns their shape and migrations; <see cref="RunStore"/> reads and writes them in plain SQL,
/// because EF's first query would add a second to every command.
/// </summary>
internal abstract class RunSchema(DbContextOptions options) : DbContext(options)
{
    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<RunRow>().ToTable("runs").HasKey(run => run.Id);
        modelBuilder.Entity<RunRow>().HasIndex(run => run.Status);
        modelBuilder.Entity<DocumentRow>().ToTable("documents").HasKey(document => new { document.Run, document.Kind });
        modelBuilder.Entity<BatchRow>().ToTable("batches").HasKey(batch => new { batch.Run, batch.Batch });
        modelBuilder.Entity<OutcomeRow>().ToTable("outcomes").HasKey(outcome => new { outcome.Run, outcome.Instance, outcome.Policy });
        modelBuilder.Entity<MessageRow>().ToTable("messages")
            .HasKey(message => new { message.Run, message.Instance, message.Policy, message.Clock, message.Sender, message.Number });

        foreach (var part in (Type[])[typeof(DocumentRow), typeof(BatchRow), typeof(OutcomeRow), typeof(MessageRow)])
            modelBuilder.Entity(part).HasOne(typeof(RunRow)).WithMany().HasForeignKey("Run").OnDelete(DeleteBehavior.Cascade);
        foreach (var property in modelBuilder.Model.GetEntityTypes().SelectMany(entity => entity.GetProperties()))
            property.SetColumnName(JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name));
    }
}

internal sealed class SqliteRunSchema(string connection) : RunSchema(new DbContextOptionsBuilder().UseSqlite(connection).Options);

internal sealed class PostgresRunSchema(string connection) : RunSchema(new DbContextOptionsBuilder().UseNpgsql(connection).Options);

/// <summary>For <c>dotnet ef</c>, which opens no connection.</summary>
internal sealed class DesignTimeSchemas : IDesignTimeDbContextFactory<SqliteRunSchema>, IDesignTimeDbContextFactory<PostgresRunSchema>
{
    SqliteRunSchema IDesignTimeDbContextFactory<SqliteRunSchema>.CreateDbContext(string[] args) => new("Data Source=:memory:");

    PostgresRunSchema IDesignTimeDbContextFactory<PostgresRunSchema>.CreateDbContext(string[] args) => new("Database=design");
}
