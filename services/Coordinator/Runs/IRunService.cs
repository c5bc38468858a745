using SupplyChainAgents.Coordinator.Storage;

namespace SupplyChainAgents.Coordinator.Runs;

public static class RunStatus
{
    public const string Running = "running";
    public const string Done = "done";
    public const string Failed = "failed";
    public const string Cancelled = "cancelled";

    /// <summary>Its process was stopped or killed.</summary>
    public const string Interrupted = "interrupted";
}

/// <param name="Plays">Points × replications × policies.</param>
/// <param name="Unsatisfiable">The run failed because the scenario asks for something impossible.</param>
public sealed record RunInfo(
    string Run,
    string Model,
    string? Name,
    string Status,
    DateTimeOffset Created,
    DateTimeOffset? Ended,
    int Plays,
    int PlaysDone,
    string? Error,
    bool Unsatisfiable)
{
    /// <summary>A search for terms, whose results are <see cref="Deals.DealResults"/>. Its plays are a guess until it ends.</summary>
    public bool IsDeal { get; init; }

    internal static RunInfo Of(RunRow row) => new(
        row.Id,
        row.Model,
        row.Name,
        row.Status,
        DateTimeOffset.FromUnixTimeMilliseconds(row.Created),
        row.Ended is { } ended ? DateTimeOffset.FromUnixTimeMilliseconds(ended) : null,
        row.Plays,
        row.PlaysDone,
        row.Error,
        row.Unsatisfiable)
    {
        IsDeal = row.IsDeal,
    };
}

public enum Refusal
{
    NotFound,
    WrongStatus,
    Busy,
}

/// <summary>A request about a run cannot be met. The message says what to do instead.</summary>
public sealed class RefusedException(Refusal reason, string message) : Exception(message)
{
    public Refusal Reason { get; } = reason;
}

/// <summary>All that can be done with runs, in this process or on a server. A run is named by its id or a unique start of it.</summary>
public interface IRunService
{
    Task<RunInfo> Submit(RunRequest request, CancellationToken cancellation);

    /// <summary>Newest first.</summary>
    Task<IReadOnlyList<RunInfo>> List(int count, CancellationToken cancellation);

    Task<RunInfo> Find(string run, CancellationToken cancellation);

    /// <summary>The request as it was submitted, tables included.</summary>
    Task<RunRequest> Request(string run, CancellationToken cancellation);

    /// <param name="file">One of <see cref="Exports.RunFiles.Names"/>.</param>
    Task Export(string run, string file, Stream output, CancellationToken cancellation);

    /// <summary>Only what this party may see.</summary>
    /// <param name="file">One of <see cref="PartyViews.PartyFiles.Names"/>.</param>
    Task ExportFor(string party, string run, string file, Stream output, CancellationToken cancellation) =>
        throw new NotSupportedException("This service cannot give one party's view.");

    Task<RunInfo> Cancel(string run, CancellationToken cancellation);

    Task<RunInfo> Resume(string run, CancellationToken cancellation);

    Task Delete(string run, CancellationToken cancellation);
}
