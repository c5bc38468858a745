using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Coordinator.Results;

/// <summary>Ties, bounds, payments and warm-ups in chip-supply and lot-sizing, on the small made-up chains in <c>Cases</c>.</summary>
public class VerdictTests
{
    [Fact]
    public async Task The_vendor_breaks_ties_by_its_rule_and_the_buyers_learn_their_risk()
    {
        var played = await Play("lot-tie");
        var point = played.Results.Points[0];

        Assert.Equal(1010, played["vmi"].Parties["V"]);
        Assert.Equal(87, point.Differences[0].Chain.Mean, 6);
        Assert.Contains("from -275.00 to +87.00", Assert.Single(point.Doubts).Text);
        Assert.Equal(325, (double)played["vmi"].Terms["tie_risk"]!["B1"]!, 6);
    }

    [Fact]
    public async Task After_a_refusal_the_bound_is_below_a_plan_that_all_accept()
    {
        var vmi = (await Play("lot-refusal-bound"))["vmi"];
        Assert.NotEmpty(vmi.Terms["refused"]!.AsArray());
        Assert.InRange((double)vmi.Terms["vendor_bound"]!, 1100, 1174.17);
    }

    [Fact]
    public async Task Twins_with_different_results_are_named_and_both_payments_are_given()
    {
        var played = await Play("chip-twin");

        Assert.Contains(played["paper-mill-led"].Notes, note => note.StartsWith("S1 and Twin have the same data", StringComparison.Ordinal));
        Assert.Empty(played["stability-contract"].Notes);
        Assert.Equal(-played["stability-contract"].Gains!["S3"], played["stability-contract"].LeastPayment);
        Assert.Contains("Side payments of 4,287.50 are enough to leave no party worse off, and 6,295.23 would share", played.Results.Points[0].Answer);
    }

    [Theory]
    [InlineData("chip-negotiated-loses", "negotiated ends below sawmill-led by 3,873.50")]
    [InlineData("lot-negotiated-loses", "negotiated ends below independent by 48.00")]
    public async Task A_negotiation_that_ends_below_the_baseline_is_said_to_and_one_window_prevents_it(string name, string sentence)
    {
        Assert.Contains(sentence, (await Play(name)).Results.Points[0].Answer);
        Assert.All((await Play(name, "horizon=8"))["negotiated"].Gains!.Values, gain => Assert.True(gain >= 0));
    }

    [Fact]
    public async Task A_warm_up_in_chip_supply_leaves_out_its_share_of_a_steady_run()
    {
        var whole = await Play("chip-twin");
        var counted = await Play("chip-twin", "warm_up=3");
        Assert.All(whole.Results.Points[0].Policies, policy => Assert.Equal(policy.Total!.Value * 9 / 12, counted[policy.Policy].Total!.Value, 1e-3));
        Assert.Equal(whole.Files["plan.csv"], counted.Files["plan.csv"]);
    }

    [Fact]
    public async Task A_warm_up_in_lot_sizing_counts_only_the_later_periods_of_the_plan()
    {
        var played = await Play("lot-tie", "warm_up=2", "policies=[independent, negotiated, centralized]");
        var received = played.Plan("independent", "B1", "received")[2..];
        var stock = played.Plan("independent", "B1", "stock")[2..];

        Assert.Equal(70 * received.Count(quantity => quantity > 0) + 1.3 * stock.Sum(), played["independent"].Parties["B1"]!.Value, 6);
        Assert.Equal(stock.Average(), played["independent"].Indicators["B1"]["mean_stock"], 6);
    }

    [Theory]
    [InlineData("lot-tie", "warm_up=6", "leaves none of the 6 periods")]
    [InlineData("chip-twin", "warm_up=-1", "whole number")]
    public void A_warm_up_must_leave_a_period_to_count(string name, string set, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Study.Load(Chain.Request(Text(name), set).Scenario)).Message);

    [Fact]
    public void A_sealed_party_cannot_leave_a_warm_up_out()
    {
        var request = Chain.Request(Repository.Read("examples/sealed/scenario.yaml"), "warm_up=1");
        Assert.Contains("is sealed", Assert.Throws<InputException>(() => Study.Load(request.Scenario)).Message);
    }

    private static string Text(string name) => Repository.Read($"tests/Coordinator/Results/Cases/{name}.yaml");

    private static Task<Played> Play(string name, params string[] set) => Chain.Play(Text(name), set);
}
