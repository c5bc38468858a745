using SupplyChainAgents.Models.Replenishment;
using static SupplyChainAgents.Tests.Models.Replenishment.Replays;

namespace SupplyChainAgents.Tests.Models.Replenishment;

public class SigningTests
{
    public static TheoryData<string> Agreements => [.. Policies.Where(ReplenishmentPolicies.IsAgreement)];

    [Theory]
    [MemberData(nameof(Agreements))]
    public void An_agreement_that_nobody_signs_changes_nothing(string policy)
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var scenario = Declining(RandomTrees.Make(seed), () => true);
            Assert.Equal(scenario.Play("independent").Accounts.Select(account => account.Total), scenario.Play(policy).Accounts.Select(account => account.Total));
        }
    }

    [Theory]
    [MemberData(nameof(Agreements))]
    public void The_books_balance_whoever_signs(string policy)
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            var outcome = Declining(RandomTrees.Make(seed), () => random.Next(2) == 0).Play(policy);
            Assert.All(outcome.Sources!.Values, split => Assert.Equal(outcome.Total, split.Values.Sum(), 1e-6));
        }
    }

    /// <summary>A supplier that is never short joins nobody's fate to another's, so each link must do just what it does when all links are like it.</summary>
    [Theory]
    [MemberData(nameof(Agreements))]
    public void Under_a_supplier_that_is_never_short_each_link_follows_its_own_policy(string policy)
    {
        string[] set = ["periods=200", "vendor={name: V, shortage_cost: 2}", "each_buyer.order_cost=30", "each_buyer.delivery_cost=60", "each_buyer.capital_cost=0.5"];
        var all = Read(FourShops, set);
        var mixed = Read(FourShops, [.. set, "each_buyer.signs=false", "buyers.A.signs=true"]).Play(policy);
        Assert.Equal(all.Play(policy).Of("A").Total, mixed.Of("A").Total, 1e-6);
        Assert.Equal(all.Play("independent").Of("B").Total, mixed.Of("B").Total, 1e-6);
    }

    [Theory]
    [InlineData("shared-demand", 0)]
    [InlineData("shared-demand", 80)]
    [InlineData("cpfr", 0)]
    public void A_supplier_that_hears_only_half_its_market_still_serves_all_of_it(string policy, int orderCost)
    {
        var scenario = Read(FourShops, $"each_buyer.order_cost={orderCost}", "buyers.A.signs=false", "buyers.B.signs=false");
        Assert.Equal(1, scenario.Play(policy).Total / scenario.Play("independent").Total, 0.05);
    }

    [Theory]
    [InlineData("centralized")]
    [InlineData("retuned")]
    public void What_is_no_agreement_needs_no_signature(string policy)
    {
        var scenario = RandomTrees.Make(7, hasRulesEverywhere: true);
        Assert.Equal(scenario.Play(policy).Total, Declining(scenario, () => true).Play(policy).Total);
    }

    private static ReplenishmentScenario Declining(ReplenishmentScenario scenario, Func<bool> declines) =>
        scenario with { Members = [scenario.Members[0], .. scenario.Members.Skip(1).Select(buyer => buyer with { Declines = declines() })] };
}
