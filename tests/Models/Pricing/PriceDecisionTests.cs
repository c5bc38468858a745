using SupplyChainAgents.Contracts.Pricing;
using SupplyChainAgents.Models.Pricing;

namespace SupplyChainAgents.Tests.Models.Pricing;

public class PriceDecisionTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 24)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Expected_demand_is_the_integral_over_the_slope(int seed)
    {
        var market = MadeUp(seed).Buyer.Market with { SampledSlopes = null };
        var curve = DemandCurve.Of(market);
        foreach (var price in Grid(0, 1.1 * curve.ChokePrice, 20))
        {
            var slopes = Grid(market.Slope * (1 - market.SlopeSpread), market.Slope * (1 + market.SlopeSpread), 5000);
            Assert.Equal(slopes.Average(slope => Math.Max(0, market.Intercept - slope * price)), curve.At(price), 0.005);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_price_on_a_fine_grid_earns_more(int seed)
    {
        var (vendor, buyer) = MadeUp(seed);
        var curve = DemandCurve.Of(buyer.Market);
        var transferPrice = vendor.ProductionCost + 4;
        var own = PriceDecisions.RetailPrice(curve, transferPrice);
        var joint = PriceDecisions.PlanJointly(vendor, buyer, transferPrice);
        var best = Profit(vendor, buyer, joint.RetailPrice, curve.At(joint.RetailPrice), joint.ShipmentSize);
        foreach (var price in Grid(0, curve.ChokePrice, 3000))
        {
            var demand = curve.At(price);
            Assert.True((price - transferPrice) * demand <= (own - transferPrice) * curve.At(own) + 1e-8);
            Assert.True(Grid(0, 2 * joint.ShipmentSize, 41).Max(size => Profit(vendor, buyer, price, demand, size)) <= best + 1e-8);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_transfer_price_on_a_fine_grid_gives_a_higher_product(int seed)
    {
        var (vendor, buyer) = MadeUp(seed);
        var curve = DemandCurve.Of(buyer.Market);
        double Product(double transferPrice)
        {
            var price = PriceDecisions.RetailPrice(curve, transferPrice);
            var demand = curve.At(price);
            return (price - transferPrice) * demand * Profit(vendor, buyer, transferPrice, demand, PriceDecisions.ShipmentSize(vendor, buyer.Costs, demand));
        }

        Assert.True(Grid(0, curve.ChokePrice, 3000).Max(Product) <= Product(PriceDecisions.Negotiate(vendor, buyer)) * (1 + 1e-9));
    }

    [Fact]
    public void Without_lot_costs_the_negotiated_price_is_a_quarter_of_the_way_to_the_choke_price() =>
        Assert.Equal(1 + 29.0 / 4, PriceDecisions.Negotiate(new("V", 1, 1e-12, 1e-12), new(new(1500, 50, 0, null), new(0, 0))), 1e-5);

    private static double Profit(VendorData vendor, MarketDisclosed buyer, double price, double demand, double size) =>
        (price - vendor.ProductionCost) * demand - (vendor.SetupCost + buyer.Costs.OrderCost) * demand / size
        - (vendor.HoldingCost + buyer.Costs.HoldingCost) * size / 2;

    private static IEnumerable<double> Grid(double from, double to, int count) =>
        Enumerable.Range(0, count).Select(step => from + (to - from) * (step + 0.5) / count);

    /// <summary>Spreads up to 0.95, so that demand is often cut off; every other one has a few samples, which gives several local optima.</summary>
    private static (VendorData Vendor, MarketDisclosed Buyer) MadeUp(int seed)
    {
        var random = new Random(seed);
        var spread = random.Next(20) * 0.05;
        double[]? slopes = seed % 2 == 0
            ? null
            : [.. Enumerable.Range(0, random.Next(1, 9)).Select(_ => 50 * (1 + spread * (2 * random.NextDouble() - 1))).Order()];
        return (new("V", random.Next(8), random.Next(10, 200), random.NextDouble()),
            new(new(1500, 50, spread, slopes), new(random.Next(50), random.NextDouble())));
    }
}
