using SupplyChainAgents.Contracts.CyclicDelivery;
using SupplyChainAgents.Hosting.Agents;

namespace SupplyChainAgents.Buyer.CyclicDelivery;

/// <summary>A buyer: it tells the vendor the costs that the agreement shifts, and takes the deliveries it is given.</summary>
internal sealed class CyclicBuyer : Agent<BriefBuyer, BriefBuyer>
{
    protected override BriefBuyer Start(BriefBuyer brief, Turn turn)
    {
        turn.Send(brief.Vendor, new ReplenishmentDelegated(brief.Buyer.Demand, brief.Buyer.OrderCost, brief.Buyer.CapitalCost));
        turn.WaitFor(brief.Vendor);
        return brief;
    }

    protected override BriefBuyer Step(BriefBuyer brief, Turn turn)
    {
        turn.Report(new BuyerReport(turn.From<DeliveriesScheduled>(brief.Vendor)));
        return brief;
    }
}
