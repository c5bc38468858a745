using SupplyChainAgents.Contracts.Pricing;
using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Models.Pricing;

/// <summary>A year's expected profits from the prices and shipments that were carried out.</summary>
public static class PricingBooks
{
    public static Outcome Settle(PricingScenario scenario, string policy, VendorReport vendorReport, BuyerReport buyerReport)
    {
        var vendor = scenario.Vendor;
        var buyer = scenario.Buyer;
        var sent = vendorReport.Trade;
        var received = buyerReport.Trade;
        var sold = DemandCurve.Of(buyer.Market).At(buyerReport.RetailPrice);
        var ledger = new Ledger(Goal.Profit, [vendor.Name, buyer.Name], 1e-9 * Math.Max(sold, sent.ShipmentSize));
        ledger.RequireEqual(buyer.Name, 0, "what is shipped is received", sent.Quantity, received.Quantity);
        ledger.RequireEqual(buyer.Name, 0, "shipments arrive in the size they were sent", sent.ShipmentSize, received.ShipmentSize);
        ledger.RequireEqual(buyer.Name, 0, "what is received is sold", received.Quantity, sold);

        var shipments = sent.Quantity / sent.ShipmentSize;
        var stock = sent.ShipmentSize / 2;
        var stockKeeper = policy == PricingPolicies.Vmi ? vendor.Name : buyer.Name;
        ledger.Earn(buyer.Name, "sales", buyerReport.RetailPrice * sold);
        ledger.Pay(buyer.Name, "purchases", received.TransferPrice * received.Quantity);
        ledger.Receive(vendor.Name, "sales", sent.TransferPrice * sent.Quantity);
        ledger.Spend(vendor.Name, "production", vendor.ProductionCost * sent.Quantity);
        ledger.Spend(vendor.Name, "setup", vendor.SetupCost * shipments);
        ledger.Spend(vendor.Name, "holding", vendor.HoldingCost * stock);
        ledger.Spend(stockKeeper, "ordering", buyer.Costs.OrderCost * shipments);
        ledger.Spend(stockKeeper, "holding_at_buyer", buyer.Costs.HoldingCost * stock);

        ledger.Record(vendor.Name, buyer.Name, "shipped", [sent.Quantity]);
        ledger.Record(vendor.Name, buyer.Name, "transfer_price", [sent.TransferPrice]);
        ledger.Record(buyer.Name, "", "sold", [sold]);
        ledger.Record(buyer.Name, "", "retail_price", [buyerReport.RetailPrice]);
        foreach (var party in (string[])[vendor.Name, buyer.Name])
        {
            ledger.Record(party, "", "shipments", [shipments]);
            ledger.Record(party, "", "mean_stock", [stock]);
        }
        if (policy == PricingPolicies.Cpfr)
        {
            ledger.Pay(buyer.Name, "profit_split", received.SplitPayment);
            ledger.Receive(vendor.Name, "profit_split", sent.SplitPayment);
            ledger.Record(buyer.Name, "", "split_paid", [Math.Max(0, received.SplitPayment)]);
            ledger.Record(vendor.Name, "", "split_paid", [Math.Max(0, -sent.SplitPayment)]);
        }

        var outcome = ledger.Close();
        return outcome with
        {
            Terms = new() { ["retail_price"] = buyerReport.RetailPrice, ["shipment_size"] = sent.ShipmentSize, ["transfer_price"] = sent.TransferPrice },
            Notes = [.. Notes(scenario, policy, outcome, buyerReport)],
        };
    }

    private static IEnumerable<string> Notes(PricingScenario scenario, string policy, Outcome outcome, BuyerReport report)
    {
        var vendor = scenario.Vendor.Name;
        var buyer = scenario.Buyer.Name;
        var market = scenario.Buyer.Market;
        var payment = report.Trade.SplitPayment;
        var vendorLoses = outcome.Accounts[0].Total < 0;
        if (policy == PricingPolicies.Vmi && scenario.TransferPrice is null)
            yield return "The transfer price was negotiated: it gives the highest product of the two profits under vmi.";
        if (policy == PricingPolicies.Vmi && vendorLoses)
            yield return $"{vendor} makes a loss at this transfer price, and would not trade on these terms.";
        if (policy == PricingPolicies.Cpfr)
        {
            yield return $"{(payment >= 0 ? $"{buyer} pays {vendor}" : $"{vendor} pays {buyer}")} {Math.Abs(payment):N2} a year, "
                + "which gives each the share of the profit that it has under vmi.";
            if (vendorLoses)
                yield return $"{vendor} makes a loss under vmi, so its share is negative and the split deepens that loss.";
        }
        if (report.RetailPrice * (market.SampledSlopes?[^1] ?? market.Slope * (1 + market.SlopeSpread)) > market.Intercept)
            yield return "At this retail price the steepest slopes sell nothing; their demand counts as 0.";
    }
}
