using SupplyChainAgents.Tests.Support;
using static SupplyChainAgents.Tests.Coordinator.ProductionDistribution.DistributionCases;

namespace SupplyChainAgents.Tests.Coordinator.ProductionDistribution;

public class DistributionProtocolTests
{
    [Fact]
    public Task Shuffled_and_repeated_delivery_changes_no_number() => Chain.AssertDeliveryChangesNothing(Chain.Request(TwoMerchants, "periods=6"));

    [Fact]
    public async Task Each_party_hears_only_what_its_policy_discloses()
    {
        const string Demand = "7.0625", LastDemand = "6.03125", Retail = "1121.5", Cost = "611.25", OtherBuyer = "Valley";
        var played = await Chain.Play(
            TwoMerchants, "periods=5", $"buyers.City.products.Gloss.demand=[{Demand}, 5, 6, 5, {LastDemand}]", "buyers.City.products.Gloss.opening_stock=0",
            $"buyers.City.products.Gloss.retail_price={Retail}", $"vendor.families.Coated.production_cost={Cost}");
        string[][] kinds =
        [
            ["BriefBuyer", "BriefVendor", "GoodsShipped", "PlaceOrder"],
            ["BriefBuyer", "BriefVendor", "GoodsShipped", "OrderPlanSent"],
            ["BriefBuyer", "BriefVendor", "DeliveriesPlanned", "GoodsShipped", "StockBandsSet", "StockReported"],
            ["BriefBuyer", "BriefVendor", "ForecastShared", "GoodsShipped", "JointPlanShared", "MarginsShared"],
        ];
        foreach (var (policy, expected) in Agreements.Zip(kinds))
        {
            var heard = played.Messages.Where(message => $"{message.GetProperty("policy")}" == policy && $"{message.GetProperty("to")}" != "coordinator").ToArray();
            string By(string party) => string.Concat(heard.Where(message => $"{message.GetProperty("to")}" == party));
            Assert.Equal(expected, heard.Select(message => $"{message.GetProperty("kind")}".Split('.')[1]).Distinct().Order(StringComparer.Ordinal));
            Assert.All([LastDemand, Retail], secret => Assert.Equal(policy == "cpfr", By("Mill").Contains(secret)));
            // Under VMI a stock-out is reported once it has happened.
            Assert.Equal(policy is "cpfr" or "vmi", By("Mill").Contains(Demand));
            Assert.All([Cost, OtherBuyer], secret => Assert.DoesNotContain(secret, By("City")));
            Assert.All([Demand, Retail, Cost], secret => Assert.DoesNotContain(secret, By("Valley")));
        }
    }

    [Theory]
    [InlineData("buyers.Shop.products.P.demand", 2, "moving-average")]
    [InlineData("buyers.Shop.products.P.demand", 0, "exponential-smoothing")]
    [InlineData("vendor.products.P.other_demand", 2, "exponential-smoothing")]
    public async Task Demand_outside_a_partys_view_changes_none_of_its_earlier_decisions(string series, int known, string method)
    {
        const int Changed = 6;
        Task<Played> With(int late) => Chain.Play(
            OneProduct, "periods=10", $"known_periods={known}", "plan_interval=2", "vendor.machines.M.capacity=16", "buyers.Shop.order_cost=60",
            $"vendor.forecast={{method: {method}}}", $"buyers.Shop.forecast={{method: {method}}}", "buyers.Shop.products.P.min_stock=3",
            $"{series}=[4, 6, 3, 5, 4, 6, {late}, {late}, {late}, {late}]");
        var (calm, surge) = (await With(1), await With(30));

        var unseen = Changed - Math.Max(0, known - 1);
        double[] Decisions(Played played, string policy, int periods) =>
        [
            .. ((string[])["made", "shipped"]).SelectMany(measure => played.Plan(policy, "Mill", measure, "P").Take(periods)),
            .. played.Plan(policy, "Shop", "ordered", "P").Take(periods),
        ];
        Assert.All(Agreements, policy => Assert.Equal(Decisions(calm, policy, unseen), Decisions(surge, policy, unseen)));
        Assert.All(Agreements, policy => Assert.NotEqual(Decisions(calm, policy, 10), Decisions(surge, policy, 10)));
        Assert.NotEqual(Decisions(calm, "centralized", unseen), Decisions(surge, "centralized", unseen));
    }

    [Theory]
    [InlineData("buyers.Shop.forecast={window: 2}", 9)]
    [InlineData("buyers.Shop.forecast={method: exponential-smoothing, alpha: 0.5}", 8.5)]
    [InlineData("buyers.Shop.products.P.forecast=33", 33)]
    public async Task Beyond_the_known_periods_a_buyer_plans_on_its_forecast(string rule, double expected)
    {
        // At this holding cost no safety stock pays, so the plan shows the forecast alone.
        var played = await Chain.Play(
            OneProduct, "policies=[regular-replenishment]", "known_periods=3", "buyers.Shop.products.P.demand=[4, 6, 12, 1, 1, 1]",
            "buyers.Shop.products.P.holding_cost=5", rule);
        Assert.Equal([0, 6, 12, expected, expected, expected], played.Plan("regular-replenishment", "Shop", "received", "P"));
    }
}
