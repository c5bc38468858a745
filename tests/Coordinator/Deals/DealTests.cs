using System.Text.Json;
using SupplyChainAgents.Coordinator.Deals;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Tests.Coordinator.ProductionDistribution;
using SupplyChainAgents.Tests.Models.Replenishment;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Coordinator.Deals;

public class DealTests
{
    /// <summary>Chips cost the sawmill 10 and sell for 6, so it makes none unasked. A unit of paper adds 30 to them.</summary>
    private const string Chips = """
        version: 1
        model: chip-supply
        periods: 4
        horizon: 1
        policies: [stability-contract]
        sawmills:
          - {name: S, capacity: 9, chip_quality: 1, chip_price: 6, wood_cost: 10, lumber_price: 0, lumber_demand: 0,
             lumber_holding_cost: 1, chip_holding_cost: 1, min_chip_share: 0}
        paper_mill: {name: P, paper_price: 50, production_cost: 20, paper_holding_cost: 2, chip_holding_cost: 1, min_chip_quality: 0.5, paper_demand: 5}
        """;

    private const string Lots = """
        version: 1
        model: lot-sizing
        periods: 6
        policies: [vmi]
        vendor: {name: V, setup_cost: 300, holding_cost: 3}
        buyers: [{name: B, order_cost: 10, storage_cost: 1, demand: [30, 20, 40, 10, 30, 20]}]
        """;

    [Fact]
    public async Task It_finds_the_limit_that_enumeration_finds()
    {
        var deal = await Find(Chain.Request(Lots));
        var everyLimit = await Chain.Play(Lots, "policies=[independent, vmi]", "sweep={buyers.B.max_stock: {from: 0, to: 150, step: 2}}");

        Assert.Equal(everyLimit.Results.Points.Max(point => point.Differences[0].Chain.Mean), deal.Agreements[0].Chain!.Mean, 6);
        Assert.True(deal.Agreements[0].Trials < 50);
    }

    [Fact]
    public async Task The_price_shares_the_gain_and_its_range_and_breaking_points_are_those_worked_out_on_paper()
    {
        var deal = await Find(Chain.Request(Chips));
        var price = Assert.Single(deal.Agreements[0].Payments);

        Assert.Equal(("stability-contract", 20 * 20), (deal.Deal, deal.Agreements[0].Chain!.Mean));
        Assert.Equal((20, 10, 30), (price.Amount, price.Least, price.Most));
        // At a price of 20, the mill's margin of 10 is gone with 20% less for its paper, and the sawmill's needs wood at twice the cost.
        Assert.Equal("paper_mill.paper_price", deal.Stress[0].Estimate);
        Assert.InRange(deal.Stress[0].Lower!.BreaksAt!.Value, -0.25, -0.1);
        Assert.Equal("P loses", deal.Stress[0].Lower!.How);
        var wood = deal.Stress.Single(found => found.Estimate == "sawmills.S.wood_cost").Higher!;
        Assert.Equal((20 * (20 - 15), null), (wood.LeastGain, wood.BreaksAt));
    }

    [Fact]
    public async Task A_user_can_fix_and_bound_terms_and_no_deal_is_an_answer()
    {
        var bounded = await Find(Chain.Request(Chips), "S.maximum=..3", "*.chip_price=12..14");
        Assert.Equal(3, bounded.Agreements[0].Terms.Single(term => term.Term == "maximum").Value);
        Assert.Equal(14, Assert.Single(bounded.Agreements[0].Payments).Amount);

        var unpaid = await Find(Chain.Request(Chips), "S.chip_price=6", "S.minimum=1..");
        Assert.Null(unpaid.Deal);
        Assert.StartsWith("No deal is worth making", unpaid.Answer);
    }

    [Fact]
    public async Task The_signed_scenario_runs_as_it_is_to_the_reported_gains_on_draws_that_the_search_never_met()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["stores.csv"], "name,order_cost,storage_cost,demand.mean,demand.cv\n007,10,1,25,0.4\n");
        File.WriteAllText(folder["setups.csv"], "setup\n300\n310\n290\n300\n305\n295\n");
        File.WriteAllText(folder["lots.yaml"], Lots[..Lots.IndexOf("buyers:", StringComparison.Ordinal)].Replace("300", "{file: setups.csv}") + "buyers: {file: stores.csv}\n");

        var searched = await Command.Run("deal", folder["lots.yaml"], "--replications", "6", "--trials", "6", "--json", "--out", folder["out"], "--data", folder["store"]);
        Assert.True(searched.Status == 0, searched.Error);
        var again = await Command.Run("run", folder["out/deal.yaml"], "--json", "--data", folder["store"]);

        var deal = JsonSerializer.Deserialize<DealResults>(searched.Output, RunResults.Json)!;
        var run = JsonSerializer.Deserialize<RunResults>(again.Output, RunResults.Json)!;
        Assert.Equal(deal.Agreements[0].Parties, run.Points[0].Differences[0].Parties);
        Assert.Equal("efficient", run.Points[0].Policies[1].Verdict);
        Assert.NotEqual(1, run.Seed);
        Assert.Contains("007", File.ReadAllText(folder["out/term-sheet.html"]));
        Assert.Equal(2, JsonElement.Parse((await Command.Run("runs", "--json", "--data", folder["store"])).Output).GetArrayLength());
    }

    [Fact]
    public async Task With_a_history_the_later_part_changes_the_report_but_not_the_terms()
    {
        static RunRequest Later(int demand) => Chain.Request(Lots, "periods=10", $"buyers.B.demand=[30, 20, 40, 10, 30, 20, {demand}, {demand}, {demand}, {demand}]");
        var (calm, busy) = ((await Find(Later(20))).Agreements[0], (await Find(Later(45))).Agreements[0]);

        Assert.Equal(calm.Terms, busy.Terms);
        Assert.Equal(calm.SearchGain, busy.SearchGain);
        Assert.NotEqual(calm.Chain, busy.Chain);
    }

    [Fact]
    public async Task Threads_delivery_order_and_a_cancel_change_nothing()
    {
        var request = Chain.Request(Chips, "paper_mill.paper_demand={mean: 5, cv: 0.4}", "replications=5") with { Deal = new() { Trials = 8 } };
        await using var chain = new Chain(threads: 4, chaosSeed: 3);
        var chaos = chain.Bus.Interceptor!;
        var stalled = new TaskCompletionSource();
        chain.Bus.Interceptor = (parcel, transmit) =>
            parcel.Job is { Attempt: 1 } job && job.Run.EndsWith("x3", StringComparison.Ordinal) ? Task.FromResult(stalled.TrySetResult()) : chaos(parcel, transmit);
        var run = await chain.Runs.Submit(request, default);
        await stalled.Task.WaitAsync(TimeSpan.FromMinutes(2));
        Assert.InRange((await chain.Runs.Cancel(run.Run, default)).PlaysDone, 1, run.Plays - 1);

        var resumed = await Read(chain, await chain.Runs.Resume(run.Run, default));

        static string Findings(DealResults deal) => JsonSerializer.Serialize(new { deal.Agreements, deal.Stress, deal.Answer });
        await using var calm = new Chain(threads: 1);
        Assert.Equal(Findings(await Read(calm, await calm.Runs.Submit(request, default))), Findings(resumed));
    }

    [Theory]
    [InlineData("steady-demand")]
    [InlineData("cyclic-delivery")]
    [InlineData("pricing")]
    public async Task In_a_steady_state_a_fee_leaves_every_party_better_off(string model)
    {
        var deal = await Find(Chain.Request(ModelFormat.Named(model, default).Starter));
        Assert.NotNull(deal.Deal);
        Assert.All(deal.Agreements[0].Parties.Values, gain => Assert.True(gain.Mean > 0));
    }

    [Fact]
    public async Task A_buyer_that_does_not_sign_orders_as_before_and_the_search_leaves_out_one_that_costs_too_much()
    {
        string[] twoShops =
        [
            "policies=[make-to-order, cpfr]", "vendor.production_lead_time=0",
            "buyers=[{name: Keen, order_cost: 9, products: &one [{name: P, retail_price: 50, holding_cost: 2, demand: 10}]},"
            + " {name: Dear, order_cost: 1, agreement_cost: {cpfr: 20}, products: *one}]",
        ];
        var partly = await Chain.Play(DistributionCases.OneProduct, [.. twoShops, "buyers.Dear.signs=false"]);
        Assert.Equal(new Dictionary<string, double> { ["Mill"] = 0, ["Keen"] = 5 * 9, ["Dear"] = 0 }, partly["cpfr"].Gains);

        var deal = await Find(Chain.Request(DistributionCases.OneProduct, twoShops));
        Assert.Equal([1, 0], deal.Agreements[0].Terms.Select(term => term.Value));
    }

    [Theory]
    [InlineData("S.minimun=3", "no such term")]
    [InlineData("S.minimum=lots", "not a number")]
    [InlineData("S.minimum=5..2", "swap")]
    [InlineData("S.minimum=-1", "only a fee")]
    public async Task A_wrong_term_is_refused_at_once(string term, string expected) =>
        Assert.Contains(expected, (await Assert.ThrowsAsync<InputException>(() => Find(Chain.Request(Chips), term))).Message);

    [Fact]
    public async Task A_band_is_agreed_only_where_it_does_better_than_none()
    {
        var starter = ModelFormat.Named("replenishment", default).Starter;
        string[] small = ["periods=40", "warm_up=10", "replications=4", "policies=[independent, vmi]"];

        var deal = await Find(Chain.Request(starter, small));
        var withoutBand = await Chain.Play(starter, small);

        Assert.True(deal.Agreements[0].SearchGain >= withoutBand.Results.Points[0].Differences[0].Chain.Mean - 1e-4);
    }

    [Fact]
    public async Task A_shop_whose_agreement_costs_more_than_it_saves_is_not_signed()
    {
        var deal = await Find(Chain.Request(Replays.FourShops, "periods=60", "warm_up=10", "replications=4", "policies=[vmi]",
            "each_buyer.order_cost=30", "each_buyer.delivery_cost=200", "buyers.C.agreement_cost={vmi: 500}"));

        Assert.Equal(["C"], deal.Agreements[0].Terms.Where(term => term is { Term: "signs", Value: 0 }).Select(term => term.Party));
        Assert.Equal("vmi", deal.Deal);
    }

    [Fact]
    public async Task A_sealed_party_or_an_experiment_is_refused()
    {
        var sealedOne = Chain.Request(Repository.Read("examples/sealed/scenario.yaml"));
        Assert.Contains("every party's data", (await Assert.ThrowsAsync<InputException>(() => Find(sealedOne))).Message);
        Assert.Contains("2 points", (await Assert.ThrowsAsync<InputException>(() => Find(Chain.Request(Chips, "sweep={horizon: [1, 2]}")))).Message);
    }

    private static async Task<DealResults> Find(RunRequest request, params string[] terms)
    {
        await using var chain = new Chain();
        return await Read(chain, await chain.Runs.Submit(request with { Deal = new() { Terms = terms } }, default));
    }

    private static async Task<DealResults> Read(Chain chain, RunInfo run)
    {
        run = await chain.Finish(run);
        Assert.True(run.Status == RunStatus.Done, run.Error);
        using var json = new MemoryStream();
        await chain.Runs.Export(run.Run, "results.json", json, default);
        return JsonSerializer.Deserialize<DealResults>(json.ToArray(), RunResults.Json)!;
    }
}
