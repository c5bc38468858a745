using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.RegularExpressions;
using SupplyChainAgents.Hosting;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Coordinator.LotSizing;

public class LotSizingTests
{
    private const string AllPolicies = "policies=[independent, vmi, consignment, consignment-vmi, negotiated, centralized]";

    private static readonly string ThreeBuyers = Repository.Read("examples/lot-sizing.yaml");
    private static readonly string Small = LotInstances.LikeTheThesis(buyers: 2, seed: 1, periods: 6);

    // The expected values come from a separate formulation solved with HiGHS.
    [Fact]
    public async Task Three_buyers_cost_what_another_solver_finds_and_the_plan_shows_it()
    {
        var played = await Chain.Play(Chain.Request(ThreeBuyers) with { Gap = 0, TimeLimit = 600 });

        Assert.Equal([8130.9, 634.03, 414.15, 344.16], played["independent"].Parties.Values.Select(cost => Math.Round(cost!.Value, 2)));
        Assert.Equal(5453.36, played["vmi"].Parties["V"]!.Value, 0.01);
        Assert.Equal(6814.42, played["consignment-vmi"].Parties["V"]!.Value, 0.01);
        Assert.Equal(8456.39, played["centralized"].Total!.Value, 0.01);
        Assert.Equal("inefficient", played["vmi"].Verdict);
        foreach (var (policy, perDelivery, perUnit) in new[] { ("independent", 56.67, 0.8), ("vmi", 28.76, 0.8), ("consignment", 56.67, 0.29), ("consignment-vmi", 28.76, 0.29) })
        {
            var cost = perDelivery * played.Plan(policy, "B1", "received").Count(quantity => quantity > 0) + perUnit * played.Plan(policy, "B1", "stock").Sum();
            Assert.Equal(cost, played[policy].Parties["B1"]!.Value, 1e-5);
        }
    }

    [Fact]
    public async Task In_random_scenarios_no_buyer_with_its_own_limit_pays_more_than_alone()
    {
        var random = new Random(21);
        await using var chain = new Chain();
        for (var trial = 0; trial < 40; trial++)
        {
            var method = (string[])["exact", "exact", "p-r-t", "p-rt", "pr-t", "prt", "lagrangian"];
            var (scenario, rolls) = (LotInstances.Awkward(random), trial % 3 == 2);
            string[] set = [AllPolicies, $"method={method[trial % 7]}", $"horizon={(rolls ? random.Next(1, 4) : 99)}"];
            var run = await chain.Finish(await chain.Runs.Submit(Chain.Request(scenario, set), default));
            Assert.True(run.Error is null, $"{run.Error}\n{string.Join(' ', set)}\n{scenario}");
            var played = await chain.Results(run);

            Assert.All(played.Results.Points[0].Policies, policy => Assert.True(policy.Total >= (double)played["centralized"].Terms["chain_bound"]! - 1e-4, scenario));
            if (rolls)
                continue;
            foreach (var policy in (string[])["vmi", "consignment-vmi", "consignment"])
                Assert.True(played[policy].Gains!.Where(gain => gain.Key != "V").All(gain => gain.Value >= -1e-5), $"{policy} {scenario}");
            Assert.True(played["negotiated"].Gains!.Values.All(gain => gain >= -1e-5), scenario);
        }
    }

    [Fact]
    public async Task No_method_beats_the_exact_one_and_each_says_what_it_proves()
    {
        var request = Chain.Request(Small, "buyers.*.max_stock=150", "policies=[vmi, consignment-vmi]", "sweep={method: [exact, prt, pr-t, p-rt, p-r-t, lagrangian]}");
        var played = await Chain.Play(request with { Gap = 0 });
        double Cost(string policy, int point) => played[policy, point].Parties["V"]!.Value;

        Assert.All(Enumerable.Range(1, 4), point => Assert.True(Cost("vmi", point) >= Cost("vmi", 0) - 1e-4 && played["vmi", point].Terms["vendor_bound"] is null));
        Assert.All(Enumerable.Range(2, 3), point => Assert.True(Cost("vmi", point) >= Cost("vmi", 1) - 1e-4));
        Assert.True(Cost("vmi", 4) > Cost("vmi", 0) + 1);
        Assert.InRange(Cost("consignment-vmi", 0), (double)played["consignment-vmi", 5].Terms["vendor_bound"]! - 1e-4, Cost("consignment-vmi", 5) + 1e-4);
        Assert.Equal(Cost("vmi", 0), (double)played["vmi", 0].Terms["vendor_bound"]!, 1e-3);
    }

    [Fact]
    public async Task A_solve_that_runs_out_of_time_gives_its_plan_and_an_honest_gap()
    {
        var request = Chain.Request(LotInstances.LikeTheThesis(20, seed: 3, maxStock: 250), "policies=[vmi]");
        var (hurried, patient) = ((await Chain.Play(request with { TimeLimit = 1e-4 }))["vmi"], (await Chain.Play(request with { Gap = 0.02 }))["vmi"]);

        Assert.True(hurried.StoppedByClock && !patient.StoppedByClock && hurried.Gap > patient.Gap);
        Assert.True((double)hurried.Terms["vendor_bound"]! <= patient.Parties["V"]);
    }

    [Theory]
    [InlineData("horizon=6")]
    [InlineData("horizon=4")]
    public Task Shuffled_and_repeated_delivery_changes_no_number(string horizon) =>
        Chain.AssertDeliveryChangesNothing(Chain.Request(Small, AllPolicies, horizon, "max_rounds=4") with { Gap = 0.01 });

    [Fact]
    public async Task On_a_rolling_window_later_demand_changes_no_delivery()
    {
        Task<Played> With(int last) => Chain.Play(Small, "horizon=3", "policies=[independent, vmi]", $"buyers.B1.demand=[90, 20, 60, 40, 70, {last}]");
        var (low, high) = (await With(1), await With(900));
        foreach (var policy in (string[])["independent", "vmi"])
            Assert.Equal(low.Plan(policy, "V", "produced")[..3], high.Plan(policy, "V", "produced")[..3]);
    }

    [Fact]
    public async Task The_vendor_never_receives_a_storage_or_receiving_cost_and_no_buyer_anything_of_another_party_s()
    {
        var received = new ConcurrentBag<(string Party, string Json)>();
        await using var chain = new Chain();
        chain.Bus.Interceptor = (parcel, transmit) =>
        {
            received.Add((parcel.To.Party, JsonSerializer.Serialize(parcel, Wire.Json)));
            return transmit(parcel);
        };
        await chain.Run(Chain.Request(
            Small, "buyers.B1.storage_cost=0.71301", "buyers.B1.receiving_cost=17.71302", "buyers.B1.order_cost=27.71303", "vendor.setup_cost=300.71304"));

        string[] Knowers(string number) => [.. received.Where(parcel => parcel.Json.Contains(number)).Select(parcel => parcel.Party).Except(["coordinator"]).Order()];
        Assert.Equal([["B1"], ["B1"], ["B1", "V"], ["V"]], ((string[])["0.71301", "17.71302", "27.71303", "300.71304"]).Select(Knowers));
    }

    [Fact]
    public async Task A_negotiation_comes_within_a_hundredth_of_the_optimum_on_prices_and_quotes_alone()
    {
        var played = await Chain.Play(Chain.Request(ThreeBuyers, "policies=[negotiated]"));
        var negotiated = played["negotiated"];

        Assert.InRange(negotiated.Total!.Value, 8456.38, 8456.39 * 1.01);
        Assert.True(negotiated.Total.Value * (1 - negotiated.Gap) <= 8456.39);
        Assert.Equal("efficient", negotiated.Verdict);
        var between = played.Messages.Where(message => message.GetProperty("from").GetString() != "coordinator" && message.GetProperty("to").GetString() != "coordinator");
        Assert.Equal(
            ["charge", "cost", "from", "managed", "near", "per_unit", "period", "price_lists", "quantities", "quotes", "rates", "round"],
            between.SelectMany(message => Regex.Matches(message.GetProperty("body").GetRawText(), "\"(\\w+)\":")).Select(field => field.Groups[1].Value).Distinct().Order());
    }

    [Theory]
    [InlineData("max_rounds=0")]
    [InlineData("buyers.*.quotes=false")]
    public async Task Without_rounds_or_quotes_the_orders_stand(string set)
    {
        var played = await Chain.Play(Small, "policies=[negotiated]", set);
        Assert.Equal(played["independent"].Total, played["negotiated"].Total);
    }
}
