using System.Text.Json.Nodes;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Coordinator.PartyViews;

/// <summary>What one party may see of a run. It is built up from that party's own figures, so that a field added to a run cannot leak by itself.</summary>
/// <param name="Points">In the run's order. Their settings are left out, since those may be another party's costs.</param>
public sealed record PartyResults(int Version, string Run, string Model, string Objective, string Baseline, string Party, IReadOnlyList<PartyPoint> Points)
{
    public string? Name { get; init; }

    public int Replications { get; init; }

    public Labels? Labels { get; init; }

    /// <summary>Some of the scenario's values were assumed.</summary>
    public bool RestsOnAssumptions { get; init; }

    /// <summary>Of a search for terms: whether it found a deal, and the terms and payments that concern this party.</summary>
    public IReadOnlyList<string> Deal { get; init; } = [];

    /// <summary>What it told, and what it learned.</summary>
    public IReadOnlyList<Disclosure> Disclosures { get; init; } = [];
}

/// <param name="Doubts">The causes for which the run's answer is not settled.</param>
public sealed record PartyPoint(IReadOnlyList<PartyPolicy> Policies, IReadOnlyList<string> Doubts);

/// <param name="Gain">Against the baseline.</param>
public sealed record PartyPolicy(
    string Policy,
    double? Value,
    double? Ci95,
    Difference? Gain,
    IReadOnlyDictionary<string, double> Breakdown,
    IReadOnlyDictionary<string, double> Indicators,
    JsonObject Terms);
