using SupplyChainAgents.Contracts.LotSizing;
using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Models.LotSizing;

/// <summary>
/// Demand that finds no stock is met in its own period by a rush delivery, apart from every plan. It costs what any delivery costs, with
/// a production run and a truck of its own, and the buyer's shortage cost for each unit.
/// </summary>
internal static class RushDeliveries
{
    private const string Line = "rush";

    public static void Enter(Ledger ledger, LotScenario scenario, BuyerReport[] reports)
    {
        var vendor = scenario.Vendor;
        var loads = new double[scenario.Periods];
        foreach (var (buyer, report, customer) in scenario.Buyers.Zip(reports, scenario.Customers))
        {
            var rushed = Flows.Served(report.Received, buyer.Demand, buyer.OpeningStock).Short;
            var deliveries = rushed.Occasions();
            var orders = deliveries.At(buyer.OrderCost);
            ledger.Record(buyer.Name, "", "rushed", rushed);
            ledger.Spend(buyer.Name, Line, orders.At(Array.ConvertAll(report.Managed, managed => 1 - managed)));
            ledger.Spend(buyer.Name, Line, deliveries.At(buyer.ReceivingCost));
            ledger.Spend(buyer.Name, Line, rushed.At(buyer.ShortageCost));
            ledger.Spend(vendor.Name, Line, orders.At(report.Managed));
            ledger.Spend(vendor.Name, Line, deliveries.At(vendor.ReleaseCost + customer.StopCost));
            ledger.Indicate(buyer.Name, "rush_deliveries", ledger.Counted(deliveries).Sum());
            ledger.Indicate(buyer.Name, "fill_rate", 1 - ledger.Counted(rushed).Sum() / ledger.Counted(buyer.Demand).Sum());
            loads = Flows.Total([loads, rushed], scenario.Periods);
        }
        ledger.Spend(vendor.Name, Line, loads.Occasions().At(vendor.SetupCost));
        ledger.Spend(vendor.Name, Line, Array.ConvertAll(loads, new Tariff(vendor.Freight).Cost));
    }
}
