using SupplyChainAgents.Contracts.Pricing;

namespace SupplyChainAgents.Models.Pricing;

/// <summary>The prices and the shipment size that each decision maker chooses (Kazemi and Zhang 2013).</summary>
public static class PriceDecisions
{
    /// <summary>Under VMI the buyer bears no stock costs, so it maximises its margin times demand.</summary>
    public static double RetailPrice(DemandCurve demand, double transferPrice) => demand.Best(transferPrice, 0) is { Profit: > 0 } best
        ? best.Price
        : throw new UnsatisfiableException($"Nothing sells at a price of {demand.ChokePrice:G6} or more; lower transfer_price below that.");

    public static double ShipmentSize(VendorData vendor, StockCosts buyer, double demand) =>
        Math.Sqrt(2 * demand * (vendor.SetupCost + buyer.OrderCost) / (vendor.HoldingCost + buyer.HoldingCost));

    /// <summary>The transfer price with the highest product of the two profits under VMI, both of them positive.</summary>
    public static double Negotiate(VendorData vendor, MarketDisclosed buyer)
    {
        var demand = DemandCurve.Of(buyer.Market);
        // A loss stays as it is, so that the search can climb from it to a narrow range in which both gain.
        double Product(double price)
        {
            var profits = UnderVmi(vendor, buyer.Costs, demand, price);
            return profits.Vendor > 0 ? profits.Vendor * profits.Buyer : profits.Vendor;
        }
        var agreed = LineSearch.ArgMax(Product, Math.Min(vendor.ProductionCost, demand.ChokePrice), demand.ChokePrice);
        return Product(agreed) > 0
            ? agreed
            : throw new UnsatisfiableException("No transfer_price gives both parties a profit under vmi, so none can be negotiated; "
                + "lower production_cost, setup_cost or the other costs, or raise demand_intercept.");
    }

    /// <summary>The retail price and shipment size with the highest joint profit. The goods are paid for, and nothing is split.</summary>
    public static ProposeJointPlan PlanJointly(VendorData vendor, MarketDisclosed buyer, double transferPrice)
    {
        var demand = DemandCurve.Of(buyer.Market);
        var (price, profit) = demand.Best(vendor.ProductionCost, LotCost(vendor, buyer.Costs));
        return profit > 0
            ? new(price, ShipmentSize(vendor, buyer.Costs, demand.At(price)), transferPrice, 0)
            : throw new UnsatisfiableException("No retail price covers production_cost with the setup, order and holding costs, so the chain does best "
                + "to sell nothing; lower these costs or raise demand_intercept.");
    }

    /// <summary>Adds the payment that leaves each party the share of the joint profit that it has under VMI: equations (4) and (5).</summary>
    public static ProposeJointPlan Split(ProposeJointPlan plan, VendorData vendor, MarketDisclosed buyer)
    {
        var demand = DemandCurve.Of(buyer.Market);
        var (vendorUnderVmi, buyerUnderVmi) = UnderVmi(vendor, buyer.Costs, demand, plan.TransferPrice);
        if (vendorUnderVmi + buyerUnderVmi <= 0)
        {
            throw new UnsatisfiableException($"cpfr splits its profit in the shares of vmi, and at a transfer_price of {plan.TransferPrice:G6} "
                + "vmi makes no profit to take shares of; change transfer_price, or leave cpfr out.");
        }
        var sold = demand.At(plan.RetailPrice);
        var size = plan.ShipmentSize;
        var joint = (plan.RetailPrice - vendor.ProductionCost) * sold - LotCost(vendor, buyer.Costs) * Math.Sqrt(sold);
        var vendorUnsplit = (plan.TransferPrice - vendor.ProductionCost - vendor.SetupCost / size) * sold - vendor.HoldingCost * size / 2;
        return plan with { SplitPayment = vendorUnderVmi / (vendorUnderVmi + buyerUnderVmi) * joint - vendorUnsplit };
    }

    private static (double Vendor, double Buyer) UnderVmi(VendorData vendor, StockCosts costs, DemandCurve demand, double transferPrice)
    {
        var (price, profit) = demand.Best(transferPrice, 0);
        var sold = profit > 0 ? demand.At(price) : 0;
        return ((transferPrice - vendor.ProductionCost) * sold - LotCost(vendor, costs) * Math.Sqrt(sold), profit);
    }

    /// <summary>At the best shipment size, setups, orders and stock together cost this times √demand.</summary>
    private static double LotCost(VendorData vendor, StockCosts buyer) =>
        Math.Sqrt(2 * (vendor.SetupCost + buyer.OrderCost) * (vendor.HoldingCost + buyer.HoldingCost));
}
