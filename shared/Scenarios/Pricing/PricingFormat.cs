using SupplyChainAgents.Contracts.Pricing;
using SupplyChainAgents.Models;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Models.Pricing;
using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Pricing;

internal sealed class PricingFormat : ModelFormat
{
    private const int MostSamples = 100_000;

    // With a spread of 1 the slope may be 0, and then no price is too high.
    private static readonly Allowed Spread = new(0, 1, "0 or more, and less than 1", ExcludesMost: true);

    public override string Name => "pricing";

    public override string Summary => "demand that falls with the price: VMI against joint planning";

    public override Goal Goal => Goal.Profit;

    public override IReadOnlyList<string> PolicyNames { get; } = [PricingPolicies.Vmi, PricingPolicies.Cpfr, Policies.Centralized];

    internal override object Read(Section root)
    {
        var vendorKeys = root.Child("vendor");
        var vendor = new VendorData(vendorKeys.PartyName(), vendorKeys.Cost("production_cost"), vendorKeys.Cost("setup_cost"), vendorKeys.Cost("holding_cost"));
        var samples = root.OptionalWhole("samples", 1, MostSamples);
        var (_, buyer) = root.OnlyBuyer(keys => ReadBuyer(keys, samples), "run each as a scenario of its own");
        var scenario = new PricingScenario(vendor, buyer, ReadTransferPrice(root));
        if (root.IsSound)
            RequireTrade(scenario, root, vendorKeys);
        return scenario;
    }

    private static double? ReadTransferPrice(Section root)
    {
        var negotiate = root.Flag("negotiate", false);
        var named = root.Word("transfer_price", "negotiate") is not null;
        double? given = named ? null : root.Cost("transfer_price", negotiate ? 0 : null);
        return negotiate ? null : given;
    }

    private static BuyerData ReadBuyer(Section buyer, int? samples)
    {
        var name = buyer.PartyName();
        var market = new Market(
            buyer.Amount("demand_intercept", Allowed.Positive), buyer.Amount("demand_slope", Allowed.Positive), buyer.Number("slope_spread", Spread), null);
        if ((buyer.OptionalWhole("samples", 1, MostSamples) ?? samples) is { } count)
        {
            var random = RandomStream.For(buyer, "demand_slope");
            market = market with
            {
                SampledSlopes = [.. Enumerable.Range(0, count).Select(_ => market.Slope * (1 + market.SlopeSpread * (2 * random.Uniform() - 1))).Order()],
            };
        }
        return new(name, market, new(buyer.Cost("order_cost"), buyer.Cost("holding_cost")));
    }

    private static void RequireTrade(PricingScenario scenario, Section root, Section vendorKeys)
    {
        var (vendor, buyer) = (scenario.Vendor, scenario.Buyer);
        // Without the samples, so that every replication gets the same answer here.
        var choke = DemandCurve.Of(buyer.Market with { SampledSlopes = null }).ChokePrice;
        var nothingSells = $"nothing sells at a price of {choke:G6} or more, given demand_intercept and demand_slope; it must be less than that";
        if (scenario.TransferPrice >= choke)
            root.Error("transfer_price", nothingSells);
        if (vendor.ProductionCost >= choke)
            vendorKeys.Error("production_cost", nothingSells);
        if (vendor.SetupCost + buyer.Costs.OrderCost == 0)
            vendorKeys.Error("setup_cost", "with the buyer's order_cost also 0, the best shipment is of size 0; make one of them more than 0");
        if (vendor.HoldingCost + buyer.Costs.HoldingCost == 0)
            vendorKeys.Error("holding_cost", "with the buyer's holding_cost also 0, the best shipment is endless; make one of them more than 0");
    }
}
