using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Coordinator.SteadyDemand;

public class SteadyDemandTests
{
    private const string File = "examples/steady-demand.yaml";

    private static readonly string Example = Repository.Read(File);

    [Fact]
    public Task Shuffled_and_repeated_delivery_changes_no_number() => Chain.AssertDeliveryChangesNothing(Chain.Request(Example, "whole_shipments=true"));

    [Theory]
    [InlineData("independent", false, false)]
    [InlineData("vmi", true, false)]
    [InlineData("consignment", false, false)]
    [InlineData("consignment-vmi", true, true)]
    public Task The_vendor_learns_only_the_costs_that_it_decides_with(string policy, bool orderCost, bool capitalCost) => Confidences.AssertKnownOnlyBy(
        Example,
        [$"policies=[{policy}]"],
        ("buyers.Buyer.order_cost=20.7131", orderCost ? ["Buyer", "Vendor"] : ["Buyer"]),
        ("buyers.Buyer.capital_cost=0.97132", capitalCost ? ["Buyer", "Vendor"] : ["Buyer"]),
        ("buyers.Buyer.transport_cost=70.7133", ["Buyer"]),
        ("buyers.Buyer.receiving_cost=10.7134", ["Buyer"]),
        ("buyers.Buyer.storage_cost=0.67135", ["Buyer"]),
        ("vendor.production_rate=1600.7136", ["Vendor"]),
        ("vendor.setup_cost=400.7137", ["Vendor"]),
        ("vendor.release_cost=240.7138", ["Vendor"]),
        ("vendor.holding_cost=1.27139", ["Vendor"]));

    [Fact]
    public async Task The_mend_of_example_2_needs_no_baseline_in_the_run()
    {
        var vmi = (await Chain.Play(Example, "policies=[vmi]"))["vmi"];
        Assert.Equal(0.635, (double)vmi.Terms["transport_share"]!, 0.0005);
        Assert.Equal(100 * (701.4806 - 624.4998) / 13000, (double)vmi.Terms["discount_percent"]!, 1e-5);
        Assert.Contains("Neither loses if Vendor pays 63.5% of the transport cost.", vmi.Notes[0]);
    }

    [Theory]
    [InlineData(10, 70, "exceeds the whole cost")]
    [InlineData(0, 80, "no transport cost to share")]
    public async Task A_loss_that_transport_cannot_cover_is_said_so(int transport, int receiving, string words) => Assert.Contains(
        words, (await Chain.Play(Example, $"buyers.Buyer.transport_cost={transport}", $"buyers.Buyer.receiving_cost={receiving}"))["vmi"].Notes[0]);

    [Fact]
    public async Task An_efficient_vendor_may_beat_centralized()
    {
        var played = await Chain.Play(Example, "vendor.capital_cost_factor=0.2");
        Assert.True(played["consignment-vmi"].Efficiency > 1);
        Assert.Contains(played["centralized"].Notes, note => note.Contains("no bound"));
    }

    [Fact]
    public async Task Production_at_the_rate_of_demand_needs_no_setup()
    {
        var alone = (await Chain.Play(Example, "vendor.production_rate=1300", "whole_shipments=true"))["independent"];
        Assert.Null(alone.Terms["production_batch"]);
        Assert.Equal((2.4 + 0.8) * Math.Sqrt(1300 * 100 * 1.5 / 2), alone.Parties["Vendor"]!.Value, 1e-4);
    }

    [Fact]
    public async Task The_plan_gives_the_vendor_s_cost()
    {
        var played = await Chain.Play(Example);
        double Of(string party, string measure, string item = "") => played.Plan("consignment-vmi", party, measure, item).Single();
        var cost = 400 * Of("Vendor", "setups") + (240 + 20) * Of("Vendor", "shipments", "Buyer")
            + 1.2 * Of("Vendor", "mean_stock") + 0.9 * Of("Buyer", "mean_stock");
        Assert.Equal(1675.2051, cost, 1e-4);
    }

    [Theory]
    [InlineData("vendor.production_rate=1200", "production_rate: 1200 a year cannot meet")]
    [InlineData("vendor.setup_cost=-1", "setup_cost")]
    [InlineData("vendor.holding_cost=0", "holding_cost")]
    [InlineData("vendor.holding_cost=1e-300", "below the limit")]
    [InlineData("buyers.*.demand=0", "demand")]
    [InlineData("buyers.*.storage_cost=0", "stock on consignment is free")]
    [InlineData("buyers.*.storage_cost=0 buyers.*.capital_cost=0", "endless")]
    [InlineData("buyers.*.order_cost=0 buyers.*.transport_cost=0 buyers.*.receiving_cost=0", "size 0")]
    [InlineData("vendor.release_cost=0 vendor.order_cost_factor=0", "size 0")]
    public Task What_has_no_finite_answer_is_refused(string overrides, string words) => Refusal.AssertSays(File, overrides, words);
}
