using Dapper;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using SupplyChainAgents.Coordinator.Storage;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Coordinator.Storage;

public class StoreTests
{
    [Fact]
    public void The_migrations_match_the_rows_and_the_creation_script_matches_the_migrations()
    {
        using var sqlite = new SqliteRunSchema("Data Source=:memory:");
        using var postgres = new PostgresRunSchema("Database=unused");
        Assert.False(sqlite.Database.HasPendingModelChanges());
        Assert.False(postgres.Database.HasPendingModelChanges());
        Assert.Equal(sqlite.GetService<IMigrator>().GenerateScript().ReplaceLineEndings().Trim(), SqliteFolder.CreationScript.ReplaceLineEndings().Trim());
    }

    [Theory]
    [InlineData("INSERT INTO __EFMigrationsHistory VALUES ('29990101000000_Later', '99')", "a newer release")]
    [InlineData("DROP TABLE __EFMigrationsHistory", "some other program's database")]
    public async Task A_store_that_is_not_ours_to_change_is_refused_untouched(string change, string says)
    {
        using var data = new TempFolder();
        var folder = new SqliteFolder(data.Path);
        using (var connection = folder.Open())
            connection.Execute(change);
        folder.Close();
        var before = File.ReadAllBytes(data["runs.db"]);

        var printed = await Command.Run("run", Repository.PathOf("examples/cote-nord.yaml"), "--data", data.Path);

        Assert.Equal(2, printed.Status);
        Assert.Contains(says, printed.Error);
        Assert.Equal(before, File.ReadAllBytes(data["runs.db"]));
    }

    [Fact]
    public async Task A_file_that_is_no_database_gets_a_clear_error()
    {
        using var data = new TempFolder();
        data.Write("runs.db", new string('x', 5000));
        var printed = await Command.Run("runs", "--data", data.Path);
        Assert.Equal(2, printed.Status);
        Assert.Contains("choose another folder with --data", printed.Error);
    }
}
