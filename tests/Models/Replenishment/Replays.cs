using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Models.Replenishment;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Scenarios.Replenishment;

namespace SupplyChainAgents.Tests.Models.Replenishment;

/// <summary>Plays the model's policies with no bus or store, for tests that need many plays.</summary>
internal static class Replays
{
    /// <summary>A shop whose supplier costs nothing and is never late.</summary>
    public const string OneShop = """
        version: 1
        model: replenishment
        periods: 4100
        warm_up: 100
        unmet: backordered
        vendor: {name: V}
        buyers: [{name: S, lead_time: 2, storage_cost: 1, shortage_cost: 9, demand: {poisson: 5}}]
        """;

    /// <summary>Four shops, and a supplier with a lead time and costs of its own.</summary>
    public const string FourShops = """
        version: 1
        model: replenishment
        periods: 700
        warm_up: 100
        unmet: backordered
        vendor: {name: V, lead_time: 3, storage_cost: 0.5, shortage_cost: 5}
        each_buyer: {lead_time: 1, storage_cost: 1, shortage_cost: 10, demand: {poisson: 10}}
        buyers: [{name: A}, {name: B}, {name: C}, {name: D}]
        """;

    public static IReadOnlyList<string> Policies => ReplenishmentFormat.Agreements;

    public static ReplenishmentScenario Read(string yaml, params string[] set) =>
        (ReplenishmentScenario)Study.Load(new("s.yaml", yaml) { Set = set }).Instance(0);

    public static Outcome Play(this ReplenishmentScenario scenario, string policy) => ReplenishmentBooks.Settle(
        scenario, policy, policy == "centralized" ? CentralPlanner.Plan(scenario, default) : CentralPlanner.Play(scenario, policy));

    public static Account Of(this Outcome outcome, string party) => outcome.Accounts.Single(account => account.Party == party);

    public static double[] Line(this Outcome outcome, string party, string measure) =>
        outcome.Plan.Single(line => line.Party == party && line.Measure == measure).Values;
}
