using SupplyChainAgents.Contracts.ProductionDistribution;
using SupplyChainAgents.Models.Books;
using static SupplyChainAgents.Models.ProductionDistribution.Quantities;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>
/// Values the stock that is left, so that no policy gains by running it down or loses by keeping it. Each line is entered as its change in
/// every period, which also charges the counted periods for what a warm-up hands them.
/// </summary>
internal static class StockBooks
{
    private const string Line = "closing_stock";

    /// <summary>
    /// What a unit of the vendor's goods at a buyer is worth to the chain: its cost, or less where the buyer sells it or can replace it for
    /// less. Above that, a plan could show a gain by holding goods back from customers.
    /// </summary>
    public static double ChainValue(VendorData vendor, int product, BuyerProduct atBuyer) => Math.Min(vendor.UnitCostOf(product), MarketValue(atBuyer));

    public static double MarketValue(BuyerProduct product) => Math.Min(product.RetailPrice, product.SecondSourcePrice ?? double.PositiveInfinity);

    public static void Enter(Ledger ledger, DistributionScenario scenario, DistributionReport report)
    {
        var vendor = scenario.Vendor;
        var days = report.Vendor.Days;
        for (var i = 0; i < vendor.Products.Length; i++)
            ledger.Earn(vendor.Name, Line, Array.ConvertAll(days, day => day.Stock[i]).Rises().At(vendor.UnitCostOf(i)));

        foreach (var (b, buyer) in scenario.Buyers.Index())
        {
            var own = report.Buyers[b].Days;
            foreach (var (j, i) in scenario.CustomerOf(buyer).Products.Index())
            {
                var price = vendor.Products[i].Price;
                var fromVendor = Array.ConvertAll(own, day => day.Stock[j] - day.SecondStock[j]).Rises();
                var fromSecond = Array.ConvertAll(own, day => day.SecondStock[j]).Rises();
                var inTransit = Each(days.Length, t => days[t].Dispatches[b].Shipped[j] - own[t].Received[j]);
                // Goods that were under way at the start are opening stock too.
                inTransit[0] += buyer.Products[j].UnderWay?.Sum() ?? 0;
                ledger.Earn(buyer.Name, Line, fromVendor.At(price));
                ledger.Earn(buyer.Name, Line, fromSecond.At(buyer.Products[j].SecondSourcePrice ?? 0));
                ledger.Earn(vendor.Name, Line, inTransit.At(vendor.UnitCostOf(i)));
                ledger.Spend(vendor.Name, "unearned_margin", fromVendor.At(price - ChainValue(vendor, i, buyer.Products[j])));
            }
        }
    }
}
