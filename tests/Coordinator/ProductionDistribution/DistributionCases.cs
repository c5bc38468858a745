using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Coordinator.ProductionDistribution;

internal static class DistributionCases
{
    public static readonly string[] Agreements = ["make-to-order", "regular-replenishment", "vmi", "cpfr"];

    public static readonly string TwoMerchants = Repository.Read("examples/production-distribution.yaml");

    /// <summary>Small enough to work out on paper: a unit costs 10 to make, and sells for 20 to the shop and for 50 there.</summary>
    public const string OneProduct = """
        version: 1
        model: production-distribution
        periods: 6
        horizon: 6
        known_periods: 6
        vendor:
          name: Mill
          production_lead_time: 1
          transport_lead_time: 1
          truck: {capacity: 10, cost: 5}
          machines: [{name: M, capacity: 100}]
          families: [{name: F, production_cost: 8, hours_per_unit: 0.8, setup_time: 1, yield: 0.8}]
          products: [{name: P, family: F, price: 20, holding_cost: 1, other_demand: 0}]
        buyers:
          - name: Shop
            order_cost: 3
            products: [{name: P, retail_price: 50, holding_cost: 2, demand: 10}]
        """;

    public static Task<Played> Exactly(string yaml, params string[] set) => Chain.Play(Chain.Request(yaml, set) with { Gap = 0 });
}
