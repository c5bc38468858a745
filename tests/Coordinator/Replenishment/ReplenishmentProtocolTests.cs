using SupplyChainAgents.Tests.Models.Replenishment;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Coordinator.Replenishment;

public class ReplenishmentProtocolTests
{
    private const string ThreeTiers = """
        version: 1
        model: replenishment
        periods: 16
        warm_up: 2
        products: [{name: X, pack: 3}, {name: Y}]
        vendor: {name: V, lead_time: 2, order_cost: 20, storage_cost: 0.2, shortage_cost: 3, opening_stock: 20}
        each_buyer: {lead_time: 1, order_cost: 9, delivery_cost: 15, truck_capacity: 50,
            storage_cost: 0.4, capital_cost: 0.2, shortage_cost: 6, forecast: {season: 4}}
        buyers:
          - {name: A, supplier: Depot, demand: {mean: 9, cv: 0.4}, fill_rate: 0.9}
          - {name: Depot}
          - {name: B, supplier: Depot, demand: {poisson: 4}, rule: {up_to: 60}, max_stock: {periods_of_demand: 5}}
          - {name: C, demand: {negative_binomial: 2, variance: 7}, min_stock: 2}
        """;

    [Fact]
    public Task Delivery_order_and_stored_state_change_nothing() => Chain.AssertDeliveryChangesNothing(Chain.Request(ThreeTiers, "replications=2"));

    [Fact]
    public async Task A_buyer_that_does_not_sign_tells_nothing_but_its_orders()
    {
        string[] set = ["buyers.Depot.signs=false", "buyers.B.signs=false"];
        await Chain.AssertDeliveryChangesNothing(Chain.Request(ThreeTiers, set));
        var told = (await Chain.Play(ThreeTiers, set)).Results.Disclosures.Where(disclosure => disclosure is { Party: "V", From: "Depot" } or { Party: "Depot", From: "B" });
        Assert.Equal(["AgreementDeclined", "PlaceOrder"], told.Select(disclosure => disclosure.Kind.Split('.')[1]).Distinct().Order());
    }

    [Fact]
    public async Task The_agents_do_what_the_parties_do_without_a_bus_and_the_plan_adds_up_to_it()
    {
        var played = await Chain.Play(ThreeTiers);
        var scenario = Replays.Read(ThreeTiers);
        Assert.All(Replays.Policies, policy => Assert.Equal(scenario.Play(policy).Total, played[policy].Total!.Value, 1e-5));

        double Counted(string party, string measure, params string[] items) =>
            items.Sum(item => played.Plan("independent", party, measure, item).Skip(2).Sum());
        var lost = Counted("A", "lost", "X", "Y") + Counted("B", "lost", "X", "Y");
        var depot = 9 * Counted("Depot", "orders", "") + 0.6 * Counted("Depot", "stock", "X", "Y") + 6 * lost + 15 * Counted("Depot", "trucks", "A", "B");
        Assert.Equal(depot, played["independent"].Parties["Depot"]!.Value, 1e-5);

        var cpfr = played["cpfr"];
        Assert.All(cpfr.GainsFrom!.Values, split => Assert.Equal(cpfr.Gains!.Values.Sum(), split.Values.Sum(gain => gain.Mean), 1e-4));
    }

    [Fact]
    public async Task Each_policy_tells_the_supplier_what_the_manual_says()
    {
        var told = (await Chain.Play(ThreeTiers)).Results.Disclosures.Where(disclosure => disclosure is { Party: "Depot", From: "A" })
            .GroupBy(disclosure => disclosure.Policy, disclosure => disclosure.Kind.Split('.')[1])
                .Select(policy => $"{policy.Key}: {string.Join(' ', policy)}");
        Assert.Equal(
            [
                "independent: PlaceOrder", "retuned: PlaceOrder", "shared-demand: DemandShared", "vmi: MandateGiven StockReported",
                "consignment: PlaceOrder", "consignment-vmi: MandateGiven StockReported", "cpfr: CostsShared ForecastShared",
            ],
            told);
    }

    [Theory]
    [InlineData("independent", "A", "A", "Depot")]
    [InlineData("vmi", "A", "A", "A Depot")]
    [InlineData("consignment-vmi", "A", "A Depot", "A Depot")]
    [InlineData("cpfr", "A Depot V", "A Depot V", "A Depot V")]
    public Task Costs_reach_only_those_whom_the_policy_tells(string policy, string shortage, string capital, string delivery) => Confidences.AssertKnownOnlyBy(
        ThreeTiers,
        [$"policies=[{policy}]"],
        ("buyers.A.shortage_cost=6.54321", shortage.Split(' ')),
        ("buyers.A.capital_cost=0.23456789", capital.Split(' ')),
        ("buyers.A.delivery_cost=15.97531", delivery.Split(' ')));

    [Fact]
    public async Task The_answer_says_what_needs_no_agreement()
    {
        var played = await Chain.Play(
            Replays.FourShops, "periods=200", "each_buyer.rule={up_to: 90}", "each_buyer.delivery_cost=60", "policies=[independent, retuned, cpfr]");
        var alone = played["independent"].Total - played["retuned"].Total;
        var added = played["retuned"].Total - played["cpfr"].Total;
        Assert.Contains($"Better rules alone (retuned) bring {alone:N2}, so the agreement itself adds {added:N2}.", played.Results.Points[0].Answer);
    }

    [Fact]
    public async Task A_cheaper_policy_that_misses_a_fill_rate_is_not_called_best()
    {
        var played = await Chain.Play(
            Replays.OneShop, "periods=400", "buyers.S.shortage_cost=0", "buyers.S.fill_rate=0.98", "buyers.S.max_stock=4", "policies=[independent, vmi]");
        Assert.True(played["vmi"].Total < played["independent"].Total);
        Assert.Equal("independent", played.Results.Points[0].Best);
        Assert.Contains("It misses the fill_rate target of S.", played["vmi"].Notes);
    }
}
