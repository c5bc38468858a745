using SupplyChainAgents.Contracts.ProductionDistribution;
using SupplyChainAgents.Models.ProductionDistribution;
using SupplyChainAgents.Optimization;
using static SupplyChainAgents.Models.ProductionDistribution.Quantities;

namespace SupplyChainAgents.Tests.Models.ProductionDistribution;

/// <summary>Small awkward chains: tight or idle machines, empty stocks, lead times from zero, and second sources that may undercut the mill.</summary>
internal static class RandomChains
{
    public static DistributionScenario Draw(int seed)
    {
        var random = new Random(seed);
        var (periods, families) = (random.Next(3, 6), random.Next(1, 4));
        double Some(int most) => random.Next(4) == 0 ? 0 : Math.Round(most * random.NextDouble(), 2);
        double[] Series(int most) => Each(periods, _ => Some(most));
        var forecast = new ForecastRule(2, random.Next(2) == 0 ? 0.4 : null);
        var vendor = new VendorData(
            "Mill", random.Next(2), random.Next(3), new(random.Next(5, 20), Some(90)),
            Each(random.Next(1, 3), m => new Machine($"M{m}", seed % 3 == 0 ? Series(20) : Each(periods, _ => 9.0))),
            Each(families, f => new Family($"F{f}", 10 + Some(10), 0.3 + Some(1), Some(5), 0.9)),
            Each(3, i => new VendorProduct($"P{i}", i % families, 18 + Some(20), Some(2), Some(12), 0.5 + Some(1), Series(6), null)),
            forecast);
        BuyerData Buyer(int b)
        {
            int? lead = random.Next(3) == 0 ? null : random.Next(3);
            // Drawn apart, so that the rest of each chain does not depend on them.
            var extras = new Random(seed + b);
            var transit = seed % 2 == 0 ? extras.Next(3) : vendor.TransportLeadTime;
            double[] UnderWay() => Each(seed % 2 == 0 ? transit : 0, _ => (double)extras.Next(5));
            BuyerProduct Product(int i) => new($"P{i + b}", 35 + Some(30), lead is null ? null : 15 + Some(40), Some(3), Some(8), Some(5), 5 + Some(9), Series(7), null);
            return new($"B{b}", Some(30), lead, Each(2, i => Product(i) with { UnderWay = UnderWay() }), forecast) { TransportLeadTime = transit };
        }
        return new(new(periods, random.Next(2, 6), random.Next(4), random.Next(1, 4)), vendor, Each(random.Next(1, 3), Buyer), [])
        {
            ValuesClosingStock = seed % 4 != 0,
        };
    }

    /// <summary>The centralized optimum by the paper's own formulation: a binary for each machine, big Ms, and nothing netted or tightened.</summary>
    public static double PlainOptimum(DistributionScenario scenario)
    {
        var (model, vendor, periods) = (new LinearModel("plain"), scenario.Vendor, scenario.Calendar.Periods);
        Expr profit = 0;
        var (leaving, supplied) = (Each(3, _ => Each(periods, _ => (Expr)0)), Each(vendor.Families.Length, _ => Each(periods, _ => (Expr)0)));
        void Store(double opening, double holdingCost, double price, double[] demand, double closingValue, Func<int, Expr> inflow)
        {
            var (stock, sold) = (model.PerPeriod("stock", periods), model.PerPeriod("sold", periods, t => demand[t]));
            for (var t = 0; t < periods; t++)
                model.Require("flow", (t == 0 ? (Expr)opening : stock[t - 1]) + inflow(t) == sold[t] + stock[t]);
            profit += price * Expr.Sum(sold) - holdingCost * Expr.Sum(stock) + (scenario.ValuesClosingStock ? closingValue : 0) * stock[^1];
        }
        foreach (var buyer in scenario.Buyers)
        {
            var (load, orders) = (Each(periods, _ => (Expr)0), Each(periods, _ => model.Binary("order")));
            foreach (var (product, i) in buyer.Products.Zip(scenario.CustomerOf(buyer).Products))
            {
                var (shipped, bought) = (model.PerPeriod("shipped", periods, t => t + buyer.TransportLeadTime < periods ? 99 : 0), model.PerPeriod("bought", periods));
                for (var t = 0; t < periods; t++)
                {
                    model.Require("order", bought[t] <= (t >= buyer.SecondLeadTime ? 40 : 0) * orders[t]);
                    (leaving[i][t], load[t]) = (leaving[i][t] + shipped[t], load[t] + vendor.Products[i].Load * shipped[t]);
                }
                var lowerOfCostAndMarket = new[] { vendor.UnitCostOf(i), product.RetailPrice, product.SecondSourcePrice }.Min()!.Value;
                Store(product.OpeningStock, product.HoldingCost, product.RetailPrice, product.Demand, lowerOfCostAndMarket,
                    t => bought[t] + (t < buyer.TransportLeadTime ? (Expr)product.UnderWayAtStart(t) : shipped[t - buyer.TransportLeadTime!.Value]));
                profit -= (product.SecondSourcePrice ?? 0) * Expr.Sum(bought);
            }
            var trucks = Each(periods, _ => model.WholeNumber("trucks"));
            for (var t = 0; t < periods; t++)
                model.Require("trucks", load[t] <= vendor.Truck.Capacity * trucks[t]);
            profit -= vendor.Truck.Cost * Expr.Sum(trucks) + buyer.OrderCost * Expr.Sum(orders);
        }
        foreach (var machine in vendor.Machines)
        {
            var runs = Each(vendor.Families.Length, _ => Each(periods, _ => model.Binary("runs")));
            for (var t = 0; t < periods; t++)
            {
                model.Require("one family", Expr.Sum(runs, run => run[t]) <= 1);
                foreach (var (f, family) in vendor.Families.Index())
                {
                    var (setup, rolls) = (model.Binary("setup"), model.Continuous("rolls"));
                    model.Require("setup", runs[f][t] <= (t == 0 ? (Expr)1 : runs[f][t - 1]) + setup);
                    model.Require("hours", family.HoursPerUnit * rolls + family.SetupTime * setup <= machine.Capacity[t] * runs[f][t]);
                    supplied[f][t] += family.Yield * rolls;
                    profit -= family.ProductionCost * rolls;
                }
            }
        }
        foreach (var (i, product) in vendor.Products.Index())
        {
            var made = model.PerPeriod("made", periods);
            Store(product.OpeningStock, product.HoldingCost, product.Price, product.OtherDemand, vendor.UnitCostOf(i), t => made[t] - leaving[i][t]);
            for (var t = 0; t < periods; t++)
                supplied[product.Family][t] -= made[t];
        }
        Array.ForEach([.. supplied.SelectMany(row => row)], left => model.Require("rolls are cut", left == 0));
        model.Maximize(profit);
        return IntegerSolver.Solve(model, new(0, 60)).Objective;
    }
}
