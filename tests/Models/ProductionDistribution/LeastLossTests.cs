using SupplyChainAgents.Contracts.ProductionDistribution;
using SupplyChainAgents.Models;
using SupplyChainAgents.Models.ProductionDistribution;
using SupplyChainAgents.Models.ProductionDistribution.Overload;
using SupplyChainAgents.Optimization;
using static SupplyChainAgents.Models.ProductionDistribution.Quantities;

namespace SupplyChainAgents.Tests.Models.ProductionDistribution;

public class LeastLossTests
{
    private const int Periods = 5, Families = 3;

    private static readonly string QuickProof = $"separating/maxroundsroot = 0\nseparating/maxrounds = 0\npresolving/maxrestarts = 0\n{ScipSettings.NoCostlyHeuristics}";

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_bound_is_never_above_the_integer_program_s_least_loss_and_close_to_it()
    {
        var bounds = new List<(double Bound, double Least, double Found)>();
        for (var seed = 0; seed < 24; seed++)
        {
            var (model, mill) = Overloaded(seed, safetyStock: seed % 2 * 3, endsRun: seed % 4 == 3);
            model.Minimize(Expr.Sum(mill.AllClaims, claim => mill.MarginOf(claim) * claim.Excused));
            var least = IntegerSolver.Solve(model, new(0, 60), settings: QuickProof).Objective;
            var search = new LeastLoss(mill, shortfall: 0);
            var start = Each(mill.Machines.Capacity.Length, _ => new int[Periods]);

            var (bound, schedule) = search.Solve(start, tolerance: 1e-6, default).Value;

            Assert.True(bound <= least + 1e-4, $"seed {seed}: {bound} above {least}");
            mill.Machines.Fix(model, schedule ?? start);
            // Missing safety stock is counted for one period only, so with it the bound is valid but not close.
            if (seed % 2 == 0)
                bounds.Add((bound, least, LinearSolver.Solve(model).Objective));
        }
        // Margins differ sevenfold here, and the two layers of a loss catch only part of that.
        Assert.InRange(bounds.Sum(mill => mill.Bound) / bounds.Sum(mill => mill.Least), 0.85, 1);
        Assert.InRange(bounds.Sum(mill => mill.Found) / bounds.Sum(mill => mill.Least), 1 - 1e-9, 1.05);
    }

    [Fact]
    public void With_one_machine_the_bound_is_the_least_loss_of_all_schedules()
    {
        int[][][] schedules = Each((int)Math.Pow(Families, Periods), number => (int[][])[Each(Periods, t => number / (int)Math.Pow(Families, t) % Families)]);
        for (var seed = 0; seed < 200; seed++)
        {
            var mill = WithCheapSalesLast(seed);
            var curves = Each(Families, f => new LossCurve(mill, f, shortfall: 0));
            double LossOf(int[][] schedule) => curves.Select((curve, f) =>
                curve.Along(Each(Periods, t => schedule[0][t] == f ? mill.Machines.HoursOf(schedule, 0, t) : 0), 1 / mill.Vendor.Families[f].UnitHours())).Sum();
            var least = schedules.Min(LossOf);

            var bound = new LeastLoss(mill, shortfall: 0).Solve(schedules[0], tolerance: 1e-6, default).Value.Bound;

            Assert.True(Math.Abs(bound - least) < 1e-4, $"seed {seed}: {bound} against {least}");
        }
    }

    /// <summary>Safety stock is missing for a period and wanted again, which the families' rules must allow for.</summary>
    [Fact]
    public void The_families_rules_leave_every_plan_that_the_products_rules_allow()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var (model, mill) = Overloaded(seed, safetyStock: 4);
            var random = new Random(seed);
            var schedule = Each(mill.Machines.Capacity.Length, _ => Each(Periods, _ => random.Next(Families)));
            mill.Machines.Fix(model, schedule);
            model.Minimize(mill.AvoidableCost);

            var plain = new LinearModel("products alone");
            var outlets = OutletsOf(plain, mill.Vendor, safetyStock: 4);
            var costs = outlets.SelectMany(outlet => outlet.Costs).ToList();
            var made = Each(mill.Vendor.Products.Length, _ => plain.PerPeriod("made", Periods));
            foreach (var (i, product) in mill.Vendor.Products.Index())
            {
                var stock = plain.PerPeriod("stock", Periods);
                for (var t = 0; t < Periods; t++)
                    plain.Require("flow", (t == 0 ? (Expr)product.OpeningStock : stock[t - 1]) + made[i][t] == Expr.Sum(outlets, outlet => outlet.Taken(i, t)) + stock[t]);
                costs.Add(mill.Vendor.UnitCostOf(i) * Expr.Sum(made[i]) + product.HoldingCost * Expr.Sum(stock));
            }
            foreach (var (f, t) in Enumerable.Range(0, Families).SelectMany(f => Enumerable.Range(0, Periods).Select(t => (f, t))))
            {
                var hours = Enumerable.Range(0, schedule.Length).Where(m => schedule[m][t] == f).Sum(m => mill.Machines.HoursOf(schedule, m, t));
                plain.Require("hours", mill.Vendor.Families[f].UnitHours() * (made[f][t] + made[f + Families][t]) <= hours);
            }
            plain.Minimize(Expr.Sum(costs));
            var unavoidable = mill.Vendor.Products.Select((product, i) =>
                mill.Vendor.UnitCostOf(i) * Math.Max(0, product.OtherDemand.Sum() + 4 - product.OpeningStock)).Sum();

            Assert.Equal(LinearSolver.Solve(plain).Objective - unavoidable, LinearSolver.Solve(model).Objective, 1e-5);
        }
    }

    private static (LinearModel Model, MillBlock Mill) Overloaded(int seed, double safetyStock, bool endsRun = false)
    {
        var random = new Random(seed);
        double Between(double least, double most) => Math.Round(least + (most - least) * random.NextDouble(), 2);
        var vendor = new VendorData(
            "Mill", 0, 0, new(10, 0),
            Each(2, m => new Machine($"M{m}", Each(Periods, _ => seed % 3 == 0 ? Between(6, 12) : 9))),
            Each(Families, f => new Family($"F{f}", 10, Between(0.7, 1.2), Between(1, 4), 0.9)),
            Each(2 * Families, i => new VendorProduct($"P{i}", i % Families, Between(14, 40), 0.1, Between(0, 9), 1, Each(Periods, _ => Between(0, 7)), null)),
            new(2, null));
        var model = new LinearModel("overloaded");
        return (model, new(model, vendor, new Window(0, Periods), null, OutletsOf(model, vendor, safetyStock, endsRun), closingShare: 0));
    }

    /// <summary>A family that is short early and late then loses more than it does in any one period.</summary>
    private static MillBlock WithCheapSalesLast(int seed)
    {
        var random = new Random(seed);
        VendorProduct Product(int i, bool isDear) => new(
            $"P{i}", i % Families, isDear ? random.Next(30, 60) : random.Next(12, 20), 0.1, 0, 1, Each(Periods, t => isDear == t < 2 ? random.Next(7) : 0.0), null);
        var vendor = new VendorData(
            "Mill", 0, 0, new(10, 0), [new("M", Each(Periods, _ => 9.0))], Each(Families, f => new Family($"F{f}", 10, 1, random.Next(1, 4), 1)),
            Each(2 * Families, i => Product(i, isDear: i < Families)), new(2, null));
        var model = new LinearModel("overloaded");
        return new(model, vendor, new Window(0, Periods), null, OutletsOf(model, vendor, safetyStock: seed % 2 * 3), closingShare: 0);
    }

    private static Outlet[] OutletsOf(LinearModel model, VendorData vendor, double safetyStock, bool endsRun = false) =>
    [
        new OtherClients(model, vendor, [.. vendor.Products.Select(product => product.OtherDemand)]),
        new MillReserve(model, vendor, Each(vendor.Products.Length, _ => SafetyStock.None with { Level = safetyStock, Risk = 1 }), Periods, endsRun),
    ];
}
