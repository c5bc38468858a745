using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Coordinator.Results;

/// <summary>What is compared at one point of a study, and how its replications came about.</summary>
/// <param name="IsRandom">Whether another replication would meet other data.</param>
internal sealed record ComparisonRules(Goal Goal, IReadOnlyList<string> Policies, string Baseline, bool IsRandom)
{
    public string SidePayments { get; init; } = GainSharing.Equal;

    /// <summary>See <see cref="Study.Looks"/>.</summary>
    public int Looks { get; init; } = 1;

    public bool ReplicatesUntilClear { get; init; }

    /// <summary>The release that began the run, if it is another than the one that ends it.</summary>
    public string? BegunUnder { get; init; }

    public static ComparisonRules At(Study study, int point) => new(study.Format.Goal, study.Policies, study.Format.Baseline, study.IsRandomAt(point))
    {
        // Only a negotiation has quotes, and it makes its own payments.
        SidePayments = GainSharing.NeedsContributions(study.SidePayments) ? GainSharing.Equal : study.SidePayments,
        Looks = study.Looks.Count,
        ReplicatesUntilClear = study.ReplicatesUntilClear,
    };
}
