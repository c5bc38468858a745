using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Coordinator.Results;

/// <summary>The contents of <c>results.json</c>; docs/results.md explains each field. Scripts rely on them, so none is ever renamed.</summary>
public sealed record RunResults(int Version, string Run, string Model, string Objective, IReadOnlyList<PointResult> Points)
{
    public static JsonSerializerOptions Json { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        WriteIndented = true,
        NewLine = "\n",
    };

    public string? Name { get; init; }

    public string Release { get; init; } = "";

    public string Baseline { get; init; } = "";

    public int Seed { get; init; }

    /// <summary>With <c>replications: auto</c>, the most that any point drew.</summary>
    public int Replications { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Labels? Labels { get; init; }

    /// <summary>The values that nobody gave; null if there are none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<AssumedValue>? Assumed { get; init; }

    /// <summary>The swept keys, as written.</summary>
    public IReadOnlyList<string> Sweep { get; init; } = [];

    public IReadOnlyList<SweepChange> Changes { get; init; } = [];

    /// <summary>Who learned what under each policy, from the messages of the first replication of the first point.</summary>
    public IReadOnlyList<Disclosure> Disclosures { get; init; } = [];
}

public sealed record PointResult(string? Variant, JsonObject Parameters, IReadOnlyList<PolicyResult> Policies)
{
    /// <summary>The best policy that the parties could agree on; of several equally good ones, the first under which no party loses.</summary>
    public string? Best { get; init; }

    /// <summary>Whether the run supports <see cref="Best"/> and its verdict. Null in results that were stored without this check.</summary>
    public bool? Settled { get; init; }

    public IReadOnlyList<Doubt> Doubts { get; init; } = [];

    /// <summary>The answer in words: the finding, then the doubts.</summary>
    public string Answer { get; init; } = "";

    /// <summary>The answer without its doubts.</summary>
    public string? Finding { get; init; }

    public int? Replications { get; init; }

    public IReadOnlyList<PairedDifference> Differences { get; init; } = [];
}

public sealed record PolicyResult(
    string Policy,
    double? Total,
    double? Ci95,
    double? Efficiency,
    double Gap,
    string? Verdict,
    IReadOnlyDictionary<string, double?> Parties,
    IReadOnlyDictionary<string, double>? Gains,
    JsonObject Terms)
{
    /// <summary>Whether another replication agreed other terms than the first, whose terms are shown.</summary>
    public bool TermsVary { get; init; }

    public bool StoppedByClock { get; init; }

    public IReadOnlyDictionary<string, double?>? PartiesCi95 { get; init; }

    /// <summary>By party, the amounts that add up to its value.</summary>
    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, double>> Breakdown { get; init; } = new Dictionary<string, IReadOnlyDictionary<string, double>>();

    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, double>> Indicators { get; init; } = new Dictionary<string, IReadOnlyDictionary<string, double>>();

    /// <summary>For a potentially efficient policy: what each party would receive (or pay, if negative) so that none loses.</summary>
    public IReadOnlyDictionary<string, double>? Mend { get; init; }

    /// <summary>Why it falls short of <c>centralized</c>. Null unless that and <c>centralized-rolling</c> were both run.</summary>
    public LossSplit? Loss { get; init; }

    /// <summary>For a potentially efficient policy: the sum of the losses, which is the least that must change hands so that none loses.</summary>
    public double? LeastPayment { get; init; }

    /// <summary>Where the chain's gain against the baseline arises, whoever gets it: by kind, such as <c>products</c>, and name.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, Difference>>? GainsFrom { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <summary>Three parts that add up to the loss against <c>centralized</c>. A part can be negative, by luck or within the gaps.</summary>
/// <param name="ShortSight">What one decision maker loses by seeing only a window, even if it sees that truly.</param>
/// <param name="WrongForecasts">What it loses besides by forecast errors and unforeseen breakdowns.</param>
/// <param name="Independence">What the policy loses against that decision maker.</param>
public sealed record LossSplit(Difference ShortSight, Difference WrongForecasts, Difference Independence);

/// <summary>A reason why a point is not settled.</summary>
/// <param name="Cause">One of <see cref="DoubtCauses"/>.</param>
/// <param name="Text">What is in doubt, and what to do about it.</param>
public sealed record Doubt(string Cause, string Text);

public static class DoubtCauses
{
    public const string OneDraw = "one-draw";
    public const string Noise = "noise";
    public const string Gaps = "gaps";
    public const string Ends = "ends";
    public const string Tie = "tie";
    public const string Target = "target";
    public const string Release = "release";
}

/// <summary>How much better <paramref name="Policy"/> is than <paramref name="Against"/> on the same demand.</summary>
/// <param name="WithinGaps">The difference is smaller than what the solves left unproven.</param>
public sealed record PairedDifference(string Policy, string Against, Difference Chain, IReadOnlyDictionary<string, Difference> Parties, bool WithinGaps);

/// <param name="LossShare">The share of replications in which the difference is a loss.</param>
public sealed record Difference(double Mean, double? Ci95, double LossShare);

/// <summary>Between two neighbouring points of a sweep, the best policy or a policy's verdict changes.</summary>
/// <param name="Policy">Whose verdict changes; null if it is the best policy that changes.</param>
/// <param name="FromPoint">Counted from 1.</param>
public sealed record SweepChange(string Key, int FromPoint, int ToPoint, string? Policy, string? From, string? To);

/// <param name="Party">Who learned it.</param>
/// <param name="Kind">The kind of message that told it.</param>
public sealed record Disclosure(string Policy, string Party, string From, string Kind, string What, int Messages);

public static class Verdicts
{
    public const string Efficient = "efficient";
    public const string PotentiallyEfficient = "potentially-efficient";
    public const string Inefficient = "inefficient";
}
