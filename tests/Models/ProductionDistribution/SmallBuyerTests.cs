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
            var (plain, plainMill) = RandomWindows.Draw(seed, buyers: 2, periods: 6, withRules: false);
            var (tight, tightMill) = RandomWindows.Draw(seed, buyers: 2, periods: 6, withRules: true);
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
            var (model, mill) = RandomWindows.Draw(seed, buyers: 3, periods: 7, withRules: false);
            int[][] schedule = [Each(7, t => t / 2 % 2)];
            Solution Rounded(double? lossToDiveAt) => new PlanRounding(model, mill, new(() => LinearSolver.Solve(model), Shortfall: 0)) { LossToDiveAt = lossToDiveAt }.Complete(schedule);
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

    [Fact]
    public void A_speck_that_is_owed_costs_one_more_truck_and_not_the_schedule()
    {
        const int Periods = 4, Products = 16;
        double CostIfOwed(double speck)
        {
            var vendor = new VendorData(
                "Mill", 0, 0, new(22, 900), Each(2, m => new Machine($"M{m}", Each(Periods, _ => 24.0))), Each(4, f => new Family($"F{f}", 600, 0.09, 3, 1)),
                Each(Products, i => new VendorProduct($"P{i}", i % 4, 900, 0.45, 20, 1, Each(Periods, _ => 14.0), null)), new(2, null));
            var model = new LinearModel("window");
            Shelf[] Range(int b) => Each(Products, j =>
                new Shelf(NetDemand.Of(Each(Periods, _ => 0.25), b > 0 ? 0.25 : j > 0 ? 1 : 1 - speck, _ => 0), 900, 0.7) { Band = new(0.7, 0, null, 0.25) });
            Outlet[] outlets =
            [
                new OtherClients(model, vendor, [.. vendor.Products.Select(product => product.OtherDemand)]),
                .. Each(10, b => new Shelves(model, vendor, new("B", Each(Products, i => i)), b, Range(b))),
            ];
            var mill = new MillBlock(model, vendor, new(0, Periods), null, outlets, closingShare: 1);
            using var solver = new MillSolver(model, mill, new(0.01, 60), isOnShortBudget: true);
            var plan = solver.Solve(null);
            Assert.Equal(0, plan[Expr.Sum(outlets.SelectMany(outlet => outlet.Shortfalls))]);
            return plan[mill.AvoidableCost];
        }

        var without = CostIfOwed(0);

        Assert.Equal(without + 900, CostIfOwed(0.001), 0.01 * without);
    }
}
