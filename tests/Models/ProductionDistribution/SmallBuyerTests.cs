using SupplyChainAgents.Contracts.ProductionDistribution;
using SupplyChainAgents.Models.ProductionDistribution;
using SupplyChainAgents.Optimization;
using static SupplyChainAgents.Models.ProductionDistribution.Quantities;

namespace SupplyChainAgents.Tests.Models.ProductionDistribution;

/// <summary>Buyers who take days to fill a truck.</summary>
public class SmallBuyerTests
{
    [Fact]
    public void The_rules_on_the_mill_s_own_stock_raise_the_linear_bound_and_cut_off_no_plan()
    {
        var raised = 0;
        for (var seed = 0; seed < 30; seed++)
        {
            var (plain, plainMill) = Window(seed, buyers: 2, periods: 6, withRules: false);
            var (tight, tightMill) = Window(seed, buyers: 2, periods: 6, withRules: true);
            raised += LinearSolver.Solve(tight).Objective > LinearSolver.Solve(plain).Objective + 1e-3 ? 1 : 0;

            var random = new Random(seed);
            var schedule = Each(1, _ => Each(6, _ => random.Next(2)));
            plainMill.Machines.Fix(plain, schedule);
            tightMill.Machines.Fix(tight, schedule);
            Assert.Equal(LinearSolver.Solve(plain).Objective, LinearSolver.Solve(tight).Objective, 1e-5);
        }
        Assert.InRange(raised, 5, 30);
    }

    [Fact]
    public void Rounding_period_by_period_comes_closer_to_the_best_whole_trucks_than_rounding_at_one_go()
    {
        double atOneGo = 0, dived = 0;
        for (var seed = 0; seed < 12; seed++)
        {
            var (model, mill) = Window(seed, buyers: 3, periods: 7, withRules: false);
            int[][] schedule = [Each(7, t => t / 2 % 2)];
            Solution Rounded(double? lossToDiveAt) => new PlanRounding(model, mill, () => LinearSolver.Solve(model)) { LossToDiveAt = lossToDiveAt }.Complete(schedule);
            var (rough, fine) = (Rounded(null), Rounded(0.001));
            mill.Machines.Fix(model, schedule);
            var best = IntegerSolver.Solve(model, new(0, 60)).Objective;

            Assert.All(mill.Outlets.SelectMany(outlet => outlet.Trucks), trucks => Assert.Equal(Math.Round(fine[trucks]), fine[trucks], 1e-6));
            Assert.InRange(fine.Objective, best - 1e-4, rough.Objective);
            atOneGo += rough.Objective - best;
            dived += fine.Objective - best;
        }
        Assert.InRange(dived, 0, atOneGo / 2);
    }

    /// <summary>A mill with other clients, orders, a reserve and shelves.</summary>
    private static (LinearModel Model, MillBlock Mill) Window(int seed, int buyers, int periods, bool withRules)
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
            foreach (var claim in Claims)
                Take(claim.Product, claim.Period, shelves.Taken(claim.Product, claim.Period));
        }

        public override bool WaitsForTrucks { get; }

        public override bool ShipsAhead => true;
    }
}
