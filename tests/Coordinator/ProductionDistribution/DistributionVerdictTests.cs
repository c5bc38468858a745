using SupplyChainAgents.Tests.Support;
using static SupplyChainAgents.Tests.Coordinator.ProductionDistribution.DistributionCases;

namespace SupplyChainAgents.Tests.Coordinator.ProductionDistribution;

/// <summary>What once made a policy look better or worse than it is.</summary>
public class DistributionVerdictTests
{
    /// <summary>A unit costs 60 to make and 5 to carry, and sells for 90 to the shop and for 120 there.</summary>
    private const string Steady = """
        version: 1
        model: production-distribution
        periods: 30
        horizon: 8
        policies: [make-to-order, vmi]
        vendor:
          name: Mill
          production_lead_time: 1
          transport_lead_time: 1
          truck: {capacity: 10, cost: 50}
          machines: [{name: M, capacity: 24}]
          families: [{name: F, production_cost: 60, hours_per_unit: 0.1, setup_time: 0}]
          products: [{name: P, family: F, price: 90, holding_cost: 0.05}]
        buyers:
          - name: Shop
            order_cost: 0
            products: [{name: P, retail_price: 120, holding_cost: 0.1, demand: 10}]
        """;

    private const string Product = "buyers.Shop.products.P";

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Vmi_keeps_its_sales_beside_a_second_source(int seed)
    {
        var played = await Chain.Play(
            Steady, $"seed={seed}", "periods=60", "vendor.truck.cost=0", $"{Product}.demand={{mean: 10, cv: 0.3}}", $"{Product}.opening_stock=20",
            "buyers.Shop.second_source={lead_time: 1}", $"{Product}.second_source_price=100");
        Assert.InRange(played["vmi"].Total!.Value / played["make-to-order"].Total!.Value, 0.97, 1.03);
    }

    [Theory]
    [InlineData(0, 10)]
    [InlineData(10, 30)]
    public async Task Vmi_follows_a_jump_in_demand_without_a_minimum_stock(int before, int after)
    {
        double[] demand = [.. Enumerable.Range(0, 30).Select(t => t < 10 ? before : after)];
        var played = await Chain.Play(Steady, "policies=[vmi]", $"{Product}.demand=[{string.Join(", ", demand)}]");
        // It hears of the jump a period later, and its goods take another to arrive.
        Assert.All(played.Plan("vmi", "Shop", "sold", "P")[12..], sold => Assert.Equal(after, sold, 6));
    }

    [Fact]
    public async Task Every_party_that_must_order_blind_keeps_a_safety_stock()
    {
        var played = await Chain.Play(
            Steady, "periods=60", "known_periods=0", "warm_up=12", "plan_interval=4", $"policies=[{string.Join(", ", Agreements)}]",
            $"{Product}.demand={{mean: 10, cv: 0.4}}", "vendor.products.P.other_demand={mean: 10, cv: 0.4}");
        Assert.All(Agreements, policy => Assert.InRange(played[policy].Indicators["Shop"]["fill_rate"], 0.99, 1));
        Assert.All(Agreements, policy => Assert.InRange(played[policy].Indicators["Mill"]["other_fill_rate"], 0.98, 1));
    }

    [Fact]
    public async Task A_buyer_counts_its_closing_stock_at_what_it_paid_and_the_chain_at_cost()
    {
        string[] keeping = ["policies=[vmi]", $"{Product}.opening_stock=40", $"{Product}.min_stock=40"];
        var valued = (await Chain.Play(Steady, keeping))["vmi"];
        var writtenOff = (await Chain.Play(Steady, [.. keeping, "closing_stock=nothing"]))["vmi"];

        Assert.Equal(40 * 90, valued.Breakdown["Shop"]["closing_stock"], 6);
        Assert.Equal(-40 * 30, valued.Breakdown["Mill"]["unearned_margin"], 6);
        Assert.Equal(40 * 60, valued.Total!.Value - writtenOff.Total!.Value, 6);
        Assert.DoesNotContain("closing_stock", writtenOff.Breakdown["Shop"].Keys);
    }

    [Theory]
    [InlineData(30, 3)]
    [InlineData(60, 3)]
    [InlineData(20, 6)]
    public async Task A_start_up_gain_is_not_settled_and_a_warm_up_removes_it(int periods, int leadTime)
    {
        string[] slow = [$"periods={periods}", $"vendor.production_lead_time={leadTime}", "policies=[make-to-order, cpfr, centralized]"];
        var whole = await Chain.Play(Steady, slow);
        var counted = await Chain.Play(Steady, [.. slow, "warm_up=10"]);

        Assert.Equal(leadTime * 550, whole["cpfr"].Total!.Value - whole["make-to-order"].Total!.Value, 6);
        Assert.Equal("ends", Assert.Single(whole.Results.Points[0].Doubts).Cause);
        Assert.Contains("warm_up", whole.Results.Points[0].Answer);
        Assert.All(counted.Results.Points[0].Policies, policy => Assert.Equal((periods - 10) * 550, policy.Total!.Value, 6));
    }

    [Fact]
    public async Task Stock_that_a_warm_up_hands_over_is_paid_for()
    {
        var played = await Chain.Play(Steady, "policies=[vmi]", "warm_up=10", $"{Product}.min_stock=40");
        Assert.Equal(20 * (550 - 40 * 0.1), played["vmi"].Total!.Value, 6);
        Assert.Equal(20 * 10 * 30, played["vmi"].Parties["Shop"]!.Value, 6);
    }

    [Fact]
    public async Task A_buyer_pays_for_no_empty_order_plan()
    {
        var played = await Chain.Play(
            Steady, "policies=[regular-replenishment]", "buyers.Shop.order_cost=100", "known_periods=30", "periods=21",
            $"{Product}.demand=[{string.Join(", ", Enumerable.Range(0, 21).Select(t => t == 10 ? 10 : 0))}]");
        Assert.Equal(-100, played["regular-replenishment"].Breakdown["Shop"]["ordering"]);
    }

    [Fact]
    public async Task On_the_example_the_default_gap_gives_the_optimums_totals()
    {
        string[] set = ["seed=2", "policies=[vmi, cpfr]"];
        var byDefault = await Chain.Play(TwoMerchants, set);
        var exact = await Exactly(TwoMerchants, set);
        Assert.All(exact.Results.Points[0].Policies, policy => Assert.Equal(1, byDefault[policy.Policy].Total!.Value / policy.Total!.Value, 0.005));
    }
}
