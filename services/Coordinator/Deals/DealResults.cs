using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Coordinator.Deals;

/// <summary>The results of a search for terms; docs/deals.md explains each field. Scripts rely on them, so none is ever renamed.</summary>
/// <param name="Agreements">The one that the answer is about comes first.</param>
public sealed record DealResults(int Version, string Run, string Model, string Objective, string Baseline, IReadOnlyList<Agreement> Agreements)
{
    public string? Name { get; init; }

    public string Release { get; init; } = "";

    public Labels? Labels { get; init; }

    /// <summary>The values that nobody gave.</summary>
    public IReadOnlyList<AssumedValue> Assumed { get; init; } = [];

    /// <summary>The agreement to sign; null if no deal is worth making.</summary>
    public string? Deal { get; init; }

    public string Answer { get; init; } = "";

    /// <summary>What every gain is the total of, such as "over 50 periods".</summary>
    public string Span { get; init; } = "";

    /// <summary>The estimates that can undo the deal come first.</summary>
    public IReadOnlyList<Sensitivity> Stress { get; init; } = [];

    public string? StressAnswer { get; init; }

    public IReadOnlyList<Disclosure> Disclosures { get; init; } = [];

    public IReadOnlyList<string> Assumptions { get; init; } = [];

    /// <summary>The files that <c>deal.yaml</c> names.</summary>
    public IReadOnlyList<string> Tables { get; init; } = [];

    /// <summary>The ordinary run on fresh data that the first agreement's figures come from.</summary>
    public string EvidenceRun { get; init; } = "";
}

/// <summary>The best terms found for one policy.</summary>
/// <param name="SearchGain">The chain's gain on the data that the search used, which flatters the terms.</param>
public sealed record Agreement(string Policy, IReadOnlyList<AgreedTerm> Terms, IReadOnlyList<Payment> Payments, double SearchGain, int Trials)
{
    /// <summary>On fresh data, after payments. Null if the search found no gain, so that the terms were not tried further.</summary>
    public Difference? Chain { get; init; }

    public IReadOnlyDictionary<string, Difference> Parties { get; init; } = new Dictionary<string, Difference>();

    public IReadOnlyList<Doubt> Doubts { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <param name="Text">The term as a contract would put it.</param>
public sealed record AgreedTerm(string Party, string Term, double Value, string Text);

/// <summary>Money between the hub and one party. Within the range both gain on the fresh data, the other payments staying as they are.</summary>
/// <param name="Kind"><c>fee</c>, which the party receives for each period, or pays if it is negative; or its price for a unit.</param>
public sealed record Payment(string Party, string Kind, double Amount, double? Least, double? Most, string Text);

/// <summary>What becomes of the deal if one estimate is wrong.</summary>
public sealed record Sensitivity(string Estimate, StressSide? Lower, StressSide? Higher);

/// <param name="Tried">The largest change that was played, such as -0.5.</param>
/// <param name="LeastGain">The gain of the party that is worst off at that change.</param>
/// <param name="BreaksAt">The change at which the deal fails, by interpolation; null if it holds.</param>
/// <param name="How">Such as "S3 loses".</param>
public sealed record StressSide(double Tried, double LeastGain, double? BreaksAt, string? How);
