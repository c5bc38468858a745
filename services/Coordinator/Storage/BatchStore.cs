using System.Data.Common;
using Dapper;
using SupplyChainAgents.Contracts;

namespace SupplyChainAgents.Coordinator.Storage;

/// <summary>Hands out a run's batches so that a fixed number are in flight, however many coordinators ask and however often.</summary>
internal sealed class BatchStore(Func<DbConnection> open)
{
    private const string Unfinished = "SELECT batch FROM batches WHERE run = @run AND NOT done ORDER BY batch";

    public List<int> UnderWay(string run)
    {
        using var connection = open();
        return connection.Query<int>(Unfinished, new { run }).AsList();
    }

    /// <summary>Starts batches until <paramref name="inFlight"/> are under way, and returns all that are.</summary>
    public List<int> Fill(string run, int attempt, int inFlight)
    {
        using var connection = open();
        using var transaction = connection.BeginTransaction();
        if (!RunStore.Hold(transaction, run, attempt))
            return [];
        var started = connection.Query<int>(Unfinished, new { run }, transaction).AsList();
        while (started.Count < inFlight && Claim(transaction, run) is { } batch)
            started.Add(batch);
        transaction.Commit();
        return started;
    }

    /// <summary>Marks the job's batch as done, and returns the batch that takes its place.</summary>
    public int? Finish(Job job)
    {
        using var connection = open();
        using var transaction = connection.BeginTransaction();
        if (!RunStore.Hold(transaction, job.Run, job.Attempt))
            return null;
        var row = connection.QuerySingle<BatchRow>("SELECT * FROM batches WHERE run = @Run AND batch = @Batch", job, transaction);
        if (row.Done)
            return row.Successor;
        var successor = Claim(transaction, job.Run);
        connection.Execute(
            "UPDATE batches SET done = TRUE, successor = @successor WHERE run = @Run AND batch = @Batch", new { job.Run, job.Batch, successor }, transaction);
        transaction.Commit();
        return successor;
    }

    /// <summary>Adds a round to the run. False if it has been added already, or the attempt is over.</summary>
    /// <param name="batches">How many the run has with this round.</param>
    /// <param name="skipped">The round's batches that are not to be played.</param>
    public bool Extend(string run, int attempt, int batches, int addedPlays, IEnumerable<int> skipped)
    {
        using var connection = open();
        using var transaction = connection.BeginTransaction();
        const string Grow = "UPDATE runs SET batches = @batches, plays = plays + @addedPlays WHERE id = @run AND batches < @batches";
        if (!RunStore.Hold(transaction, run, attempt) || connection.Execute(Grow, new { run, batches, addedPlays }, transaction) == 0)
            return false;
        connection.Execute("INSERT INTO batches (run, batch, done) VALUES (@run, @batch, TRUE)", skipped.Select(batch => new { run, batch }), transaction);
        transaction.Commit();
        return true;
    }

    private static int? Claim(DbTransaction transaction, string run)
    {
        var connection = transaction.Connection!;
        const string Advance = "UPDATE runs SET next_batch = next_batch + 1 WHERE id = @run AND next_batch < batches RETURNING next_batch - 1";
        while (connection.Query<int?>(Advance, new { run }, transaction).SingleOrDefault() is { } batch)
        {
            // A batch that an earlier attempt finished has its row already.
            if (connection.Execute("INSERT INTO batches (run, batch, done) VALUES (@run, @batch, FALSE) ON CONFLICT DO NOTHING", new { run, batch }, transaction) == 1)
                return batch;
        }
        return null;
    }
}
