using SupplyChainAgents.Contracts.CyclicDelivery;
using SupplyChainAgents.Models;
using SupplyChainAgents.Models.CyclicDelivery;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Tests.Models.CyclicDelivery;

public class ScheduleTests
{
    private static readonly SolveLimits Usual = new(0.001, 60);

    [Theory]
    [InlineData(Schedules.PowerOfTwo, 8, 3, 200)]
    [InlineData(Schedules.PowerOfTwo, 4, 5, 40)]
    [InlineData(Schedules.GeneralInteger, 6, 3, 150)]
    [InlineData(Schedules.GeneralInteger, 4, 4, 60)]
    [Trait("Speed", "Slow")]
    public void The_search_finds_what_enumeration_finds(string schedule, int most, int buyers, int chains)
    {
        // Beside the exact period: a grid that ends too soon, so that idle periods pay, and one on which no period can be doubled.
        PeriodGrid?[] grids = [null, null, new(0.02, 0.2, 0.02), new(0.05, 1, 0.1)];
        var idle = 0;
        for (var seed = 0; seed < chains; seed++)
        {
            var scenario = MadeUp(new(schedule, most, grids[seed % grids.Length]), buyers, seed);
            var least = Enumerate(scenario, []);
            if (double.IsInfinity(least))
            {
                Assert.Throws<UnsatisfiableException>(() => CyclicPlanner.Centralized(scenario, Usual));
                continue;
            }
            var plan = CyclicPlanner.Centralized(scenario, Usual);
            Assert.Equal(least, Booked(scenario, plan), 1e-6);
            Assert.Equal(least, plan.Bound, 1e-6);
            idle += plan.Timetable.Slots.All(slot => slot.Multiplier > 1) ? 1 : 0;
        }
        Assert.True(idle > 0);
    }

    [Theory]
    [InlineData(Schedules.PowerOfTwo)]
    [InlineData(Schedules.GeneralInteger)]
    public void A_search_that_runs_out_of_work_still_brackets_the_optimum(string schedule)
    {
        var unfinished = 0;
        for (var seed = 0; seed < 20; seed++)
        {
            var scenario = MadeUp(new(schedule, 6, null), 8, seed);
            var full = CyclicPlanner.Centralized(scenario, Usual);
            var cut = CyclicPlanner.Centralized(scenario, new(0.001, 0.001));
            Assert.Equal(cut.Cost, Booked(scenario, cut), 1e-6);
            Assert.True(cut.Bound <= full.Cost + 1e-6 && full.Bound <= cut.Cost + 1e-6);
            unfinished += cut.Bound < cut.Cost ? 1 : 0;
        }
        Assert.True(unfinished > 0);
    }

    [Fact]
    public void Equal_shipments_are_the_best_of_all_counts_and_cycles()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var scenario = MadeUp(new(Schedules.EqualShipments, 8, null), 3, seed);
            var vendor = scenario.Vendor;
            var buyers = scenario.Buyers;
            var plan = CyclicPlanner.Centralized(scenario, Usual);
            var u = buyers.Sum(buyer => buyer.Demand) / vendor.ProductionRate;
            double Cost(int n, double cycle) => vendor.SetupCost / cycle + buyers.Sum(buyer =>
                n * (vendor.ReleaseCost + buyer.OrderCost + buyer.ReceivingCost) / cycle
                + vendor.HoldingCost * cycle * buyer.Demand * buyer.Demand / (2 * n * vendor.ProductionRate)
                + (buyer.CapitalCost + buyer.StorageCost) * buyer.Demand * cycle / 2 * (1 - u + u / n));
            var least = Enumerable.Range(1, 15).Min(n => Enumerable.Range(0, 1500).Min(step => Cost(n, vendor.SetupTime / (1 - u) + 1e-9 + step * 0.002)));
            Assert.InRange(Booked(scenario, plan), least * 0.9999, least + 1e-4);
        }
    }

    private static double Booked(CyclicScenario scenario, VendorReport plan) => CyclicBooks.Settle(
        scenario,
        Policies.Centralized,
        plan,
        [.. scenario.Buyers.Select((buyer, i) => new BuyerReport(CyclicPlanner.DeliveriesTo(i, buyer.Demand, plan.Timetable)))]).Total;

    /// <summary>The least of (3.3) over every multiplier, offset and period, with (3.5) checked period by period.</summary>
    private static double Enumerate(CyclicScenario scenario, Slot[] slots)
    {
        var (rules, vendor, buyers) = scenario;
        if (slots.Length < buyers.Length)
        {
            return Enumerable.Range(1, rules.MaxMultiplier).Where(k => rules.Schedule == Schedules.GeneralInteger || k is 1 or 2 or 4 or 8)
                .Min(k => Enumerable.Range(0, slots.Length == 0 ? 1 : k).Min(offset => Enumerate(scenario, [.. slots, new(k, offset)])));
        }
        var loads = new double[rules.Schedule == Schedules.GeneralInteger ? 60 : 8];
        var perCycle = 0.0;
        var perYear = 0.0;
        foreach (var (buyer, (k, offset)) in buyers.Zip(slots))
        {
            for (var period = offset; period < loads.Length; period += k)
                loads[period] += buyer.Demand * k / vendor.ProductionRate;
            perCycle += (vendor.ReleaseCost + buyer.OrderCost + buyer.ReceivingCost) / k;
            perYear += buyer.Demand * k / 2 * (vendor.HoldingCost * buyer.Demand / vendor.ProductionRate + buyer.CapitalCost + buyer.StorageCost);
        }
        perCycle += vendor.SetupCost * loads.Count(load => load > 0) / loads.Length;
        var peak = loads.Max();
        var periods = rules.Grid is { } grid
            ? Enumerable.Range(0, 20).Select(step => grid.From + step * grid.Step).Where(period => period <= grid.To + 1e-9)
            : [Math.Max(Math.Sqrt(perCycle / perYear), vendor.SetupTime / (1 - peak))];
        return periods.Where(b => vendor.SetupTime + peak * b <= b + 1e-12).Select(b => perCycle / b + perYear * b).Append(double.PositiveInfinity).Min();
    }

    private static CyclicScenario MadeUp(ScheduleRules rules, int count, int seed)
    {
        var random = new Random(seed);
        BuyerData[] buyers =
        [
            .. Enumerable.Range(1, count).Select(buyer => new BuyerData(
                $"B{buyer}", 30 * Math.Pow(80, random.NextDouble()), random.Next(150), random.Next(30), random.Next(4), random.Next(1, 4))),
        ];
        // Every third chain has twins, which the search treats specially.
        if (seed % 3 == 2)
            buyers[^1] = buyers[0] with { Name = buyers[^1].Name };
        var rate = buyers.Sum(buyer => buyer.Demand) / (0.1 + 0.85 * random.NextDouble());
        return new(rules, new("V", rate, random.Next(3) * random.Next(200), random.Next(3) * 0.03 * random.NextDouble(), random.Next(10), 4), buyers);
    }
}
