using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Benchmarks.Scaling;

/// <summary>Made-up scenarios of any size. Capacities grow with demand, so a larger chain is no tighter.</summary>
internal static class MadeUpChains
{
    public static string Chips(int periods, int sawmills) => $$"""
        version: 1
        model: chip-supply
        periods: {{periods}}
        horizon: 10
        replications: 10
        paper_mill: {name: P, paper_price: 250, production_cost: 156, paper_holding_cost: 0.58, chip_holding_cost: 0.13, min_chip_quality: 0.82,
                     paper_demand: {mean: {{15 * sawmills}}, cv: 0.2} }
        sawmills: {{List(sawmills, i => $"name: S{i}, capacity: 90, chip_quality: {(i % 3) switch { 0 => 0.6, 1 => 0.75, _ => 0.98 }}, chip_price: 56, "
            + "wood_cost: 105, lumber_price: 142, min_chip_share: 0.1, lumber_holding_cost: 0.38, chip_holding_cost: 0.13, lumber_demand: {mean: 50, cv: 0.2}")}}
        """;

    public static string Lots(int periods, int buyers) => LotInstances.LikeTheThesis(buyers, seed: 1, periods);

    public static string Mill(int periods, int buyers, int products) => $$"""
        version: 1
        model: production-distribution
        periods: {{periods}}
        vendor:
          name: Mill
          production_lead_time: 1
          transport_lead_time: 1
          truck: {capacity: 22, cost: 900}
          machines: [{name: M1, capacity: 24}, {name: M2, capacity: 24}]
          families: {{List(4, f => $"name: F{f}, production_cost: {560 + 30 * f}, hours_per_unit: 0.09, setup_time: 3")}}
          products: {{List(products, i => $"name: P{i}, family: F{i % 4}, price: {850 + 30 * (i % 4) + i % 23}, holding_cost: 0.45, "
            + $"opening_stock: {1100.0 / products}, other_demand: {{mean: {280.0 / products}, cv: 0.3}}")}}
        buyers: {{List(buyers, b => $"name: B{b}, order_cost: 150, second_source: {{lead_time: 2}}, products: " + List(products, i =>
            $"name: P{i}, retail_price: 1200, second_source_price: 1050, holding_cost: 0.7, opening_stock: {160.0 / products / buyers}, "
            + $"demand: {{mean: {40.0 / products / buyers}, cv: 0.3}}"))}}
        """;

    public static string Shops(int periods, int shops, int products) => $$"""
        version: 1
        model: replenishment
        periods: {{periods}}
        replications: 4
        products: {{List(products, i => $"name: P{i}")}}
        vendor: {name: V, lead_time: 3, order_cost: 60, storage_cost: 0.02, shortage_cost: 1.5}
        each_buyer: {lead_time: 1, order_cost: 25, delivery_cost: 70, storage_cost: 0.02, capital_cost: 0.02, shortage_cost: 3,
                     forecast: {method: auto}, demand: {mean: 30, cv: 0.4} }
        buyers: {{List(shops, b => $"name: B{b}")}}
        """;

    public static string Cycles(int buyers) => $$"""
        version: 1
        model: cyclic-delivery
        vendor: {name: V, production_rate: {{2000 * buyers}}, setup_cost: 60, setup_time: 0.02, release_cost: 5, holding_cost: 4}
        buyers: {{List(buyers, b => $"name: B{b}, demand: {60 + 997 * b % 2400}, order_cost: {20 + 37 * b % 120}, receiving_cost: 15, capital_cost: 2.5, storage_cost: 1.5")}}
        """;

    private static string List(int count, Func<int, string> keys) => $"[{string.Join(", ", Enumerable.Range(0, count).Select(index => $"{{{keys(index)}}}"))}]";
}
