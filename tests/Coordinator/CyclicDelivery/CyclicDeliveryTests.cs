using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Coordinator.CyclicDelivery;

public class CyclicDeliveryTests
{
    private const string File = "examples/cyclic-delivery.yaml", Agreement = "consignment-vmi";

    private static readonly string Example = Repository.Read(File);

    [Theory]
    [InlineData("general-integer")]
    [InlineData("equal-shipments")]
    public Task Shuffled_and_repeated_delivery_changes_no_number(string schedule) =>
        Chain.AssertDeliveryChangesNothing(Chain.Request(Example, $"schedule={schedule}"));

    [Fact]
    public Task The_vendor_learns_only_the_shifted_costs_and_no_buyer_learns_of_another() => Confidences.AssertKnownOnlyBy(
        Example,
        [],
        ("buyers.B2.demand=300.7131", ["B2", "Vendor"]),
        ("buyers.B2.order_cost=90.7132", ["B2", "Vendor"]),
        ("buyers.B2.capital_cost=2.57133", ["B2", "Vendor"]),
        ("buyers.B2.receiving_cost=15.7134", ["B2"]),
        ("buyers.B2.storage_cost=1.57135", ["B2"]),
        ("vendor.production_rate=6000.7136", ["Vendor"]),
        ("vendor.setup_cost=60.7137", ["Vendor"]),
        ("vendor.holding_cost=4.07138", ["Vendor"]));

    [Fact]
    public async Task The_plan_gives_the_vendor_s_cost()
    {
        var played = await Chain.Play(Example);
        var years = played.Plan(Agreement, "Vendor", "period_length").Sum();
        var cost = 60 * played.Plan(Agreement, "Vendor", "setups").Sum() / years;
        foreach (var (buyer, demand, orderCost) in new[] { ("B1", 2400, 20), ("B2", 300, 90), ("B3", 60, 140), ("B4", 900, 45) })
        {
            double[] Of(string measure) => played.Plan(Agreement, "Vendor", measure, buyer);
            Assert.Equal(demand, Of("shipped").Sum() / years, 1e-6);
            cost += (5 + orderCost) * Of("shipments").Sum() / years + 4 * Of("mean_stock").Single()
                + 2.5 * played.Plan(Agreement, buyer, "mean_stock").Single();
        }
        Assert.Equal(2457.2967, cost, 1e-4);
    }

    [Fact]
    public async Task The_thesis_s_schedule_is_reported_with_the_smaller_multipliers()
    {
        // The thesis prints a period of 0.22 with multipliers 2 and 2.
        var terms = (await Chain.Play(Repository.Read("examples/studies/wulandari-data-sets.yaml")))[Agreement].Terms;
        Assert.Equal(0.44, (double)terms["basic_period"]!);
        Assert.Equal("""{"B1":1,"B2":1}""", terms["multipliers"]!.ToJsonString());
    }

    [Fact]
    public async Task A_plant_at_full_load_serves_everybody_in_every_period()
    {
        var central = (await Chain.Play(Example, "vendor.production_rate=3660", "vendor.setup_time=0"))["centralized"];
        Assert.Equal(1, (int)central.Terms["periods_in_cycle"]!);
        Assert.Equal(2 * Math.Sqrt(435 * (2 * 3660 + 2 * (2400 * 2400 + 300 * 300 + 60 * 60 + 900 * 900) / 3660.0)), central.Total!.Value, 1e-4);
    }

    [Theory]
    [InlineData("vendor.production_rate=3000", "production_rate: 3000 a year cannot meet")]
    [InlineData("vendor.production_rate=3660", "leave time for setups")]
    [InlineData("basic_period.from=0.01 basic_period.to=0.05 basic_period.step=0.01", "must reach 0.05128")]
    [InlineData("basic_period.from=0.5 basic_period.to=0.1 basic_period.step=0.01", "below from")]
    [InlineData("vendor.holding_cost=0 buyers.*.capital_cost=0", "endless")]
    [InlineData("vendor.setup_cost=0 vendor.setup_time=0 vendor.release_cost=0 buyers.*.order_cost=0", "best period is 0")]
    [InlineData("schedule=equal-shipments vendor.release_cost=0 buyers.*.order_cost=0", "endless")]
    [InlineData("schedule=equal-shipments buyers.*.capital_cost=0", "endless")]
    [InlineData("schedule=general-integer max_multiplier=13", "at most 12")]
    [InlineData("buyers.B1.order_cost=-1", "order_cost")]
    public Task What_has_no_finite_answer_is_refused(string overrides, string words) => Refusal.AssertSays(File, overrides, words);
}
