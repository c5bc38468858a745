using Microsoft.Extensions.Logging.Abstractions;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Hosting.Deployment;
using SupplyChainAgents.Hosting.Desks;

namespace SupplyChainAgents.Integration;

/// <summary>Two stores on one database, as two replicas have them.</summary>
public sealed class DeskStoreTests(Deployed deployed) : IAsyncLifetime
{
    private const string Queue = "buyer.Spare";

    private static readonly Schema[] Schemas = [DeskSchema.Tables];

    private readonly Job _job = new(Guid.NewGuid().ToString("N"), 2, 0);
    private Database[] _databases = [];
    private PostgresDeskStore[] _stores = [];

    public async ValueTask InitializeAsync()
    {
        await deployed.StartServers();
        var connection = (await deployed.Account(Queue))["SCA_DATABASE"];
        _databases = [new(connection, 4), new(connection, 4)];
        await Task.WhenAll(_databases.Select(database => database.Migrate(Schemas, default)));
        _stores = [.. _databases.Select(database => new PostgresDeskStore(database, new(NullLogger<Outages>.Instance)))];
    }

    public ValueTask DisposeAsync()
    {
        Array.ForEach(_databases, database => database.Dispose());
        return default;
    }

    [Fact]
    public async Task Racing_replicas_apply_each_parcel_once_and_give_its_repeat_the_same_answer()
    {
        var parcels = Enumerable.Range(1, 40).Select(sequence => To(_job, sequence)).ToList();

        var answers = await Task.WhenAll(_stores.Select((store, i) => Task.WhenAll(parcels.Select(parcel => Task.Run(() => Count(store, parcel))))));

        Assert.Equal(answers[0], answers[1]);
        Assert.Equal(Enumerable.Range(1, 40).Cast<int?>(), answers[0].Order());
    }

    [Fact]
    public async Task A_step_that_throws_leaves_nothing_behind()
    {
        await Assert.ThrowsAsync<IOException>(() => _stores[0].Step(To(_job, 1), _ => throw new IOException(), default));

        Assert.False(await _stores[1].Knows(_job, default));
        Assert.Equal(1, await Count(_stores[1], To(_job, 1)));
    }

    [Fact]
    public async Task An_ending_erases_its_own_desks_even_under_a_step_and_keeps_late_parcels_out()
    {
        var other = _job with { Batch = 1 };
        var earlier = _job with { Attempt = 1 };
        var later = _job with { Attempt = 3 };
        foreach (var job in (Job[])[_job, other, earlier])
            await Count(_stores[0], To(job, 1));

        Assert.Null(await Count(_stores[0], To(_job, 2), meanwhile: () => _stores[1].EndJob(_job, default)));
        Assert.Equal(2, await Count(_stores[0], To(other, 2)));
        Assert.Null(await Count(_stores[0], To(other, 3), meanwhile: () => _stores[1].EndRun(_job.Run, 2, default)));

        Assert.Null(await Count(_stores[0], To(earlier, 1)));
        await deployed.Forgotten(_job.Run, Queue);
        Assert.Equal(1, await deployed.Query<long>(Queue, "SELECT count(*) FROM tombstones WHERE run = @Run", new { _job.Run }));
        Assert.Equal(1, await Count(_stores[0], To(later, 1)));
    }

    [Fact]
    public async Task Only_old_tombstones_are_pruned()
    {
        await _stores[0].EndJob(_job, default);

        await _stores[0].PruneTombstones(TimeSpan.FromHours(1), default);
        Assert.True(await _stores[0].Knows(_job, default));
        await _stores[0].PruneTombstones(TimeSpan.Zero, default);
        Assert.False(await _stores[0].Knows(_job, default));
    }

    [Fact]
    public async Task A_database_of_a_newer_release_is_refused()
    {
        await deployed.Query<int>(Queue, "INSERT INTO desk_migrations VALUES ('99990101000000_Future', '99')");
        try
        {
            Assert.Contains("a newer release", (await Assert.ThrowsAsync<SettingException>(() => _databases[0].Migrate(Schemas, default))).Message);
        }
        finally
        {
            await deployed.Query<int>(Queue, "DELETE FROM desk_migrations WHERE \"ProductVersion\" = '99'");
        }
    }

    private static Parcel To(Job job, int sequence) => new(job, new("V", Services.Vendor), new("B", Queue), sequence, []);

    /// <summary>Takes a step that counts the desk's steps, and gives the count that it answered with.</summary>
    private static async Task<int?> Count(PostgresDeskStore store, Parcel parcel, Func<Task>? meanwhile = null)
    {
        var answer = await store.Step(
            parcel,
            async desk =>
            {
                await (meanwhile?.Invoke() ?? Task.CompletedTask);
                return [parcel with { Sequence = desk.Sent["V"] = desk.Sent.GetValueOrDefault("V") + 1 }];
            },
            default);
        return answer.SingleOrDefault()?.Sequence;
    }
}
