using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Coordinator.ChipSupply;

public class ChipSurpriseTests
{
    private const string AllPolicies = "policies=[sawmill-led, paper-mill-led, stability-contract, negotiated, centralized-rolling, centralized]";

    /// <summary>One sawmill that makes chips only to order. A unit of paper costs 10 in wood and 20 to make, and sells for 50.</summary>
    private const string ChipsOnly = """
        version: 1
        model: chip-supply
        periods: 6
        horizon: 3
        sawmills:
          - {name: S, capacity: 12, chip_quality: 1, chip_price: 15, wood_cost: 10, lumber_price: 0, lumber_demand: 0,
             lumber_holding_cost: 1, chip_holding_cost: 1, min_chip_share: 0}
        paper_mill: {name: P, paper_price: 50, production_cost: 20, paper_holding_cost: 2, chip_holding_cost: 1, min_chip_quality: 0.5, paper_demand: 10}
        """;

    private static readonly string[] Rolling = ["sawmill-led", "paper-mill-led", "stability-contract", "negotiated", "centralized-rolling"];

    [Fact]
    public async Task Constant_demand_is_forecast_exactly()
    {
        string[] constant = [AllPolicies, "periods=6", "sawmills.*.lumber_demand=30", "paper_mill.paper_demand=50"];
        var sighted = await Chain.Play(Repository.CoteNord, constant);
        var blind = await Chain.Play(Repository.CoteNord, [.. constant, "known_periods=1"]);
        Assert.All(Rolling, policy => Assert.Equal(sighted[policy].Total!.Value, blind[policy].Total!.Value, 1e-4));
    }

    [Theory]
    [InlineData("paper_mill.paper_demand=[40, 55, 45, 50, 3, 3]", 1)]
    [InlineData("sawmills.S3.lumber_demand=[20, 35, 25, 30, 80, 80]", 1)]
    [InlineData("sawmills.S3.lumber_demand=[20, 35, 25, 30, 80, 80]", 0)]
    [InlineData("sawmills.S3.breakdowns={periods: [5]}", 1)]
    public async Task What_lies_beyond_every_partys_sight_changes_no_earlier_decision(string surprise, int known)
    {
        string[] calm =
        [
            AllPolicies, "periods=6", $"known_periods={known}", "paper_mill.paper_demand=[40, 55, 45, 50, 40, 40]",
            "sawmills.S3.lumber_demand=[20, 35, 25, 30, 20, 20]",
        ];
        var expected = await Chain.Play(Repository.CoteNord, calm);
        var surprised = await Chain.Play(Repository.CoteNord, [.. calm, surprise]);

        static double[] Decisions(Played played, string policy, int periods) =>
            [.. played.Plan(policy, "S3", "wood").Take(periods), .. played.Plan(policy, "P", "paper_made").Take(periods)];
        Assert.All(Rolling, policy => Assert.Equal(Decisions(expected, policy, 4), Decisions(surprised, policy, 4)));
        Assert.NotEqual(Decisions(expected, "centralized-rolling", 6), Decisions(surprised, "centralized-rolling", 6));
    }

    [Fact]
    public async Task A_breakdown_cuts_the_order_and_the_loss_is_split_as_worked_out_on_paper()
    {
        var played = await Chain.Play(ChipsOnly, AllPolicies, "sawmills.S.breakdowns={periods: [5], share_left: 0.25}");
        var millLed = played["paper-mill-led"];

        // Three of the ten chips come, so seven units of paper and their margin of 20 are lost.
        Assert.Equal([0, 0, 0, 0, 7, 0], played.Plan("paper-mill-led", "P", "chips_cut", "S"));
        Assert.Equal(60 * 20 - 7 * 20, millLed.Total!.Value, 6);
        Assert.Equal((7, 7, 9), (millLed.Indicators["P"]["orders_cut"], millLed.Indicators["S"]["orders_cut"], millLed.Indicators["S"]["capacity_lost"]));
        Assert.Contains(played.Messages, message => message.GetProperty("body").TryGetProperty("cut", out var cut) && cut.GetDouble() == 7);

        // Foreseen, two spare chips a period are stored: for 1, 2 and 3 periods, and one for 4. A window of 3 sees only the first four.
        Assert.Equal(60 * 20 - (2 + 4 + 6 + 4), played["centralized"].Total!.Value, 6);
        Assert.Equal(3 * 20 - (6 + 4), millLed.Loss!.ShortSight.Mean, 6);
        Assert.Equal(4 * 20 - (2 + 4), millLed.Loss.WrongForecasts.Mean, 6);
        Assert.Equal(0, millLed.Loss.Independence.Mean, 6);
    }

    [Theory]
    [InlineData(1, 0, 1)]
    [InlineData(2, 2, 0)]
    [InlineData(3, 1, 2)]
    public async Task The_books_balance_under_random_breakdowns_and_errors(int seed, int frozen, int known)
    {
        var played = await Chain.Play(
            Repository.CoteNord, AllPolicies, "periods=10", "horizon=4", $"seed={seed}", $"frozen_periods={frozen}", $"known_periods={known}",
            "sawmills.*.breakdowns={chance: 0.25, mean_length: 2}", "paper_mill.forecast={bias: 0.1, error: 0.2}", "sawmills.S1.forecast={method: auto}",
            "sawmills.S3.opening_stock={lumber: 20, chips: 15}", "paper_mill.opening_stock={paper: 10, chips: {S2: 30}}");

        Assert.True(played["paper-mill-led"].Indicators["P"]["orders_cut"] > 0);
        foreach (var policy in Rolling.Select(name => played[name]))
        {
            var loss = policy.Loss!;
            Assert.Equal(played["centralized"].Total!.Value - policy.Total!.Value, loss.ShortSight.Mean + loss.WrongForecasts.Mean + loss.Independence.Mean, 1e-4);
        }
    }

    [Fact]
    public Task Delivery_order_changes_nothing_under_surprises() => Chain.AssertDeliveryChangesNothing(Chain.Request(
        Repository.CoteNord, AllPolicies, "periods=5", "horizon=3", "frozen_periods=1", "known_periods=1", "sawmills.S3.breakdowns={periods: [3]}"));

    [Fact]
    public async Task Frozen_orders_stand_and_nervousness_is_their_share_of_change()
    {
        string[] jumpy = ["policies=[paper-mill-led]", "periods=3", "known_periods=1", "paper_mill.forecast={window: 1}", "paper_mill.paper_demand=[4, 8, 2]"];
        var free = await Chain.Play(ChipsOnly, jumpy);
        var frozen = await Chain.Play(ChipsOnly, [.. jumpy, "frozen_periods=1"]);

        // The plans are 4 4 4, then 8 8, then 2.
        Assert.Equal([4, 8, 2], free.Plan("paper-mill-led", "S", "chips_shipped"));
        Assert.Equal((4 + 4 + 6) / (6.0 + 6 + 5), free["paper-mill-led"].Indicators["S"]["nervousness"], 6);
        Assert.Equal([4, 4, 8], frozen.Plan("paper-mill-led", "S", "chips_shipped"));
    }

    [Fact]
    public async Task The_contract_is_designed_on_the_mean_that_the_parties_believe()
    {
        var played = await Chain.Play(ChipsOnly, "policies=[stability-contract]", "known_periods=0", "paper_mill.forecast={bias: -0.3}");
        Assert.Equal(7, (double)played["stability-contract"].Terms["minimum"]!["S"]!, 6);
    }

    [Fact]
    public async Task Opening_stock_is_used_first()
    {
        var played = await Chain.Play(
            ChipsOnly, "policies=[centralized]", "sawmills.S.opening_stock={chips: 5}", "paper_mill.opening_stock={paper: 10, chips: {S: 3}}");
        Assert.Equal([0, 2, 10, 10, 10, 10], played.Plan("centralized", "S", "wood"));
    }

    [Theory]
    [InlineData("paper_mill.forecast={window: 3}", "add known_periods")]
    [InlineData("frozen_periods=3", "leaves no period")]
    [InlineData("sawmills.S.breakdowns={periods: [7]}", "from 1 to 6")]
    [InlineData("sawmills.S.breakdowns={periods: [2], chance: 0.1}", "either periods")]
    [InlineData("paper_mill.opening_stock={chips: {T: 1}}", "unknown key 'T'")]
    [InlineData("paper_mill.forecast={bias: 0.1, window: 3}", "either learned")]
    public void Bad_input_says_what_would_be_right(string set, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Study.Load(Chain.Request(ChipsOnly, set).Scenario)).Message);
}
