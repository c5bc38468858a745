using System.Data.Common;
using Dapper;
using SupplyChainAgents.Coordinator.Runs;

namespace SupplyChainAgents.Coordinator.Storage;

/// <summary>Runs and their status. Every statement in this folder is valid on both SQLite and PostgreSQL.</summary>
/// <param name="open">Gives an open connection.</param>
internal sealed class RunStore(Func<DbConnection> open)
{
    private static readonly string NoTrial = $"id NOT LIKE '%{RunRow.TrialMark}%'";

    static RunStore() => DefaultTypeMap.MatchNamesWithUnderscores = true;

    public BatchStore Batches { get; } = new(open);

    public OutcomeStore Outcomes { get; } = new(open);

    /// <summary>False if there is such a run already.</summary>
    public bool Add(RunRow run, string request)
    {
        using var connection = open();
        using var transaction = connection.BeginTransaction();
        var added = connection.Execute(
            """
            INSERT INTO runs (id, created, release, model, name, status, unsatisfiable, owner, attempt, plays, plays_done, batch_size, batches, next_batch)
            VALUES (@Id, @Created, @Release, @Model, @Name, @Status, FALSE, @Owner, @Attempt, @Plays, 0, @BatchSize, @Batches, 0)
            ON CONFLICT DO NOTHING
            """,
            run,
            transaction);
        AddDocument(transaction, run.Id, DocumentRow.Request, request);
        transaction.Commit();
        return added == 1;
    }

    public RunRow? Find(string id) => Select("WHERE id = @id", new { id }).SingleOrDefault();

    public List<RunRow> Newest(int count) => Select($"WHERE {NoTrial} ORDER BY created DESC, id LIMIT @count", new { count });

    public List<RunRow> StartingWith(string prefix) => Select($"WHERE {NoTrial} AND substr(id, 1, @Length) = @prefix LIMIT 2", new { prefix, prefix.Length });

    public List<RunRow> TrialsOf(string deal) => Select("WHERE id LIKE @trials", new { trials = $"{deal}{RunRow.TrialMark}%" });

    /// <param name="atLeast">How many plays the search will have at the least; null once it has ended.</param>
    public void SetProgress(string deal, int done, int? atLeast)
    {
        using var connection = open();
        var plays = atLeast is null ? "@done" : "CASE WHEN plays < @least THEN @least ELSE plays END";
        connection.Execute($"UPDATE runs SET plays_done = @done, plays = {plays} WHERE id = @deal", new { deal, done, least = atLeast ?? 0 });
    }

    /// <summary>The first of its kind stands.</summary>
    public void AddDocument(string run, string kind, string json)
    {
        using var connection = open();
        using var transaction = connection.BeginTransaction();
        AddDocument(transaction, run, kind, json);
        transaction.Commit();
    }

    public List<RunRow> Running() => Select("WHERE status = @Running", new { RunStatus.Running });

    public string? Document(string run, string kind)
    {
        using var connection = open();
        return connection.ExecuteScalar<string>("SELECT json FROM documents WHERE run = @run AND kind = @kind", new { run, kind });
    }

    /// <summary>Ends an attempt. The first ending wins, and any later one changes nothing.</summary>
    public void End(string id, int attempt, string status, string? error = null, bool unsatisfiable = false, string? results = null)
    {
        using var connection = open();
        using var transaction = connection.BeginTransaction();
        var ended = connection.Execute(
            """
            UPDATE runs SET status = @status, error = @error, unsatisfiable = @unsatisfiable, ended = @now
            WHERE id = @id AND attempt = @attempt AND status = @Running
            """,
            new { id, attempt, status, error = error?.Replace('\0', ' '), unsatisfiable, now = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds(), RunStatus.Running },
            transaction);
        if (ended == 1 && results is not null)
            AddDocument(transaction, id, DocumentRow.Results, results);
        transaction.Commit();
    }

    /// <summary>Opens the next attempt at a stopped run, keeping every finished play. False if another process got there first.</summary>
    public bool Reopen(RunRow run, string? owner)
    {
        using var connection = open();
        using var transaction = connection.BeginTransaction();
        var reopened = connection.Execute(
            """
            UPDATE runs SET status = @Running, error = NULL, unsatisfiable = FALSE, ended = NULL, owner = @owner, attempt = attempt + 1, next_batch = 0
            WHERE id = @Id AND attempt = @Attempt AND status NOT IN (@Running, @Done)
            """,
            new { run.Id, run.Attempt, owner, RunStatus.Running, RunStatus.Done },
            transaction);
        if (reopened == 0)
            return false;
        connection.Execute(
            """
            DELETE FROM batches WHERE run = @Id AND NOT done;
            DELETE FROM messages WHERE run = @Id AND NOT EXISTS (
                SELECT 1 FROM outcomes o WHERE o.run = messages.run AND o.instance = messages.instance AND o.policy = messages.policy)
            """,
            new { run.Id },
            transaction);
        transaction.Commit();
        return true;
    }

    public void Delete(string id)
    {
        using var connection = open();
        connection.Execute("DELETE FROM runs WHERE id = @id", new { id });
    }

    /// <summary>Locks the run's row for the transaction. False if that attempt is over, and nothing may be written for it.</summary>
    public static bool Hold(DbTransaction transaction, string run, int attempt) => 1 == transaction.Connection!.Execute(
        "UPDATE runs SET attempt = attempt WHERE id = @run AND attempt = @attempt AND status = @Running", new { run, attempt, RunStatus.Running }, transaction);

    private static void AddDocument(DbTransaction transaction, string run, string kind, string json) =>
        transaction.Connection!.Execute(
            "INSERT INTO documents (run, kind, json) VALUES (@run, @kind, @json) ON CONFLICT DO NOTHING", new { run, kind, json }, transaction);

    private List<RunRow> Select(string clause, object values)
    {
        using var connection = open();
        return connection.Query<RunRow>($"SELECT * FROM runs {clause}", values).AsList();
    }
}
