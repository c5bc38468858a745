using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Coordinator.LotSizing;

public class LotSurpriseTests
{
    private const string AllPolicies = "policies=[independent, vmi, consignment, consignment-vmi, negotiated, centralized-rolling, centralized]";

    private const string OneBuyer = """
        version: 1
        model: lot-sizing
        periods: 4
        policies: [independent]
        vendor: {name: V, setup_cost: 100, holding_cost: 9, release_cost: 7, freight: [{from: 0, fixed: 11, per_unit: 1}]}
        buyers: [{name: B, order_cost: 50, receiving_cost: 5, storage_cost: 9, stop_cost: 3, demand: [10, 20, 30, 40]}]
        """;

    private const string TwoBuyers = """
        version: 1
        model: lot-sizing
        periods: 7
        horizon: 4
        vendor: {name: V, setup_cost: 120, holding_cost: 1, release_cost: 5, opening_stock: 35, freight: [{from: 0, fixed: 20, per_unit: 1}]}
        buyers:
          - {name: A, order_cost: 60, storage_cost: 0.6, capital_cost: 0.3, opening_stock: 25, demand: [20, 45, 30, 10, 40, 25, 30]}
          - {name: B, order_cost: 40, storage_cost: 0.8, receiving_cost: 10, max_stock: 60, demand: {min: 0, max: 50}}
        """;

    private static readonly string[] Rolling = ["independent", "vmi", "consignment", "consignment-vmi", "negotiated", "centralized-rolling"];

    [Fact]
    public async Task Opening_stock_is_used_first_and_may_outlast_the_run()
    {
        var played = await Chain.Play(OneBuyer, AllPolicies, "buyers.B.opening_stock=30", "buyers.B.storage_cost=1", "buyers.B.receiving_cost=0", "vendor.opening_stock=70");
        Assert.Equal(20 + 50 + 40, played["independent"].Parties["B"]);
        Assert.Equal([0, 0, 0, 0], played.Plan("centralized", "V", "produced"));

        var glutted = await Chain.Play(OneBuyer, AllPolicies, "buyers.B.opening_stock=110");
        Assert.All(glutted.Results.Points[0].Policies, policy => Assert.Equal(9 * (100 + 80 + 50 + 10), policy.Total));
    }

    [Fact]
    public async Task What_a_forecast_leaves_short_comes_by_rush_at_the_price_worked_out_on_paper()
    {
        var played = await Chain.Play(OneBuyer, "known_periods=0", "buyers.B.forecast={bias: -0.2}", "buyers.B.shortage_cost=2");
        var result = played["independent"];

        Assert.Equal([2, 4, 6, 8], played.Plan("independent", "B", "rushed").Select(rushed => Math.Round(rushed, 9)));
        Assert.Equal(4 * (50 + 5) + 20 * 2, result.Breakdown["B"]["rush"], 6);
        Assert.Equal(4 * (100 + 7 + 3 + 11) + 20 * 1, result.Breakdown["V"]["rush"], 6);
        Assert.Equal(0.8, result.Indicators["B"]["fill_rate"], 6);
    }

    [Fact]
    public async Task Frozen_orders_stand_and_calm_the_plans()
    {
        string[] chasing = ["known_periods=1", "buyers.B.forecast={window: 1}"];
        var free = await Chain.Play(OneBuyer, chasing);
        var frozen = await Chain.Play(OneBuyer, [.. chasing, "frozen_periods=1"]);

        // The plans are 10 10 10 10, then 20 20 20, then 30 30, then 40.
        Assert.Equal([10, 20, 30, 40], free.Plan("independent", "B", "received"));
        Assert.Equal((30 + 20 + 10) / (45.0 + 50 + 35), free["independent"].Indicators["B"]["nervousness"], 6);
        Assert.Equal([10, 10, 20, 30], frozen.Plan("independent", "B", "received"));
        Assert.Equal([0, 10, 10, 10], frozen.Plan("independent", "B", "rushed"));
        Assert.True(frozen["independent"].Indicators["B"]["nervousness"] < free["independent"].Indicators["B"]["nervousness"]);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0, 0)]
    [InlineData(1, 1)]
    public async Task Demand_beyond_a_buyers_sight_changes_no_earlier_decision(int known, int frozen)
    {
        string[] sight = [AllPolicies, $"known_periods={known}", $"frozen_periods={frozen}"];
        var calm = await Chain.Play(TwoBuyers, sight);
        var surge = await Chain.Play(TwoBuyers, [.. sight, "buyers.A.demand=[20, 45, 30, 10, 140, 125, 130]"]);

        var undisturbed = 5 - known + frozen;
        static double[] Decisions(Played played, string policy, int periods) =>
            [.. played.Plan(policy, "V", "produced").Take(periods), .. played.Plan(policy, "A", "received").Take(periods)];
        Assert.All(Rolling, policy => Assert.Equal(Decisions(calm, policy, undisturbed), Decisions(surge, policy, undisturbed)));
        Assert.All(Rolling, policy => Assert.NotEqual(Decisions(calm, policy, 7), Decisions(surge, policy, 7)));
    }

    [Fact]
    public async Task The_loss_is_split_and_short_sight_is_the_loss_of_a_true_window()
    {
        string[] yardsticks = ["policies=[independent, centralized-rolling, centralized]", "horizon=2"];
        var sighted = await Chain.Play(TwoBuyers, yardsticks);
        var blind = await Chain.Play(TwoBuyers, [.. yardsticks, "known_periods=0", "buyers.*.forecast={error: 0.4}"]);
        var loss = blind["independent"].Loss!;

        Assert.Equal(sighted["centralized-rolling"].Total!.Value - sighted["centralized"].Total!.Value, loss.ShortSight.Mean, 1e-5);
        Assert.Equal(blind["centralized-rolling"].Total!.Value - sighted["centralized-rolling"].Total!.Value, loss.WrongForecasts.Mean, 1e-5);
        Assert.Equal(blind["independent"].Total!.Value - blind["centralized-rolling"].Total!.Value, loss.Independence.Mean, 1e-5);
        Assert.True(loss.ShortSight.Mean > 0 && loss.WrongForecasts.Mean > 0);
    }

    [Fact]
    public async Task The_rolling_yardstick_joins_the_default_policies_only_with_forecasts()
    {
        static IEnumerable<string> Names(Played played) => played.Results.Points[0].Policies.Select(policy => policy.Policy);
        Assert.DoesNotContain("centralized-rolling", Names(await Chain.Play(TwoBuyers)));
        Assert.Contains("centralized-rolling", Names(await Chain.Play(TwoBuyers, "known_periods=2")));
    }

    [Fact]
    public Task Delivery_order_changes_nothing_under_surprises() =>
        Chain.AssertDeliveryChangesNothing(Chain.Request(TwoBuyers, AllPolicies, "known_periods=1", "frozen_periods=1", "buyers.A.forecast={error: 0.3}"));
}
