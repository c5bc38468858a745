using SupplyChainAgents.Tests.Models.ChipSupply;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Coordinator.ChipSupply;

public class ChipNegotiationTests
{
    private static readonly string CoteNord = Repository.CoteNord;

    private static Task<Played> Negotiate(params string[] set) => Chain.Play(CoteNord, ["periods=16", "policies=[negotiated, centralized-rolling]", .. set]);

    [Theory]
    [InlineData(1, "equal")]
    [InlineData(2, "proportional")]
    [InlineData(3, "shapley")]
    [InlineData(4, "shapley")]
    public async Task It_comes_within_a_thousandth_of_one_decision_maker_and_nobody_loses(int group, string rule)
    {
        var played = await Negotiate([.. ChipSupplyTests.Group(group, 0.4), $"side_payments={rule}"]);
        var negotiated = played["negotiated"];

        Assert.InRange(negotiated.Total!.Value / played["centralized-rolling"].Total!.Value, 0.999, 1.001);
        Assert.InRange(negotiated.Gap, 0, 0.001);
        Assert.Equal("efficient", negotiated.Verdict);
        Assert.Equal(0, negotiated.Terms["payments"]!.AsObject().Sum(payment => (double)payment.Value!), 1e-4);
    }

    [Fact]
    public async Task In_one_window_the_proven_gap_covers_the_true_optimum_at_every_round_limit()
    {
        for (var rounds = 0; rounds < 5; rounds++)
        {
            var played = await Negotiate([.. ChipSupplyTests.Group(4, 0.4), "periods=1", $"max_rounds={rounds}"]);
            var (negotiated, optimum) = (played["negotiated"], played["centralized-rolling"].Total!.Value);
            var gainFromTrade = optimum - (await Negotiate([.. ChipSupplyTests.Group(4, 0.4), "periods=1", "paper_mill.paper_demand=0"]))["centralized-rolling"].Total!.Value;

            Assert.InRange((int)negotiated.Terms["rounds"]!, 0, rounds);
            Assert.InRange(optimum - negotiated.Total!.Value, -1e-4, negotiated.Gap * gainFromTrade + 1e-4);
        }
    }

    [Theory]
    [InlineData(1e6, 1)]
    [InlineData(1e6, 1e-3)]
    [InlineData(1, 1e6)]
    public async Task The_units_of_goods_and_money_do_not_matter(double goods, double money)
    {
        async Task<double> Total(string policy, double q, double m) => (await Chain.Play(
            CoteNord,
            "periods=12", $"policies=[{policy}]", $"sawmills.*.capacity={90 * q}", $"sawmills.*.lumber_demand.mean={30 * q}", $"paper_mill.paper_demand.mean={50 * q}",
            $"sawmills.*.chip_price={56 * m}", $"sawmills.*.wood_cost={105 * m}", $"sawmills.*.lumber_price={142 * m}", $"sawmills.*.lumber_holding_cost={0.38 * m}",
            $"sawmills.*.chip_holding_cost={0.13 * m}", $"paper_mill.paper_price={250 * m}", $"paper_mill.production_cost={156 * m}",
            $"paper_mill.paper_holding_cost={0.58 * m}", $"paper_mill.chip_holding_cost={0.13 * m}"))[policy].Total!.Value / q / m;

        Assert.InRange(await Total("negotiated", goods, money) / await Total("centralized-rolling", 1, 1), 0.999, 1.0001);
    }

    [Fact]
    public async Task With_no_rounds_the_offers_stand_and_the_result_says_so()
    {
        var played = await Negotiate("max_rounds=0");
        Assert.Equal(played["sawmill-led"].Total!.Value, played["negotiated"].Total!.Value, 1e-3);
        Assert.Contains(played["negotiated"].Notes, note => note.Contains("max_rounds"));
        Assert.True(played["negotiated"].Gap > 0.1);
    }

    [Fact]
    public async Task A_sawmill_that_declines_is_never_asked_and_saws_as_it_would_alone()
    {
        var played = await Negotiate("sawmills.S3.quotes=false");
        Assert.DoesNotContain(played.Results.Disclosures, told => told.From == "S3" && told.Kind.EndsWith("Quoted", StringComparison.Ordinal));
        Assert.Equal(played.Plan("sawmill-led", "S3", "wood"), played.Plan("negotiated", "S3", "wood"));
        Assert.Contains(played["negotiated"].Notes, note => note.StartsWith("S3 gave no quotes", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_proposal_beyond_capacity_is_cut_back_and_the_optimum_is_still_reached()
    {
        var played = await Negotiate("sawmills.S3.capacity=4", "sawmills.S3.lumber_demand=0", "paper_mill.paper_price=900");
        Assert.Equal(4, played.Plan("negotiated", "S3", "wood").Average(), 0.05);
        Assert.InRange(played["negotiated"].Total!.Value / played["centralized-rolling"].Total!.Value, 0.998, 1.001);
    }

    [Fact]
    public async Task Parties_exchange_only_quantities_and_quotes()
    {
        var between = (await Negotiate()).Messages
            .Where(message => message.GetProperty("policy").GetString() == "negotiated")
            .Where(message => message.GetProperty("from").GetString() != "coordinator" && message.GetProperty("to").GetString() != "coordinator");
        var fields = between.SelectMany(message => System.Text.RegularExpressions.Regex.Matches(message.GetProperty("body").GetRawText(), "\"(\\w+)\":"));
        Assert.Equal(["cost", "marginal_prices", "period", "quantities", "quantity", "quotes", "round"], fields.Select(field => field.Groups[1].Value).Distinct().Order());
    }

    // S1 has no chips and none worth making, so it adds nothing to any group.
    [Fact]
    public async Task The_Shapley_value_pays_those_who_make_the_gain_and_equal_shares_tempt_them_to_leave()
    {
        string[] constant = ["sawmills.*.lumber_demand=30", "sawmills.S1.lumber_demand=0", "sawmills.S1.chip_quality=0", "sawmills.S2.lumber_demand=60", "paper_mill.paper_demand=50"];
        string[] shortOfGrade = [.. constant, "sawmills.S3.lumber_demand=5"];
        var (shapley, equal) = ((await Negotiate([.. shortOfGrade, "side_payments=shapley"]))["negotiated"], (await Negotiate(shortOfGrade))["negotiated"]);

        Assert.Equal(0, shapley.Gains!["S1"], 1e-3);
        Assert.True(shapley.Gains["S3"] > 100 && shapley.Gains["P"] >= shapley.Gains["S3"]);
        Assert.Equal(equal.Gains!["S1"], equal.Gains["P"], 1e-4);
        Assert.Contains(equal.Terms["better_alone"]!.AsArray(), group => group!["parties"]!.AsArray().All(party => (string)party! != "S1"));
    }
}
