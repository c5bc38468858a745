using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Tests.Support;
using static SupplyChainAgents.Tests.Coordinator.ProductionDistribution.DistributionCases;

namespace SupplyChainAgents.Tests.Coordinator.ProductionDistribution;

public class DistributionPolicyTests
{
    [Fact]
    public async Task Each_policy_earns_what_is_worked_out_on_paper()
    {
        var played = await Exactly(OneProduct, "vendor.agreement_cost={cpfr: 2}");

        // A full truck earns 500 - 100 - 5. Make-to-order reaches four periods with an order each, the others five.
        Assert.Equal(4 * (395 - 3), played["make-to-order"].Total!.Value, 6);
        Assert.Equal(4 * (200 - 100 - 5), played["make-to-order"].Parties["Mill"]!.Value, 6);
        Assert.Equal(5 * 395 - 3, played["regular-replenishment"].Total!.Value, 6);
        Assert.Equal(5 * 395, played["vmi"].Total!.Value, 6);
        Assert.Equal(5 * 395 - 6 * 2, played["cpfr"].Total!.Value, 6);
        Assert.Equal(5 * 395, played["centralized"].Total!.Value, 6);
        Assert.Equal(Math.Round(4.0 / 6, 6), played["make-to-order"].Indicators["Shop"]["fill_rate"]);
        Assert.Equal([10, 10, 10, 10, 10, 0], played.Plan("cpfr", "Mill", "hours", "M/F"));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(2, 0)]
    [InlineData(1, 3)]
    [InlineData(0, 9)]
    public async Task Payments_match_deliveries_at_every_lead_time(int production, int transport)
    {
        var played = await Exactly(OneProduct, $"vendor.production_lead_time={production}", $"vendor.transport_lead_time={transport}");
        foreach (var policy in Agreements.Append("centralized"))
        {
            var lead = transport + (policy == "make-to-order" ? production : 0);
            double[] expected = [.. Enumerable.Range(0, 6).Select(t => t < lead ? 0.0 : 10)];
            Assert.Equal(expected, played.Plan(policy, "Shop", "received", "P"));
            Assert.Equal(20 * expected.Sum(), played[policy].Breakdown["Mill"]["buyer_sales"], 6);
            Assert.Equal(-20 * expected.Sum(), played[policy].Breakdown["Shop"]["purchases"], 6);
        }
    }

    [Fact]
    public async Task Orders_come_before_other_clients_and_the_second_source_fills_what_is_cut()
    {
        var played = await Exactly(
            OneProduct, "policies=[make-to-order]", "vendor.production_lead_time=0", "vendor.transport_lead_time=0", "vendor.machines.M.capacity=6",
            "vendor.products.P.other_demand=4", "buyers.Shop.second_source={lead_time: 0}", "buyers.Shop.products.P.second_source_price=30");

        Assert.All(played.Plan("make-to-order", "Mill", "other_sold", "P"), sold => Assert.Equal(0, sold, 5));
        Assert.All(played.Plan("make-to-order", "Shop", "cut", "P"), cut => Assert.Equal(4, cut, 5));
        Assert.All(played.Plan("make-to-order", "Shop", "second_source_received", "P"), bought => Assert.Equal(4, bought, 5));
        Assert.Contains(played["make-to-order"].Notes, note => note.Contains("orders_cut"));
    }

    [Fact]
    public async Task An_order_is_not_cut_to_save_a_truck()
    {
        var played = await Exactly(OneProduct, "policies=[regular-replenishment]", "vendor.truck.cost=5000", "buyers.Shop.products.P.demand=10.001");
        Assert.Equal([2, 2, 2, 2, 2, 0], played.Plan("regular-replenishment", "Mill", "trucks", "Shop"));
        Assert.Equal(0, played["regular-replenishment"].Indicators["Shop"]["orders_cut"]);
    }

    [Fact]
    public async Task A_minimum_stock_out_of_reach_is_approached_at_full_speed_and_reported()
    {
        var played = await Exactly(OneProduct, "policies=[vmi]", "vendor.machines.M.capacity=14", "buyers.Shop.products.P.min_stock=12");
        Assert.Equal([12, 8, 4, 0, 0, 0], played.Plan("vmi", "Shop", "below_min", "P").Select(missing => Math.Round(missing, 4)));
        Assert.Equal(-2 * (4 + 8 + 3 * 12), played["vmi"].Breakdown["Mill"]["holding_at_buyers"], 3);
        Assert.Contains(played["vmi"].Notes, note => note.Contains("below_min_stock"));
    }

    [Fact]
    public async Task The_bullwhip_ratio_compares_the_variance_of_orders_with_that_of_demand()
    {
        var played = await Exactly(
            OneProduct, "policies=[make-to-order]", "buyers.Shop.order_cost=30", "buyers.Shop.products.P.demand=[0, 0, 12, 8, 12, 8]");
        // Deliveries of 20, 0, 20, 0 vary by 100, and demand by 4.
        Assert.Equal(25, played["make-to-order"].Indicators["Shop"]["bullwhip"], 9);
    }

    [Theory]
    [InlineData("vendor.products.P.family=G", "vendor.products.P.family")]
    [InlineData("buyers.Shop.products=[{name: Q, retail_price: 1, holding_cost: 1, demand: 1}]", "buyers.Shop.products.Q.name")]
    [InlineData("buyers.Shop.products=[{name: P, retail_price: 1, holding_cost: 1, demand: 1, min_stock: 5, max_stock: 4}]", "above max_stock")]
    [InlineData("vendor.forecast={method: exponential-smoothing, alpha: 0}", "vendor.forecast.alpha")]
    public void Bad_input_names_its_key(string set, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Study.Load(Chain.Request(OneProduct, set).Scenario)).Message);
}
