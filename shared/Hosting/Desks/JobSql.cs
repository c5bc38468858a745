using Npgsql;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Deployment;

namespace SupplyChainAgents.Hosting.Desks;

/// <summary>The conditions and commands that all of a job's tables share.</summary>
internal static class JobSql
{
    public const string OfJob = "run = @run AND attempt = @attempt AND batch = @batch";
    public const string OfDesk = $"{OfJob} AND party = @party";

    /// <summary>Earlier releases stored the sender's party alone.</summary>
    public const string OfParcel = $"{OfDesk} AND sender IN (@sender, @sending_party) AND sequence = @sequence";

    public const string OfRun = "run = @run AND attempt <= @attempt";
    public const string RunHasEnded = "EXISTS (SELECT FROM tombstones WHERE run = @run AND batch = -1 AND attempt >= @attempt)";
    public const string HasEnded = $"({RunHasEnded} OR EXISTS (SELECT FROM tombstones WHERE {OfJob}))";

    // Writers share these locks for the moment of their commit, and an ending takes one alone, so that nothing is written behind it.
    public const string ShareRun = "SELECT pg_advisory_xact_lock_shared(hashtextextended(@run, 0))";
    public const string ShareJob = $"{ShareRun}, pg_advisory_xact_lock_shared(hashtext(@run), @batch)";

    /// <summary>The statements of one command are one transaction.</summary>
    public static NpgsqlCommand Command(this Database database, string sql, Job job)
    {
        var command = database.Source.CreateCommand(sql);
        command.Parameters.AddWithValue("run", job.Run);
        command.Parameters.AddWithValue("attempt", job.Attempt);
        command.Parameters.AddWithValue("batch", job.Batch);
        return command;
    }

    /// <summary>A sender is a party at a service, so that nobody elsewhere can use up that party's sequence numbers.</summary>
    public static NpgsqlCommand Command(this Database database, string sql, Parcel parcel)
    {
        var command = database.Command(sql, parcel.Job);
        command.Parameters.AddWithValue("party", parcel.To.Party);
        command.Parameters.AddWithValue("sender", $"{parcel.From.Service}\n{parcel.From.Party}");
        command.Parameters.AddWithValue("sending_party", parcel.From.Party.Replace('\n', ' '));
        command.Parameters.AddWithValue("sequence", parcel.Sequence);
        return command;
    }
}
