namespace SupplyChainAgents.Scenarios;

/// <summary>What a valid scenario would run.</summary>
/// <param name="Plays">Points × replications × policies.</param>
/// <param name="Tables">How each table was read, in a few lines.</param>
public sealed record StudyOutline(
    string Model,
    int? Periods,
    int Seed,
    IReadOnlyList<string> Parties,
    IReadOnlyList<string> Policies,
    int Points,
    int Replications,
    int Plays,
    IReadOnlyList<string> Tables,
    IReadOnlyList<string> Warnings)
{
    /// <summary>If so, <see cref="Replications"/> and <see cref="Plays"/> are the most that may be drawn.</summary>
    public bool ReplicatesUntilClear { get; init; }

    public IReadOnlyList<AssumedValue> Assumed { get; init; } = [];

    public static StudyOutline Of(Study study) => new(
        study.Format.Name,
        study.Periods,
        study.Seed,
        study.Parties,
        study.Policies,
        study.PointCount,
        study.Replications,
        study.InstanceCount * study.Policies.Count,
        [.. study.TableReadings],
        study.Warnings)
    {
        ReplicatesUntilClear = study.ReplicatesUntilClear,
        Assumed = study.Assumed,
    };
}
