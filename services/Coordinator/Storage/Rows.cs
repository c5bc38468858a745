namespace SupplyChainAgents.Coordinator.Storage;

internal sealed class RunRow
{
    public const char TrialMark = 'x';

    public required string Id { get; init; }

    /// <summary>Milliseconds since 1970, because SQLite cannot order dates.</summary>
    public long Created { get; init; }

    public long? Ended { get; init; }

    /// <summary>The version of the product that ran it.</summary>
    public required string Release { get; init; }

    public required string Model { get; init; }

    public string? Name { get; init; }

    public required string Status { get; init; }

    public string? Error { get; init; }

    public bool Unsatisfiable { get; init; }

    /// <summary>The embedded process that drives the run; null in a deployment, where any replica does.</summary>
    public string? Owner { get; init; }

    public int Attempt { get; init; }

    public int Plays { get; init; }

    public int PlaysDone { get; init; }

    public int BatchSize { get; init; }

    public int Batches { get; init; }

    /// <summary>The first batch that this attempt has not yet looked at.</summary>
    public int NextBatch { get; init; }

    /// <summary>A search for terms plays no batches itself, but has trial runs.</summary>
    public bool IsDeal => Batches == 0;

    /// <summary>Other ids are hexadecimal, so the letter that joins the two parts marks a trial run.</summary>
    public static string TrialId(string deal, int step) => $"{deal}{TrialMark}{step}";

    /// <summary>Null unless the run is a trial.</summary>
    public static string? DealOf(string run) => run.Split(TrialMark) is [var deal, _] ? deal : null;
}

/// <summary>A large text of a run, kept apart from its row because that is rewritten at every step.</summary>
internal sealed class DocumentRow
{
    public const string Request = "request";
    public const string Results = "results";
    public const string SignedScenario = "signed-scenario";

    public required string Run { get; init; }

    public required string Kind { get; init; }

    public required string Json { get; init; }
}

/// <summary>A batch that has been started.</summary>
internal sealed class BatchRow
{
    public required string Run { get; init; }

    public int Batch { get; init; }

    public bool Done { get; init; }

    /// <summary>The batch that was started when this one finished, so that a repeated finish starts the same one.</summary>
    public int? Successor { get; init; }
}

internal sealed class OutcomeRow
{
    public required string Run { get; init; }

    public int Instance { get; init; }

    public required string Policy { get; init; }

    public required string Outcome { get; init; }

    public string? Plan { get; init; }
}

internal sealed class MessageRow
{
    public required string Run { get; init; }

    public int Instance { get; init; }

    public required string Policy { get; init; }

    public int Clock { get; init; }

    public required string Sender { get; init; }

    public int Number { get; init; }

    public required string Receiver { get; init; }

    public required string Kind { get; init; }

    public int? Period { get; init; }

    public string? Body { get; init; }
}
