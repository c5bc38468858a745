using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Tests.Support;
using static SupplyChainAgents.Tests.Coordinator.ProductionDistribution.DistributionCases;

namespace SupplyChainAgents.Tests.Coordinator.ProductionDistribution;

public class DistributionSurpriseTests
{
    private const string AllPolicies = "policies=[make-to-order, regular-replenishment, vmi, cpfr, centralized-rolling, centralized]";

    private static readonly string[] Rolling = [.. Agreements, "centralized-rolling"];

    [Fact]
    public async Task A_buyers_own_lead_time_and_goods_under_way_hold_under_every_policy()
    {
        var played = await Exactly(
            OneProduct, AllPolicies, "vendor.production_lead_time=0", "buyers.Shop.transport_lead_time=3", "buyers.Shop.products.P.under_way=[10, 0, 10]");
        foreach (var policy in Rolling.Append("centralized"))
        {
            Assert.Equal([10, 0, 10, 10, 10, 10], played.Plan(policy, "Shop", "received", "P"));
            Assert.Equal(50 * 20, played[policy].Breakdown["Mill"]["buyer_sales"], 6);
            Assert.Equal(0, played[policy].Breakdown["Mill"]["closing_stock"], 6);
        }
    }

    [Fact]
    public async Task A_breakdown_cuts_an_order_unless_it_is_foreseen()
    {
        var played = await Exactly(OneProduct, AllPolicies, "vendor.machines.M.breakdowns={periods: [4]}");

        Assert.Equal([0, 0, 0, 10, 0, 0], played.Plan("make-to-order", "Shop", "cut", "P").Select(cut => Math.Round(cut, 4)));
        Assert.Equal(100, played["make-to-order"].Indicators["Mill"]["capacity_lost"]);
        // Foreseen, ten units are made a period early and held for 1 each. Unforeseen, a full truck's 395 is lost.
        Assert.Equal(5 * 395 - 10, played["centralized"].Total!.Value, 4);
        Assert.Equal(395 - 10, played["cpfr"].Loss!.WrongForecasts.Mean, 4);
        Assert.Equal(0, played["cpfr"].Loss!.ShortSight.Mean, 4);
    }

    [Fact]
    public async Task A_later_breakdown_changes_no_earlier_decision()
    {
        var calm = await Chain.Play(OneProduct, AllPolicies);
        var broken = await Chain.Play(OneProduct, AllPolicies, "vendor.machines.M.breakdowns={periods: [4]}");
        Assert.All(Rolling, policy => Assert.Equal(calm.Plan(policy, "Mill", "made", "P")[..3], broken.Plan(policy, "Mill", "made", "P")[..3]));
        Assert.NotEqual(calm.Plan("centralized", "Mill", "made", "P")[..3], broken.Plan("centralized", "Mill", "made", "P")[..3]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task The_books_balance_under_random_breakdowns(int seed)
    {
        var played = await Chain.Play(
            TwoMerchants, AllPolicies, "periods=8", "horizon=4", "known_periods=1", $"seed={seed}", "buyers.Valley.transport_lead_time=2",
            "vendor.machines.PM1.breakdowns={chance: 0.4, mean_length: 2, share_left: 0.1}");
        Assert.True(played["cpfr"].Indicators["Mill"]["capacity_lost"] > 0);
        Assert.All(Rolling, policy => Assert.InRange(played[policy].Efficiency!.Value, 0, 1));
    }

    [Fact]
    public async Task Nervousness_is_the_change_between_two_order_plans()
    {
        var played = await Chain.Play(
            OneProduct, "policies=[regular-replenishment]", "plan_interval=3", "known_periods=4", "buyers.Shop.products.P.holding_cost=15",
            "buyers.Shop.products.P.forecast=10", "buyers.Shop.products.P.demand=[0, 10, 10, 10, 16, 10]");
        // The second plan turns 10 and 10 into 16 and 10.
        Assert.Equal(6 / 23.0, played["regular-replenishment"].Indicators["Shop"]["nervousness"], 6);
    }

    [Fact]
    public void Goods_cannot_be_under_way_for_longer_than_the_lead_time() => Assert.Contains(
        "at most 1 periods", Assert.Throws<InputException>(() => Study.Load(Chain.Request(OneProduct, "buyers.Shop.products.P.under_way=[5, 5]").Scenario)).Message);
}
