using System.Text.Json;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Models.ChipSupply;

public class ChipSupplyTests
{
    private static readonly string CoteNord = Repository.CoteNord;

    /// <summary>The paper's four groups: the mean lumber demand of S1 and S3, which is twice that of S2, and the mean paper demand.</summary>
    internal static string[] Group(int number, double spread)
    {
        var (lumber, paper) = new[] { (60, 10), (30, 50), (120, 20), (120, 150) }[number - 1];
        return
        [
            $"sawmills.*.lumber_demand={{mean: {lumber}, cv: {spread}}}", $"sawmills.S2.lumber_demand.mean={lumber / 2}",
            $"paper_mill.paper_demand={{mean: {paper}, cv: {spread}}}",
        ];
    }

    // The expected values come from a separate formulation solved with HiGHS.
    [Theory]
    [InlineData(1, 237000.0, new[] { 0, 3.3333, 6.6667 }, new[] { 6.6667, 3.3333, 10.625 })]
    [InlineData(2, 133078.125, new[] { 3.3333, 1.6667, 5.3125 }, new[] { 3.3333, 1.6667, 5.3125 })]
    [InlineData(3, 344801.3158, new[] { 5.6974, 4.5, 9.8026 }, new[] { 9, 4.5, 14.3438 })]
    [InlineData(4, 349425.0, new[] { 9, 4.5, 14.3438 }, new[] { 9, 4.5, 14.3438 })]
    public async Task With_constant_demand_the_contract_reaches_the_optimum(int group, double optimum, double[] minimum, double[] maximum)
    {
        var played = await Chain.Play(CoteNord, Group(group, spread: 0));

        foreach (var policy in (string[])["stability-contract", "centralized-rolling", "centralized"])
            Assert.Equal(optimum, played[policy].Total!.Value, 0.01);
        foreach (var (term, expected) in new[] { ("minimum", minimum), ("maximum", maximum) })
            Assert.Equal(expected, played["stability-contract"].Terms[term]!.AsObject().Select(bound => (double)bound.Value!), (a, b) => Math.Abs(a - b) < 1e-4);
    }

    [Fact]
    public async Task At_a_spread_of_a_fifth_the_contract_earns_the_share_that_the_paper_reports()
    {
        var shares = new List<double>();
        for (var group = 1; group <= 4; group++)
            shares.Add((await Chain.Play(CoteNord, [.. Group(group, 0.2), "replications=5", "policies=[stability-contract, centralized]"]))["stability-contract"].Efficiency!.Value);
        Assert.InRange(shares.Average(), 0.993, 1);
    }

    [Fact]
    public async Task Bounds_given_by_hand_hold_and_are_capped_at_capacity()
    {
        var played = await Chain.Play(
            CoteNord, "periods=4", "policies=[stability-contract]", "sawmills.S1.contract={minimum: 20, maximum: 20}", "sawmills.S1.capacity=[90, 5, 0, 90]");
        Assert.Equal([20, 5, 0, 20], played.Plan("stability-contract", "S1", "chips_shipped"));
    }

    [Fact]
    public async Task Among_equal_sawmills_the_mill_orders_from_the_first_and_of_the_lowest_grade_that_will_do()
    {
        var played = await Chain.Play(
            CoteNord, "periods=2", "policies=[paper-mill-led]", "paper_mill.paper_demand=10", "sawmills.S1.chip_quality=0.95", "sawmills.S2.chip_quality=0.9", "sawmills.S3.chip_quality=0.9");
        Assert.Equal([0, 20, 0], ((string[])["S1", "S2", "S3"]).Select(name => played.Plan("paper-mill-led", name, "chips_shipped").Sum()));
    }

    [Fact]
    public async Task A_party_s_profit_can_be_recomputed_from_the_plan()
    {
        var played = await Chain.Play(CoteNord, "periods=12", "policies=[negotiated, paper-mill-led, centralized]");
        foreach (var policy in played.Results.Points[0].Policies)
        {
            double Sum(string measure) => played.Plan(policy.Policy, "S3", measure).Sum();
            var profit = 142 * Sum("lumber_sold") + 56 * Sum("chips_shipped") - 105 * Sum("wood") - 0.38 * Sum("lumber_stock") - 0.13 * Sum("chips_stock");
            Assert.Equal(policy.Parties["S3"]!.Value, profit + Sum("side_payment"), 1e-5);
        }
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task In_random_scenarios_the_books_balance_and_nothing_beats_the_centralized_total()
    {
        var random = new Random(11);
        await using var chain = new Chain();
        for (var trial = 0; trial < 60; trial++)
        {
            var scenario = RandomScenario(random);
            var run = await chain.Finish(await chain.Runs.Submit(Chain.Request(scenario), default));
            Assert.True(run.Error is null, $"{run.Error}\n{scenario}");
            var played = await chain.Results(run);
            var bound = played["centralized"].Total!.Value;
            foreach (var policy in played.Results.Points[0].Policies)
            {
                var rounding = 1e-3 + 1e-7 * policy.Breakdown.Values.Sum(lines => lines.Values.Sum(Math.Abs));
                Assert.True(policy.Total <= bound + rounding, scenario);
                Assert.Equal(policy.Total!.Value, policy.Parties.Values.Sum()!.Value, rounding);
            }
        }
    }

    /// <summary>Small and nasty: zeros everywhere, chips that can never meet the quality, and quantities of very different sizes.</summary>
    private static string RandomScenario(Random random)
    {
        var (periods, scale) = (random.Next(1, 8), new[] { 1, 1, 1e-2, 1e5 }[random.Next(4)]);
        double Value(double most) => random.Next(4) == 0 ? 0 : Math.Round(most * random.NextDouble(), 4);
        object Series(double most) => random.Next(3) == 0 ? Value(most) : Enumerable.Range(0, periods).Select(_ => Value(most)).ToArray();
        return JsonSerializer.Serialize(new
        {
            version = 1,
            model = "chip-supply",
            periods,
            horizon = random.Next(1, 6),
            policies = (string[])["sawmill-led", "paper-mill-led", "stability-contract", "negotiated", "centralized-rolling", "centralized"],
            sawmills = Enumerable.Range(0, random.Next(1, 5)).Select(i => new
            {
                name = $"S{i}",
                capacity = Series(100 * scale),
                chip_quality = Value(1),
                chip_price = Value(120),
                wood_cost = Series(110),
                lumber_price = Series(200),
                lumber_holding_cost = Value(2),
                chip_holding_cost = Value(2),
                min_chip_share = random.Next(10) == 0 ? 1 : Value(0.5),
                lumber_demand = Series(100 * scale),
                quotes = random.Next(6) > 0,
            }).ToList(),
            paper_mill = new
            {
                name = "P",
                paper_price = Series(400),
                production_cost = Value(150),
                paper_holding_cost = Value(2),
                chip_holding_cost = Value(2),
                min_chip_quality = random.Next(6) == 0 ? 1 : Value(0.8),
                paper_demand = Series(60 * scale),
            },
        });
    }
}
