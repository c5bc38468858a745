using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging.Abstractions;
using Npgsql;
using SupplyChainAgents.Cli;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Hosting.Deployment;
using SupplyChainAgents.Hosting.Desks;

namespace SupplyChainAgents.Integration;

/// <summary>
/// Each fixture is a job played halfway, with its desks whole as release 0.1.0 stored them, and the reports that the same agents went on to give.
/// A change to a model's decisions changes those reports too.
/// </summary>
public sealed class UpgradeTests(Deployed deployed)
{
    private const string Queue = "buyer.Upgraded";
    private const string Fixtures = "tests/Integration/HalfPlayed";

    private const string InsertDesk = """
        INSERT INTO desks (run, attempt, batch, party, version, desk, awaited, touched) VALUES ('released', 1, 0, @party, 7, @desk, '{}', now())
        """;

    public static TheoryData<string> Jobs => [.. Directory.EnumerateFiles(Repository.PathOf(Fixtures)).Select(Path.GetFileName).Order()];

    [Theory]
    [MemberData(nameof(Jobs))]
    public async Task A_job_left_halfway_in_the_first_format_ends_with_the_same_reports(string fixture)
    {
        var job = JsonSerializer.Deserialize<HalfPlayed>(Repository.Read($"{Fixtures}/{fixture}"), Wire.Json)!;
        using var database = await ReleasedDatabase();
        foreach (var (party, desk) in job.Desks)
            await deployed.Query<int>(Queue, InsertDesk, new { party, desk = Encoding.UTF8.GetBytes(desk.GetRawText()) });

        await database.Migrate([DeskSchema.Tables], default);

        var reports = JsonNode.Parse(Json(await PlayOut(job.UnderWay, database)));
        DropFieldsAddedSince(job.Reports, reports);
        Assert.Equal(job.Reports.ToJsonString(), reports.ToJsonString());
    }

    [Fact]
    public async Task A_parcel_that_the_first_release_answered_gets_that_answer_and_that_release_can_write_no_more()
    {
        using var database = await ReleasedDatabase();
        var parcel = new Parcel(new("released", 1, 0), new("V", Services.Vendor), new("B", Queue), 3, []);
        Parcel[] answer = [new(parcel.Job, parcel.To, parcel.From, 4, [])];
        await deployed.Query<int>(Queue, "INSERT INTO receipts VALUES ('released', 1, 0, 'B', 'V', 3, @answer)", new { answer = Encoding.UTF8.GetBytes(Json(answer)) });

        await database.Migrate([DeskSchema.Tables], default);

        Assert.Equal(Json(answer), Json(await StoreOn(database).Step(parcel, _ => throw new InvalidOperationException("It was taken twice."), default)));
        var refusal = await Assert.ThrowsAsync<PostgresException>(() => deployed.Query<int>(Queue, InsertDesk, new { party = "B", desk = "{}"u8.ToArray() }));
        Assert.Equal(PostgresErrorCodes.NotNullViolation, refusal.SqlState);
    }

    private static string Json(IEnumerable<Parcel> parcels) => JsonSerializer.Serialize(parcels, Wire.Json);

    /// <summary>The protocol lets a message gain fields. All those that it had must keep their values.</summary>
    private static void DropFieldsAddedSince(JsonNode? earlier, JsonNode? now)
    {
        if (earlier is JsonArray earlierItems && now is JsonArray items)
        {
            foreach (var (earlierItem, item) in earlierItems.Zip(items))
                DropFieldsAddedSince(earlierItem, item);
        }
        if (earlier is not JsonObject earlierFields || now is not JsonObject fields)
            return;
        foreach (var (name, value) in fields.ToList())
        {
            if (earlierFields.TryGetPropertyValue(name, out var earlierValue))
                DropFieldsAddedSince(earlierValue, value);
            else
                fields.Remove(name);
        }
    }

    private static PostgresDeskStore StoreOn(Database database) => new(database, new(NullLogger<Outages>.Instance));

    /// <summary>Two replicas take the parcels in turn, so each must read what the other has stored.</summary>
    private static async Task<List<Parcel>> PlayOut(Parcel[] underWay, Database database)
    {
        using var workers = new Workers(1);
        PostgresDeskStore[] replicas = [StoreOn(database), StoreOn(database)];
        var queue = new Queue<Parcel>(underWay);
        var reports = new List<Parcel>();
        for (var taken = 0; queue.TryDequeue(out var parcel); taken++)
        {
            if (parcel.To == Address.Coordinator)
            {
                reports.Add(parcel);
                continue;
            }
            var service = new AgentService(Backend.Agents.Single(agents => agents.Name == parcel.To.Service), replicas[taken % 2], workers);
            Array.ForEach(await service.Receive(parcel, default), queue.Enqueue);
        }
        return reports;
    }

    private async Task<Database> ReleasedDatabase()
    {
        await deployed.StartServers();
        var connection = (await deployed.Account(Queue))["SCA_DATABASE"];
        await using var schema = new DeskSchema(connection);
        await schema.Database.MigrateAsync(Microsoft.EntityFrameworkCore.Migrations.Migration.InitialDatabase);
        await schema.Database.MigrateAsync("Desks");
        return new(connection, 4);
    }

    private sealed record HalfPlayed(Dictionary<string, JsonElement> Desks, Parcel[] UnderWay, JsonNode Reports);
}
