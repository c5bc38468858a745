using System.Text.Json;
using Npgsql;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Hosting.Deployment;

namespace SupplyChainAgents.Hosting.Desks;

/// <summary>
/// Desks that outlive their process. One transaction holds the new desk, the identity of the consumed parcel and its answer.
/// No lock or connection is held during a solve: a step commits only if the desk is still the one it read, and is otherwise taken again.
/// </summary>
public sealed class PostgresDeskStore(Database database, Outages outages) : IDeskStore
{
    private const string OfJob = "run = @run AND attempt = @attempt AND batch = @batch";
    private const string OfParcel = $"{OfJob} AND party = @party AND sender = @sender AND sequence = @sequence";
    private const string OfRun = "run = @run AND attempt <= @attempt";
    private const string RunHasEnded = "EXISTS (SELECT FROM tombstones WHERE run = @run AND batch = -1 AND attempt >= @attempt)";
    private const string HasEnded = $"({RunHasEnded} OR EXISTS (SELECT FROM tombstones WHERE {OfJob}))";

    // Writers share these locks for the moment of their commit, and an ending takes one alone, so that nothing is written behind it.
    private const string ShareRun = "SELECT pg_advisory_xact_lock_shared(hashtextextended(@run, 0))";
    private const string ShareJob = $"{ShareRun}, pg_advisory_xact_lock_shared(hashtext(@run), @batch)";

    private readonly Gates<(Job, string)> _desks = new();

    public Task<Parcel[]> Step(Parcel parcel, Func<Desk, Task<Parcel[]>> step, CancellationToken cancellation) => _desks.Pass((parcel.Job, parcel.To.Party), async () =>
    {
        while (true)
        {
            var (answered, version, desk) = await Read(parcel, cancellation);
            if (answered is not null)
                return answered;
            var answer = await step(desk);
            if (await outages.Outlast(() => Commit(parcel, version, desk, answer, cancellation), cancellation))
                return answer;
        }
    });

    public Task EndJob(Job job, CancellationToken cancellation) => Execute(
        $"""
        {ShareRun}, pg_advisory_xact_lock(hashtext(@run), @batch);
        INSERT INTO tombstones (run, attempt, batch, ended) SELECT @run, @attempt, @batch, now() WHERE @batch >= 0 AND NOT {RunHasEnded} ON CONFLICT DO NOTHING;
        {Erase(OfJob)}
        """,
        job,
        cancellation);

    public Task EndRun(string run, int attempt, CancellationToken cancellation) => Execute(
        $"""
        SELECT pg_advisory_xact_lock(hashtextextended(@run, 0));
        INSERT INTO tombstones (run, attempt, batch, ended) VALUES (@run, @attempt, -1, now()) ON CONFLICT DO NOTHING;
        DELETE FROM tombstones WHERE {OfRun} AND batch >= 0;
        {Erase(OfRun)}
        """,
        new(run, attempt, 0),
        cancellation);

    /// <summary>Whether any parcel of the job has been answered here.</summary>
    public Task<bool> Knows(Job job, CancellationToken cancellation) =>
        Ask<bool>(Command($"SELECT {HasEnded} OR EXISTS (SELECT FROM desks WHERE {OfJob})", job), cancellation);

    internal Task<bool> IsOver(RunAttempt run, CancellationToken cancellation) =>
        Ask<bool>(Command($"SELECT {RunHasEnded}", new Job(run.Run, run.Attempt, 0)), cancellation);

    /// <summary>How often work on this parcel was begun again without an answer.</summary>
    internal Task<int> Retries(Parcel parcel, CancellationToken cancellation) => Ask<int>(
        Command($"SELECT coalesce(max(count), 0) FROM retries WHERE {OfParcel} AND NOT EXISTS (SELECT FROM receipts WHERE {OfParcel})", parcel), cancellation);

    internal async Task CountRetry(Parcel parcel, CancellationToken cancellation)
    {
        await using var command = Command(
            $"""
            {ShareJob};
            INSERT INTO retries (run, attempt, batch, party, sender, sequence, count)
            SELECT @run, @attempt, @batch, @party, @sender, @sequence, 1 WHERE NOT {HasEnded}
            ON CONFLICT (run, attempt, batch, party, sender, sequence) DO UPDATE SET count = retries.count + 1
            """,
            parcel);
        await command.ExecuteNonQueryAsync(cancellation);
    }

    internal async Task<IdleParty[]> IdleFor(TimeSpan time, CancellationToken cancellation)
    {
        await using var command = database.Source.CreateCommand(
            "SELECT run, attempt, party, awaited FROM desks WHERE touched < now() - @time GROUP BY 1, 2, 3, 4 ORDER BY min(touched) LIMIT 2500");
        command.Parameters.AddWithValue("time", time);
        await using var rows = await command.ExecuteReaderAsync(cancellation);
        var idle = new List<IdleParty>();
        while (await rows.ReadAsync(cancellation))
            idle.Add(new(rows.GetString(0), rows.GetInt32(1), rows.GetString(2), rows.GetFieldValue<string[]>(3)));
        return [.. idle];
    }

    internal async Task PruneTombstones(TimeSpan age, CancellationToken cancellation)
    {
        await using var command = database.Source.CreateCommand("DELETE FROM tombstones WHERE ended < now() - @age");
        command.Parameters.AddWithValue("age", age);
        await command.ExecuteNonQueryAsync(cancellation);
    }

    private static string Erase(string which) => $"DELETE FROM desks WHERE {which}; DELETE FROM receipts WHERE {which}; DELETE FROM retries WHERE {which}";

    private static string[] Awaited(Desk desk) =>
    [
        .. desk.Plays.Values.SelectMany(play => play.Awaited.Where(party => play.Unread.GetValueOrDefault(party) is not { Count: > 0 })).Distinct(),
    ];

    private static async Task<T> Ask<T>(NpgsqlCommand command, CancellationToken cancellation)
    {
        await using (command)
            return (T)(await command.ExecuteScalarAsync(cancellation))!;
    }

    /// <summary>Gives the answer if there is nothing to compute, and otherwise the desk.</summary>
    private async Task<(Parcel[]? Answer, int Version, Desk Desk)> Read(Parcel parcel, CancellationToken cancellation)
    {
        await using var command = Command(
            $"""
            SELECT {HasEnded}, (SELECT answer FROM receipts WHERE {OfParcel}), version, desk
            FROM (SELECT) AS always LEFT JOIN desks ON {OfJob} AND party = @party
            """,
            parcel);
        await using var row = await command.ExecuteReaderAsync(cancellation);
        await row.ReadAsync(cancellation);
        T Json<T>(int column) => JsonSerializer.Deserialize<T>(row.GetFieldValue<byte[]>(column), Wire.Json)!;
        return row.GetBoolean(0) ? ([], 0, new())
            : !row.IsDBNull(1) ? (Json<Parcel[]>(1), 0, new())
            : row.IsDBNull(2) ? (null, 0, new())
            : (null, row.GetInt32(2), Json<Desk>(3));
    }

    /// <summary>False if another replica has changed the desk since it was read, or the job has ended.</summary>
    private async Task<bool> Commit(Parcel parcel, int version, Desk desk, Parcel[] answer, CancellationToken cancellation)
    {
        await using var command = Command(
            $"""
            {ShareJob};
            WITH saved AS (
                INSERT INTO desks (run, attempt, batch, party, version, desk, awaited, touched)
                SELECT @run, @attempt, @batch, @party, @version + 1, @desk, @awaited, now() WHERE NOT {HasEnded}
                ON CONFLICT (run, attempt, batch, party) DO UPDATE
                SET version = excluded.version, desk = excluded.desk, awaited = excluded.awaited, touched = excluded.touched WHERE desks.version = @version
                RETURNING 1)
            INSERT INTO receipts (run, attempt, batch, party, sender, sequence, answer)
            SELECT @run, @attempt, @batch, @party, @sender, @sequence, @answer FROM saved
            """,
            parcel);
        command.Parameters.AddWithValue("version", version);
        command.Parameters.AddWithValue("desk", JsonSerializer.SerializeToUtf8Bytes(desk, Wire.Json));
        command.Parameters.AddWithValue("awaited", Awaited(desk));
        command.Parameters.AddWithValue("answer", JsonSerializer.SerializeToUtf8Bytes(answer, Wire.Json));
        return await command.ExecuteNonQueryAsync(cancellation) == 1;
    }

    private async Task Execute(string sql, Job job, CancellationToken cancellation)
    {
        await using var command = Command(sql, job);
        await command.ExecuteNonQueryAsync(cancellation);
    }

    /// <summary>The statements of one command are one transaction.</summary>
    private NpgsqlCommand Command(string sql, Job job)
    {
        var command = database.Source.CreateCommand(sql);
        command.Parameters.AddWithValue("run", job.Run);
        command.Parameters.AddWithValue("attempt", job.Attempt);
        command.Parameters.AddWithValue("batch", job.Batch);
        return command;
    }

    private NpgsqlCommand Command(string sql, Parcel parcel)
    {
        var command = Command(sql, parcel.Job);
        command.Parameters.AddWithValue("party", parcel.To.Party);
        command.Parameters.AddWithValue("sender", parcel.From.Party);
        command.Parameters.AddWithValue("sequence", parcel.Sequence);
        return command;
    }
}
