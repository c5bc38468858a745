using SupplyChainAgents.Contracts.SteadyDemand;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models.SteadyDemand;

namespace SupplyChainAgents.Buyer.SteadyDemand;

/// <summary>The buyer: it orders, or under VMI tells the vendor the costs that the agreement shifts.</summary>
internal sealed class SteadyBuyer : Agent<BriefBuyer, BriefBuyer>
{
    protected override BriefBuyer Start(BriefBuyer brief, Turn turn)
    {
        var buyer = brief.Buyer;
        turn.Send(brief.Vendor, SteadyPolicies.VendorOrders(brief.Policy)
            ? new ReplenishmentDelegated(buyer.Demand, buyer.OrderCost, SteadyPolicies.VendorOwnsStock(brief.Policy) ? buyer.CapitalCost : null)
            : new PlaceStandingOrder(LotSizes.OrderOf(buyer, brief.Policy), buyer.Demand));
        turn.WaitFor(brief.Vendor);
        return brief;
    }

    protected override BriefBuyer Step(BriefBuyer brief, Turn turn)
    {
        turn.Report(new BuyerReport(turn.From<ShipmentsScheduled>(brief.Vendor).ShipmentSize));
        return brief;
    }
}
