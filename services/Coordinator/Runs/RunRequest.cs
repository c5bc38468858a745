using System.Text.Json.Serialization;
using SupplyChainAgents.Coordinator.Deals;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Coordinator.Runs;

/// <summary>A scenario and how to solve it. It is stored with the run, so a field may be added but never renamed.</summary>
public sealed record RunRequest(ScenarioSource Scenario)
{
    /// <summary>Seconds for each integer solve.</summary>
    public double TimeLimit { get; init; } = 60;

    /// <summary>The relative gap at which an integer solve may stop; null for the model's default.</summary>
    public double? Gap { get; init; }

    /// <summary>How many replications of each point keep their plan and messages.</summary>
    public int Detail { get; init; } = 1;

    /// <summary>If given, the run searches for terms.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DealOptions? Deal { get; init; }

    /// <exception cref="InputException">An option is out of range.</exception>
    public void Check()
    {
        var errors = new List<InputError>();
        if (TimeLimit is not (> 0 and <= 86_400))
            errors.Add(new(new("--time-limit"), "", $"{TimeLimit} is not allowed; give seconds, more than 0 and at most 86400"));
        if (Gap is not (null or (>= 0 and < 1)))
            errors.Add(new(new("--gap"), "", $"{Gap} is not allowed; give a fraction from 0 to below 1, such as 0.01 for 1%"));
        if (Detail < 0)
            errors.Add(new(new("--detail"), "", $"{Detail} is not allowed; give a number of replications, 0 or more"));
        // JSON can put a null where the type allows none.
        if (Scenario.Set.Concat<object?>(Scenario.Policies).Concat(Scenario.Tables.Values).Concat(Deal?.Terms ?? []).Contains(null))
            errors.Add(new(new("the request"), "scenario", "set, policies, tables and terms may not hold a null"));
        if (errors.Count > 0)
            throw new InputException(errors);
    }
}
