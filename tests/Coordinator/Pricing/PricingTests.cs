using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Coordinator.Pricing;

public class PricingTests
{
    private const string File = "examples/pricing.yaml";

    private static readonly string Example = Repository.Read(File);

    [Fact]
    public Task Shuffled_and_repeated_delivery_changes_no_number() =>
        Chain.AssertDeliveryChangesNothing(Chain.Request(Example, "transfer_price=negotiate", "samples=50", "replications=3"));

    [Theory]
    [InlineData("vmi", "5.2", false)]
    [InlineData("vmi", "negotiate", true)]
    [InlineData("cpfr", "5.2", true)]
    public Task The_market_is_disclosed_only_to_decide_together(string policy, string transferPrice, bool disclosed) => Confidences.AssertKnownOnlyBy(
        Example,
        [$"policies=[{policy}]", $"transfer_price={transferPrice}"],
        ("buyers.*.demand_intercept=1500.7131", disclosed ? ["Manufacturer", "Retailer"] : ["Retailer"]),
        ("buyers.*.demand_slope=50.7132", disclosed ? ["Manufacturer", "Retailer"] : ["Retailer"]),
        ("vendor.production_cost=1.07133", ["Manufacturer"]),
        ("vendor.setup_cost=40.7134", ["Manufacturer"]),
        ("vendor.holding_cost=0.37135", ["Manufacturer"]));

    [Theory]
    [InlineData("transfer_price=5.2")]
    [InlineData("negotiate=true")]
    public async Task Cpfr_keeps_the_shares_of_vmi_and_the_total_of_centralized(string price)
    {
        var played = await Chain.Play(Example, price, "buyers.*.slope_spread=0.9");
        double Share(string policy) => played[policy].Parties["Manufacturer"]!.Value / played[policy].Total!.Value;
        Assert.Equal(Share("vmi"), Share("cpfr"), 1e-8);
        Assert.Equal(played["centralized"].Total!.Value, played["cpfr"].Total!.Value, 1e-4);
    }

    [Fact]
    public async Task The_plan_gives_the_buyer_s_profit()
    {
        var played = await Chain.Play(Example, "buyers.*.order_cost=12");
        double Of(string measure) => played.Plan("cpfr", "Retailer", measure).Single();
        var split = played.Plan("cpfr", "Manufacturer", "split_paid").Single() - Of("split_paid");
        Assert.Equal(7843.9374, (Of("retail_price") - 5.2) * Of("sold") - 12 * Of("shipments") - 0.3 * Of("mean_stock") + split, 1e-3);
    }

    [Fact]
    public async Task Sample_averages_scatter_around_the_exact_expectation()
    {
        var exact = (await Chain.Play(Example, "policies=[vmi]"))["vmi"];
        var sampled = (await Chain.Play(Example, "policies=[vmi]", "samples=1000", "replications=20"))["vmi"];
        Assert.InRange(sampled.Ci95!.Value, 1, 30);
        Assert.Equal(exact.Total!.Value, sampled.Total!.Value, 2 * sampled.Ci95.Value);
    }

    [Fact]
    public async Task A_vendor_that_sells_at_a_loss_is_told_so() =>
        Assert.Contains("makes a loss", (await Chain.Play(Example, "transfer_price=1"))["vmi"].Notes.Single());

    [Theory]
    [InlineData("transfer_price=34", "transfer_price: nothing sells")]
    [InlineData("vendor.production_cost=34", "production_cost: nothing sells")]
    [InlineData("vendor.setup_cost=1e6 policies=[centralized]", "No retail price covers")]
    [InlineData("vendor.setup_cost=1e6 transfer_price=negotiate policies=[vmi]", "none can be negotiated")]
    [InlineData("vendor.production_cost=20", "vmi makes no profit")]
    [InlineData("vendor.setup_cost=0 buyers.*.order_cost=0", "size 0")]
    [InlineData("vendor.holding_cost=0 buyers.*.holding_cost=0", "endless")]
    [InlineData("buyers.*.slope_spread=1", "less than 1")]
    [InlineData("buyers.*.demand_slope=0", "demand_slope")]
    [InlineData("transfer_price=-1", "transfer_price")]
    public Task What_has_no_finite_answer_is_refused(string overrides, string words) => Refusal.AssertSays(File, overrides, words);
}
