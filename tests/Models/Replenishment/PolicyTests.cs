using MathNet.Numerics.Statistics;
using SupplyChainAgents.Models.Replenishment.Parties;
using static SupplyChainAgents.Tests.Models.Replenishment.Replays;

namespace SupplyChainAgents.Tests.Models.Replenishment;

public class PolicyTests
{
    [Theory]
    [InlineData]
    [InlineData("buyers.S.order_cost=64")]
    [InlineData("unmet=lost", "buyers.S.order_cost=20", "buyers.S.receiving_cost=5")]
    [InlineData("buyers.S.forecast={method: auto}", "products=[{name: A, pack: 4}, {name: B}]", "buyers.S.order_cost=30")]
    [InlineData("buyers.S.demand={mean: 33.3, cv: 0.4, autocorrelation: 0.6}", "buyers.S.fill_rate=0.99")]
    public void Where_there_is_nothing_to_gain_all_policies_tie(params string[] set)
    {
        var scenario = Read(OneShop, ["periods=400", .. set]);
        var baseline = scenario.Play("independent").Total;
        Assert.All(Policies.Append("centralized"), policy => Assert.Equal(baseline, scenario.Play(policy).Total, 1e-6));
    }

    /// <summary>Cachon and Fisher (2000) find 2.2% on average. A supplier that took batches for surprises would gain far more.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(80)]
    public void With_steady_demand_sharing_it_is_worth_little(int orderCost)
    {
        var scenario = Read(FourShops, $"each_buyer.order_cost={orderCost}");
        Assert.Equal(1, scenario.Play("shared-demand").Total / scenario.Play("independent").Total, 0.03);
    }

    [Fact]
    public void A_buyer_learns_that_its_supplier_keeps_no_stock()
    {
        var late = Read(OneShop, "vendor={name: V, lead_time: 3, storage_cost: 1}", "buyers.S.lead_time=1").Play("independent");
        var far = Read(OneShop, "buyers.S.lead_time=4").Play("independent");
        Assert.Equal(0, late.Of("V").Total);
        Assert.Equal(1, late.Total / far.Total, 0.03);
        Assert.Contains("keeps no safety stock", late.Notes[0]);
    }

    [Fact]
    public void A_supplier_foresees_an_order_that_comes_like_clockwork()
    {
        // The shop orders 40 in every fourth period. A supplier that knew only the mean and the spread would hold about that much all the time.
        var outcome = Read(OneShop, "periods=400", "vendor={name: V, lead_time: 2, storage_cost: 0.5, fill_rate: 0.99}",
            "buyers.S.demand=10", "buyers.S.rule={reorder_point: 30, up_to: 70}")
            .Play("independent");
        Assert.InRange(outcome.Of("V").Indicators["mean_stock"], 0, 5);
        Assert.InRange(outcome.Of("V").Indicators["fill_rate"], 0.98, 1);
    }

    [Theory]
    [InlineData]
    [InlineData("vendor.order_cost=300")]
    [InlineData("periods=3000", "each_buyer.demand={poisson: 0.4}")]
    [InlineData("each_buyer.order_cost=30", "each_buyer.delivery_cost=60")]
    [InlineData("unmet=lost", "each_buyer.receiving_cost=40")]
    public void Planning_for_the_chain_costs_less_than_planning_alone_and_more_than_the_lower_bound(params string[] set)
    {
        var scenario = Read(FourShops, set);
        var centralized = scenario.Play("centralized");
        Assert.InRange(centralized.Total, centralized.Terms["lower_bound"]!.GetValue<double>(), scenario.Play("independent").Total);
    }

    [Fact]
    public void Only_independent_and_consignment_follow_a_given_rule()
    {
        var scenario = Read(OneShop, "periods=400", "buyers.S.rule={up_to: 60}", "buyers.S.capital_cost=0.5");
        var independent = scenario.Play("independent");
        var consignment = scenario.Play("consignment");
        Assert.Equal(independent.Total, consignment.Total, 1e-6);
        Assert.Equal(independent.Of("S").Lines["capital"], consignment.Of("V").Lines["buyers_capital"]);
        Assert.Equal(Read(OneShop, "periods=400", "buyers.S.capital_cost=0.5").Play("independent").Total, scenario.Play("retuned").Total);
    }

    [Theory]
    [InlineData("lost", 0, 0.9)]
    [InlineData("lost", 50, 0.98)]
    [InlineData("backordered", 0, 0.98)]
    [InlineData("backordered", 50, 0.9)]
    public void Every_policy_meets_a_fill_rate_and_does_not_overshoot_it_by_much(string unmet, int orderCost, double target)
    {
        var scenario = Read(
            FourShops, $"unmet={unmet}", "vendor={name: V, lead_time: 3, storage_cost: 0.5, fill_rate: 0.95}",
            $"each_buyer={{lead_time: 1, storage_cost: 1, order_cost: {orderCost}, fill_rate: {target}, forecast: {{method: auto}}, demand: {{poisson: 10}}}}");
        foreach (var outcome in ((string[])["independent", "vmi", "cpfr"]).Select(policy => scenario.Play(policy)))
        {
            Assert.Equal(5, outcome.Targets.Length);
            Assert.All(outcome.Targets, wanted => Assert.InRange(outcome.Of(wanted.Party).Indicators[wanted.Indicator], wanted.Least, 1));
            Assert.InRange(outcome.Accounts.Skip(1).Average(shop => shop.Indicators["fill_rate"]), target, 1 - (1 - target) / 2);
        }
    }

    /// <summary>Chen, Drezner, Ryan and Simchi-Levi (2000): 1 + 2L/p + 2L²/p² for a moving average of p periods and L periods at risk.</summary>
    [Theory]
    [InlineData(5, 1)]
    [InlineData(10, 3)]
    public void The_bullwhip_of_a_moving_average_is_the_published_one(int window, int leadTime)
    {
        var scenario = Read(OneShop, "periods=10000", $"buyers.S.lead_time={leadTime}",
            $"buyers.S.forecast={{window: {window}}}", "buyers.S.demand={mean: 100, cv: 0.1}");
        var ratio = (leadTime + 1.0) / window;
        Assert.Equal(1, scenario.Play("independent").Of("S").Indicators["bullwhip"] / (1 + 2 * ratio + 2 * ratio * ratio), 0.03);
    }

    [Fact]
    public void Without_a_band_VMI_saves_trucks_and_the_buyers_lose_neither_money_nor_service()
    {
        var scenario = Read(FourShops, "unmet=lost", "products=[{name: A}, {name: B}, {name: C}]", "each_buyer.order_cost=40", "each_buyer.delivery_cost=150");
        var independent = scenario.Play("independent");
        var vmi = scenario.Play("vmi");
        // The band lets a truck come every third period in place of every second, and a few more bring what was cut.
        Assert.True(vmi.Of("V").Indicators["trucks_sent"] < 0.75 * independent.Of("V").Indicators["trucks_sent"]);
        Assert.True(vmi.Accounts.Skip(1).Sum(shop => shop.Total) <= 1.01 * independent.Accounts.Skip(1).Sum(shop => shop.Total));
        Assert.True(vmi.Of("V").Indicators["customer_fill_rate"] >= independent.Of("V").Indicators["customer_fill_rate"] - 0.005);
        Assert.DoesNotContain("ordering", vmi.Of("A").Lines.Keys);
    }

    [Fact]
    public void Under_VMI_stock_stays_inside_the_band_and_trucks_leave_full()
    {
        var scenario = Read(
            OneShop, "periods=400", "products=[{name: A}, {name: B, load: 2}]", "buyers.S.lead_time=0", "buyers.S.demand={min: 8, max: 12}",
            "buyers.S.min_stock=15", "buyers.S.max_stock={periods_of_demand: 9}", "buyers.S.delivery_cost=100", "buyers.S.truck_capacity=150");
        var vmi = scenario.Play("vmi");
        double[] stock = [.. vmi.Plan.Where(line => line is { Party: "S", Measure: "stock" }).SelectMany(line => line.Values)];
        // A closing stock is at most 2 from what was expected, and comes after a period's sales.
        Assert.InRange(stock.Minimum(), 15 - 2, 30);
        Assert.InRange(stock.Maximum(), 50, 90 - 8);
        Assert.InRange(vmi.Of("S").Indicators["truck_load"], 0.97, 1);
        Assert.InRange(scenario.Play("independent").Of("S").Indicators["truck_load"], 0, 0.25);
    }

    [Fact]
    public void Rationing_by_need_leaves_all_equally_safe_as_far_as_their_claims_allow()
    {
        double[] claims = [30, 30, 5, 30];
        Need[] needs = [new([-10], [5]), new([0], [10]), new([-20], [5]), new([40], [5])];
        Rationing.ByNeed(claims, 30, needs, 0);
        // The first two end one standard deviation above their demand, the third gets all it asked for, and the fourth has enough.
        Assert.Equal([15, 10, 5, 0], claims.Select(claim => Math.Round(claim, 6)));
    }
}
