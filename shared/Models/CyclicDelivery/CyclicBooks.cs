using System.Text.Json.Nodes;
using SupplyChainAgents.Contracts.CyclicDelivery;
using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Models.CyclicDelivery;

/// <summary>A year's costs of the schedule that was carried out, in the lines of the thesis's Table IV-5.</summary>
public static class CyclicBooks
{
    private const int MostPeriodsListed = 24;

    public static Outcome Settle(CyclicScenario scenario, string policy, VendorReport report, BuyerReport[] buyers)
    {
        var vendor = scenario.Vendor;
        var timetable = report.Timetable;
        var period = timetable.BasicPeriod;
        var cycle = ScheduleProblem.CycleOf(timetable.Slots);
        var ledger = new Ledger(Goal.Cost, [vendor.Name, .. scenario.Buyers.Select(buyer => buyer.Name)], 1e-8 * vendor.ProductionRate * period);
        var produced = new double[cycle];
        for (var buyer = 0; buyer < buyers.Length; buyer++)
        {
            var shipped = Deliver(ledger, scenario, policy, buyer, timetable, buyers[buyer].Deliveries, cycle);
            for (var t = 0; t < cycle; t++)
                produced[t] += shipped[t];
        }

        var setups = Array.ConvertAll(produced, quantity => quantity > 0 ? 1.0 : 0);
        for (var t = 0; t < cycle; t++)
        {
            var capacity = vendor.ProductionRate * (period - setups[t] * vendor.SetupTime);
            ledger.RequireAtMost(vendor.Name, t, "setup and production fit in the period", produced[t], capacity);
        }
        ledger.Spend(vendor.Name, "setup", vendor.SetupCost * setups.Average() / period);
        ledger.Record(vendor.Name, "", "period_length", [.. setups.Select(_ => period)]);
        ledger.Record(vendor.Name, "", "setups", setups);
        ledger.Record(vendor.Name, "", "produced", produced);
        ledger.Indicate(vendor.Name, "peak_load", (vendor.SetupTime + produced.Max() / vendor.ProductionRate) / period);

        var outcome = ledger.Close() with
        {
            Terms = TermsOf(scenario, timetable, cycle),
            Notes = [.. Notes(scenario, cycle)],
            Gap = 1 - report.Bound / report.Cost,
            Slack = report.Cost - report.Bound,
            StoppedByClock = report.StoppedByClock,
        };
        return Twins.Marked(outcome, scenario.Buyers.Select(buyer => (buyer.Name, (object)(buyer with { Name = "" }))));
    }

    /// <summary>Books one buyer's deliveries, and returns what is shipped to it in each period.</summary>
    private static double[] Deliver(
        Ledger ledger, CyclicScenario scenario, string policy, int index, Timetable timetable, DeliveriesScheduled received, int cycle)
    {
        var vendor = scenario.Vendor;
        var buyer = scenario.Buyers[index];
        var count = timetable.Shipments;
        double[] ByPeriod(Slot slot, double value) => [.. Enumerable.Range(0, cycle).Select(t => t % slot.Multiplier == slot.Offset ? value : 0)];
        var sent = CyclicPlanner.DeliveriesTo(index, buyer.Demand, timetable);
        var shipped = ByPeriod(sent.Slot, count * sent.ShipmentSize);
        var arrived = ByPeriod(received.Slot, received.Shipments * received.ShipmentSize);
        for (var t = 0; t < cycle; t++)
            ledger.RequireEqual(buyer.Name, t, "what is shipped is received", shipped[t], arrived[t]);
        ledger.RequireEqual(buyer.Name, 0, "deliveries meet demand", arrived.Average(), buyer.Demand * timetable.BasicPeriod);

        // Several shipments come faster than they sell, so the buyer's stock builds up while the vendor produces.
        var utilisation = scenario.Buyers.Sum(other => other.Demand) / vendor.ProductionRate;
        var buyerStock = sent.ShipmentSize / 2 * (1 + (count - 1) * (1 - utilisation));
        var vendorStock = sent.ShipmentSize / 2 * buyer.Demand / vendor.ProductionRate;
        var shipments = buyer.Demand / sent.ShipmentSize;
        var owner = policy == CyclicPolicies.ConsignmentVmi ? vendor.Name : buyer.Name;
        ledger.Spend(vendor.Name, "holding", vendor.HoldingCost * vendorStock);
        ledger.Spend(owner, "capital", buyer.CapitalCost * buyerStock);
        ledger.Spend(vendor.Name, "release", vendor.ReleaseCost * shipments);
        ledger.Spend(owner, "ordering", buyer.OrderCost * shipments);
        ledger.Spend(buyer.Name, "storage", buyer.StorageCost * buyerStock);
        ledger.Spend(buyer.Name, "receiving", buyer.ReceivingCost * shipments);

        ledger.Record(vendor.Name, buyer.Name, "shipped", shipped);
        ledger.Record(vendor.Name, buyer.Name, "shipments", ByPeriod(sent.Slot, count));
        ledger.Record(vendor.Name, buyer.Name, "mean_stock", [vendorStock]);
        ledger.Record(buyer.Name, "", "mean_stock", [buyerStock]);
        ledger.Indicate(buyer.Name, "shipment_size", sent.ShipmentSize);
        return shipped;
    }

    private static JsonObject TermsOf(CyclicScenario scenario, Timetable timetable, int cycle)
    {
        if (scenario.Rules.Schedule == Schedules.EqualShipments)
            return new() { ["cycle"] = timetable.BasicPeriod, ["shipments"] = timetable.Shipments };
        var slots = scenario.Buyers.Zip(timetable.Slots, (buyer, slot) => (buyer.Name, slot.Multiplier, slot.Offset)).ToList();
        var terms = new JsonObject
        {
            ["basic_period"] = timetable.BasicPeriod,
            ["multipliers"] = new JsonObject(slots.Select(slot => KeyValuePair.Create(slot.Name, (JsonNode?)slot.Multiplier))),
            ["offsets"] = new JsonObject(slots.Select(slot => KeyValuePair.Create(slot.Name, (JsonNode?)slot.Offset))),
            ["periods_in_cycle"] = cycle,
        };
        if (cycle <= MostPeriodsListed)
        {
            JsonArray Served(int t) => new([.. slots.Where(slot => t % slot.Multiplier == slot.Offset).Select(slot => (JsonNode?)slot.Name)]);
            terms["served_by_period"] = new JsonArray([.. Enumerable.Range(0, cycle).Select(Served)]);
        }
        return terms;
    }

    private static IEnumerable<string> Notes(CyclicScenario scenario, int cycle)
    {
        if (scenario.Rules is { Schedule: Schedules.EqualShipments, Grid: not null })
            yield return "Equal shipments have no basic period, so the basic_period grid is not used and the cycle is optimised exactly.";
        if (cycle > MostPeriodsListed)
            yield return $"The schedule repeats after {cycle:N0} basic periods; plan.csv lists who is served in each.";
    }
}
