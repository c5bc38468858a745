using SupplyChainAgents.Contracts.ProductionDistribution;
using SupplyChainAgents.Models.ProductionDistribution;
using SupplyChainAgents.Optimization;
using static SupplyChainAgents.Models.ProductionDistribution.Quantities;

namespace SupplyChainAgents.Tests.Models.ProductionDistribution;

internal static class RandomWindows
{
    /// <summary>A mill with other clients, orders, a reserve and shelves.</summary>
    public static (LinearModel Model, MillBlock Mill) Draw(int seed, int buyers, int periods, bool withRules)
    {
        var random = new Random(seed);
        double[] Series(double most) => Each(periods, _ => Math.Round(most * random.NextDouble(), 2));
        var vendor = new VendorData(
            "Mill", 0, seed % 2, new(8, 30), [new("M", Each(periods, _ => 22.0))], Each(2, f => new Family($"F{f}", 10, 1, 2, 1)),
            Each(4, i => new VendorProduct($"P{i}", i % 2, 30 + i, 0.3, random.Next(6), 1, Series(3), null)), new(2, null));
        var customer = new Customer("B", [0, 1, 2, 3]);
        var model = new LinearModel("window");
        Shelf[] Range() => Each(4, _ => new Shelf(NetDemand.Of(Series(1.2), random.Next(2), _ => 0), 45, 0.4) { ClosingValue = 9 });
        Outlet[] outlets =
        [
            new OtherClients(model, vendor, [.. vendor.Products.Select(product => product.OtherDemand)]),
            new OrderBook(model, vendor, customer, buyers, Each(4, _ => Series(0.5)), firm: 2),
            new MillReserve(model, vendor, Each(4, _ => new SafetyStock(random.Next(3), 0.5, 0.3)), periods, endsRun: false),
            .. Each(buyers, b => new SwitchedShelves(model, vendor, new Shelves(model, vendor, customer, b, Range()), withRules)),
        ];
        var mill = new MillBlock(model, vendor, new(0, periods), null, outlets, closingShare: 0.9);
        model.Minimize(mill.AvoidableCost);
        return (model, mill);
    }

    /// <summary>Shelves that say whether they wait for trucks as the test wishes, and so switch the rules on or off.</summary>
    private sealed class SwitchedShelves : Outlet
    {
        public SwitchedShelves(LinearModel model, VendorData vendor, Shelves shelves, bool waits)
            : base(model, vendor)
        {
            WaitsForTrucks = waits;
            Claims.AddRange(shelves.Claims);
            Costs.AddRange(shelves.Costs);
            Trucks.AddRange(shelves.Trucks);
            Loads.AddRange(shelves.Loads);
            foreach (var claim in Claims)
                Take(claim.Product, claim.Period, shelves.Taken(claim.Product, claim.Period));
        }

        public override bool WaitsForTrucks { get; }

        public override bool ShipsAhead => true;
    }
}
