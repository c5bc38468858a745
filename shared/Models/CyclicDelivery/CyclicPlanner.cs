using SupplyChainAgents.Contracts.CyclicDelivery;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.CyclicDelivery;

/// <summary>A buyer as the decision maker sees it: its demand, and those of its costs that the decision maker counts.</summary>
internal readonly record struct BuyerCosts(double Demand, double PerShipment, double Holding);

/// <summary>The repeating schedule that each decision maker chooses (Wulandari 2018).</summary>
public static class CyclicPlanner
{
    /// <summary>The vendor minimises (3.1): its own costs, and the buyers' order and capital costs.</summary>
    public static VendorReport ForVendor(ScheduleRules rules, VendorData vendor, ReplenishmentDelegated[] buyers, SolveLimits limits) =>
        Plan(rules, vendor, [.. buyers.Select(buyer => new BuyerCosts(buyer.Demand, buyer.OrderCost, buyer.CapitalCost))], limits);

    /// <summary>One decision maker minimises (3.3): all costs.</summary>
    public static VendorReport Centralized(CyclicScenario scenario, SolveLimits limits) => Plan(
        scenario.Rules,
        scenario.Vendor,
        [.. scenario.Buyers.Select(buyer => new BuyerCosts(buyer.Demand, buyer.OrderCost + buyer.ReceivingCost, buyer.CapitalCost + buyer.StorageCost))],
        limits);

    /// <summary>One buyer's part of a schedule.</summary>
    public static DeliveriesScheduled DeliveriesTo(int buyer, double demand, Timetable timetable) => new(
        timetable.BasicPeriod,
        timetable.Slots[buyer],
        timetable.Shipments,
        demand * timetable.Slots[buyer].Multiplier * timetable.BasicPeriod / timetable.Shipments);

    /// <summary>The shortest basic period in which the setup and a mean period's production fit; infinite if none does.</summary>
    public static double ShortestPeriod(VendorData vendor, double demand, PeriodGrid? grid) =>
        new BasicPeriods(grid).FirstFrom(ScheduleProblem.Shortest(vendor.SetupTime, demand / vendor.ProductionRate));

    private static VendorReport Plan(ScheduleRules rules, VendorData vendor, BuyerCosts[] buyers, SolveLimits limits) =>
        rules.Schedule == Schedules.EqualShipments ? EqualShipments(vendor, buyers) : ScheduleSolver.Solve(new(rules, vendor, buyers), limits);

    /// <summary>A cycle T with n shipments to each buyer costs (setup + n × perShipment) / T + T × (standing + passing / n).</summary>
    private static VendorReport EqualShipments(VendorData vendor, BuyerCosts[] buyers)
    {
        var utilisation = buyers.Sum(buyer => buyer.Demand) / vendor.ProductionRate;
        var perShipment = buyers.Sum(buyer => vendor.ReleaseCost + buyer.PerShipment);
        var atBuyers = buyers.Sum(buyer => buyer.Holding * buyer.Demand / 2);
        var standing = (1 - utilisation) * atBuyers;
        var passing = utilisation * atBuyers + buyers.Sum(buyer => vendor.HoldingCost * buyer.Demand * buyer.Demand / (2 * vendor.ProductionRate));
        var shortest = ScheduleProblem.Shortest(vendor.SetupTime, utilisation);

        VendorReport With(double shipments)
        {
            var perCycle = vendor.SetupCost + shipments * perShipment;
            var perYear = standing + passing / shipments;
            var cycle = Math.Max(shortest, Math.Sqrt(perCycle / perYear));
            var cost = perCycle / cycle + perYear * cycle;
            return new(new(cycle, shipments, Array.ConvertAll(buyers, _ => new Slot(1, 0))), cost, cost, false);
        }

        // The cost is convex in log n and log T, so the best whole n is next to the best real one, with T either free or at its shortest.
        var free = vendor.SetupCost == 0 ? 1 : Math.Sqrt(vendor.SetupCost * passing / (perShipment * standing));
        double[] real = [free, shortest * Math.Sqrt(passing / perShipment)];
        return real.SelectMany(n => (double[])[Math.Floor(n), Math.Ceiling(n)]).Select(n => With(Math.Max(1, n))).MinBy(plan => plan.Cost)!;
    }
}
