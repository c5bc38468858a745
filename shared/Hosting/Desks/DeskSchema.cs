using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using SupplyChainAgents.Hosting.Deployment;

namespace SupplyChainAgents.Hosting.Desks;

/// <summary>The tables of <see cref="PostgresDeskStore"/>. EF Core owns their shape; the store uses plain SQL, to commit a step in one round trip.</summary>
internal sealed class DeskSchema(string connection)
    : DbContext(new DbContextOptionsBuilder().UseNpgsql(connection, postgres => postgres.MigrationsHistoryTable(Tables.History)).Options)
{
    public static Schema Tables { get; } = new(typeof(DeskSchema), "desk_migrations");

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<DeskRow>().ToTable("desks").HasKey(row => new { row.Run, row.Attempt, row.Batch, row.Party });
        modelBuilder.Entity<StepRow>().ToTable("desk_steps").HasKey(row => new { row.Run, row.Attempt, row.Batch, row.Party, row.Version });
        modelBuilder.Entity<ReceiptRow>().ToTable("receipts").HasKey(row => new { row.Run, row.Attempt, row.Batch, row.Party, row.Sender, row.Sequence });
        modelBuilder.Entity<RetryRow>().ToTable("retries").HasKey(row => new { row.Run, row.Attempt, row.Batch, row.Party, row.Sender, row.Sequence });
        modelBuilder.Entity<PartRow>().ToTable("parcel_parts").HasKey(row => new { row.Run, row.Attempt, row.Batch, row.Sender, row.Digest, row.Number });
        modelBuilder.Entity<TombstoneRow>().ToTable("tombstones").HasKey(row => new { row.Run, row.Batch, row.Attempt });
        foreach (var property in modelBuilder.Model.GetEntityTypes().SelectMany(entity => entity.GetProperties()))
            property.SetColumnName(JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name));
    }

    /// <param name="Version">Counts the desk's steps, so that two replicas cannot both commit the same one.</param>
    /// <param name="Written">The version at which <paramref name="Desk"/>, the changing part, was last written. Later steps only filed a parcel.</param>
    private sealed record DeskRow(string Run, int Attempt, int Batch, string Party, int Version, int Written, byte[] Desk, string[] Awaited, DateTime Touched);

    /// <summary>What a step appended to its desk, as in <see cref="DeskChange"/>.</summary>
    private sealed record StepRow(string Run, int Attempt, int Batch, string Party, int Version, byte[]? Additions, byte[]? Filed);

    /// <summary>A parcel that was consumed, with the parcels that answered it: inbox and outbox in one.</summary>
    private sealed record ReceiptRow(string Run, int Attempt, int Batch, string Party, string Sender, int Sequence, byte[] Answer);

    /// <summary>How often work on a parcel was begun again.</summary>
    private sealed record RetryRow(string Run, int Attempt, int Batch, string Party, string Sender, int Sequence, int Count);

    /// <summary>A part of a large parcel, kept until its job ends.</summary>
    private sealed record PartRow(string Run, int Attempt, int Batch, string Sender, string Digest, int Number, byte[] Bytes);

    /// <summary>A job that has ended or, with batch -1, a run.</summary>
    private sealed record TombstoneRow(string Run, int Attempt, int Batch, DateTime Ended);
}

/// <summary>For <c>dotnet ef</c>, which opens no connection.</summary>
internal sealed class DesignTimeDeskSchema : IDesignTimeDbContextFactory<DeskSchema>
{
    public DeskSchema CreateDbContext(string[] args) => new("Database=design");
}
