using SupplyChainAgents.Contracts.ProductionDistribution;
using SupplyChainAgents.Optimization;
using static SupplyChainAgents.Models.ProductionDistribution.Quantities;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>One decision maker with all periods, true demand and the second source: the parties' blocks, joined.</summary>
public static class CentralPlanner
{
    public static DistributionReport Plan(DistributionScenario scenario, SolveLimits limits)
    {
        var vendor = scenario.Foreseen().Vendor;
        var periods = scenario.Calendar.Periods;
        var model = new LinearModel("The centralized plan");
        var customers = Array.ConvertAll(scenario.Buyers, scenario.CustomerOf);
        Shelf[] ShelvesOf(int b) => [.. scenario.Buyers[b].Products.Zip(customers[b].Products, (product, i) => ShelfOf(scenario, i, product))];
        Shelves[] shelves = [.. scenario.Buyers.Select((buyer, b) => new Shelves(model, vendor, customers[b], b, ShelvesOf(b), buyer))];
        var others = new OtherClients(model, vendor, [.. vendor.Products.Select(product => product.OtherDemand)]);
        var mill = new MillBlock(model, vendor, new(0, periods), null, [others, .. shelves], closingShare: scenario.ValuesClosingStock ? 1 : 0);
        using var solver = new MillSolver(model, mill, limits);
        var plan = solver.Solve(null);

        var days = new VendorDay[periods];
        for (var t = 0; t < periods; t++)
            days[t] = plan.Day(t, t == 0 ? mill.Opening : days[t - 1].Stock, customers);

        BuyerReport Follow(BuyerData buyer, int b)
        {
            var past = new List<BuyerDay>();
            for (var t = 0; t < periods; t++)
            {
                var received = Each(buyer.Products.Length, j => vendor.Arriving(customers[b], b, j, days, t));
                past.Add(BuyerDesk.Trade(buyer, past, received, Each(buyer.Products.Length, j => plan[shelves[b].Bought(j, t)])));
            }
            return new([.. past]);
        }
        return new(new(days, plan.Doubt), [.. scenario.Buyers.Select(Follow)]);
    }

    private static Shelf ShelfOf(DistributionScenario scenario, int i, BuyerProduct product) =>
        new(NetDemand.Of(product.Demand, product.OpeningStock, product.UnderWayAtStart), product.RetailPrice, product.HoldingCost)
        {
            SecondSourcePrice = product.SecondSourcePrice,
            ClosingValue = scenario.ValuesClosingStock ? StockBooks.ChainValue(scenario.Vendor, i, product) : 0,
        };
}
