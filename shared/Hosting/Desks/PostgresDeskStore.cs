using System.Collections.Concurrent;
using System.Diagnostics;
using Npgsql;
using NpgsqlTypes;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Hosting.Deployment;
using static SupplyChainAgents.Hosting.Desks.JobSql;

namespace SupplyChainAgents.Hosting.Desks;

/// <summary>
/// Desks that outlive their process. One transaction holds the desk's change, the identity of the consumed parcel and its answer.
/// No lock or connection is held during a solve: a step commits only if the desk is still the one it read, and is otherwise taken again.
/// A step writes only what it changed, and reads only what other replicas changed since this one last saw the desk.
/// </summary>
public sealed class PostgresDeskStore(Database database, Outages outages) : IDeskStore
{
    private readonly KeyedLock<(Job, string)> _desks = new();
    private readonly ConcurrentDictionary<(Job Job, string Party), (DeskCopy Copy, long Used)> _copies = [];

    public Task<Parcel[]> Step(Parcel parcel, Func<Desk, Task<Parcel[]>> step, CancellationToken cancellation) =>
        _desks.Run((parcel.Job, parcel.To.Party), () => StepAlone(parcel, step, cancellation));

    public Task EndJob(Job job, CancellationToken cancellation) => End(
        ended => ended == job,
        $"""
        {ShareRun}, pg_advisory_xact_lock(hashtext(@run), @batch);
        INSERT INTO tombstones (run, attempt, batch, ended) SELECT @run, @attempt, @batch, now() WHERE @batch >= 0 AND NOT {RunHasEnded} ON CONFLICT DO NOTHING;
        {Erase(OfJob)}
        """,
        job,
        cancellation);

    public Task EndRun(string run, int attempt, CancellationToken cancellation) => End(
        ended => ended.Run == run && ended.Attempt <= attempt,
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
        Ask<bool>(database.Command($"SELECT {HasEnded} OR EXISTS (SELECT FROM desks WHERE {OfJob})", job), cancellation);

    internal Task<bool> IsOver(RunAttempt run, CancellationToken cancellation) =>
        Ask<bool>(database.Command($"SELECT {RunHasEnded}", new Job(run.Run, run.Attempt, 0)), cancellation);

    /// <summary>How often work on this parcel was begun again without an answer.</summary>
    internal Task<int> Retries(Parcel parcel, CancellationToken cancellation) => Ask<int>(
        database.Command($"SELECT coalesce(max(count), 0) FROM retries WHERE {OfParcel} AND NOT EXISTS (SELECT FROM receipts WHERE {OfParcel})", parcel), cancellation);

    internal async Task CountRetry(Parcel parcel, CancellationToken cancellation)
    {
        await using var command = database.Command(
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

    /// <summary>Only one replica hears that a job has ended. The others let go of their copies when they have had no use for them.</summary>
    internal void DropCopiesUnusedFor(TimeSpan time)
    {
        foreach (var unused in _copies.Where(held => Stopwatch.GetElapsedTime(held.Value.Used) >= time))
            _copies.TryRemove(unused);
    }

    private static string Erase(string which) =>
        string.Join("; ", ((string[])["desks", "desk_steps", "receipts", "retries", "parcel_parts"]).Select(table => $"DELETE FROM {table} WHERE {which}"));

    private static string[] Awaited(Desk desk) => !desk.IsBriefed
        ? [Address.Coordinator.Party]
        : [.. desk.Plays.Values.SelectMany(play => play.Awaited.Where(party => !play.HasLetterFrom(party))).Distinct()];

    private static async Task<T> Ask<T>(NpgsqlCommand command, CancellationToken cancellation)
    {
        await using (command)
            return (T)(await command.ExecuteScalarAsync(cancellation))!;
    }

    private async Task<Parcel[]> StepAlone(Parcel parcel, Func<Desk, Task<Parcel[]>> step, CancellationToken cancellation)
    {
        // The copy is put back only at the end, so one that an error has left half changed is never used again.
        var key = (parcel.Job, parcel.To.Party);
        var copy = _copies.TryRemove(key, out var held) ? held.Copy : new();
        while (true)
        {
            var (hasEnded, answer, update) = await Read(parcel, copy, cancellation);
            if (hasEnded)
                return [];
            // A standby that took over may lack the last commits.
            if (update.Version < copy.Version)
            {
                copy = new();
                continue;
            }
            if (answer is null)
            {
                var desk = copy.Open(update);
                answer = await step(desk);
                var change = copy.ChangeOf(desk, parcel);
                if (!await outages.Retry(() => Commit(parcel, update.Version, change, Awaited(desk), answer, cancellation), cancellation))
                    continue;
                copy.Confirm(desk);
            }
            _copies[key] = (copy, Stopwatch.GetTimestamp());
            return answer;
        }
    }

    /// <summary>The answer is null unless the parcel has been answered before.</summary>
    private async Task<(bool HasEnded, Parcel[]? Answer, DeskUpdate Update)> Read(Parcel parcel, DeskCopy copy, CancellationToken cancellation)
    {
        const string Steps = $"FROM desk_steps WHERE {OfDesk}";
        await using var command = database.Command(
            $"""
            SELECT {HasEnded}, (SELECT answer FROM receipts WHERE {OfParcel}), coalesce(version, 0),
                CASE WHEN written > @held THEN desk END,
                CASE WHEN version > @known THEN ARRAY(SELECT additions {Steps} AND version > @known AND additions IS NOT NULL ORDER BY version) END,
                CASE WHEN version > @held THEN ARRAY(SELECT filed {Steps} AND version > greatest(@held, written) ORDER BY version) END
            FROM (SELECT) AS always LEFT JOIN desks ON {OfDesk}
            """,
            parcel);
        command.Parameters.AddWithValue("known", copy.Version);
        command.Parameters.AddWithValue("held", copy.HasChangingPart ? copy.Version : -1);
        await using var row = await command.ExecuteReaderAsync(cancellation);
        await row.ReadAsync(cancellation);
        T? Optional<T>(int column) => row.IsDBNull(column) ? default : row.GetFieldValue<T>(column);
        return (
            row.GetBoolean(0),
            Optional<byte[]>(1) is { } answer ? Packed.Read<Parcel[]>(answer) : null,
            new(row.GetInt32(2), Optional<byte[]>(3), Optional<byte[][]>(4) ?? [], Optional<byte[][]>(5) ?? []));
    }

    /// <summary>False if another replica has changed the desk since it was read, or the job has ended.</summary>
    private async Task<bool> Commit(Parcel parcel, int version, DeskChange change, string[] awaited, Parcel[] answer, CancellationToken cancellation)
    {
        const string CreateDesk = $"""
            INSERT INTO desks (run, attempt, batch, party, version, written, desk, awaited, touched)
            SELECT @run, @attempt, @batch, @party, 1, 1, @changing, @awaited, now() WHERE NOT {HasEnded} ON CONFLICT DO NOTHING
            """;
        const string UpdateDesk = $"""
            UPDATE desks SET version = @version + 1, awaited = @awaited, touched = now(),
                desk = coalesce(@changing, desk), written = CASE WHEN @changing IS NULL THEN written ELSE @version + 1 END
            WHERE {OfDesk} AND version = @version
            """;
        await using var command = database.Command(
            $"""
            {ShareJob};
            WITH saved AS ({(version == 0 ? CreateDesk : UpdateDesk)} RETURNING 1),
            appended AS (
                INSERT INTO desk_steps (run, attempt, batch, party, version, additions, filed)
                SELECT @run, @attempt, @batch, @party, @version + 1, @additions, @filed FROM saved WHERE coalesce(@additions, @filed) IS NOT NULL)
            INSERT INTO receipts (run, attempt, batch, party, sender, sequence, answer)
            SELECT @run, @attempt, @batch, @party, @sender, @sequence, @answer FROM saved
            """,
            parcel);
        void AddBytes(string name, byte[]? bytes) => command.Parameters.AddWithValue(name, NpgsqlDbType.Bytea, (object?)bytes ?? DBNull.Value);
        command.Parameters.AddWithValue("version", version);
        command.Parameters.AddWithValue("awaited", awaited);
        AddBytes("changing", change.Changing);
        AddBytes("additions", change.Additions);
        AddBytes("filed", change.Filed);
        AddBytes("answer", Packed.Of(answer));
        // The count covers the outermost statement alone.
        return await command.ExecuteNonQueryAsync(cancellation) == 1;
    }

    private async Task End(Func<Job, bool> isEnded, string sql, Job job, CancellationToken cancellation)
    {
        await using var command = database.Command(sql, job);
        await command.ExecuteNonQueryAsync(cancellation);
        foreach (var ended in _copies.Where(held => isEnded(held.Key.Job)))
            _copies.TryRemove(ended);
    }
}
