using SupplyChainAgents.Contracts.Pricing;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models.Pricing;

namespace SupplyChainAgents.Buyer.Pricing;

/// <param name="Priced">Under VMI, the year as the buyer has priced it. Only the shipment size is still to come.</param>
internal sealed record PricingBuyerState(BriefBuyer Brief, BuyerReport? Priced = null);

/// <summary>The buyer: it sets the retail price, and discloses its market only to negotiate or to plan jointly.</summary>
internal sealed class PricingBuyer : Agent<BriefBuyer, PricingBuyerState>
{
    protected override PricingBuyerState Start(BriefBuyer brief, Turn turn)
    {
        if (brief is { Policy: PricingPolicies.Vmi, TransferPrice: { } transferPrice })
            return SetPrice(brief, transferPrice, turn);
        turn.Send(brief.Vendor, new MarketDisclosed(brief.Buyer.Market, brief.Buyer.Costs));
        turn.WaitFor(brief.Vendor);
        return new(brief);
    }

    protected override PricingBuyerState Step(PricingBuyerState state, Turn turn)
    {
        var brief = state.Brief;
        switch (turn.Received)
        {
            case ProposeTransferPrice proposal when brief.Policy == PricingPolicies.Vmi && state.Priced is null:
                return SetPrice(brief, proposal.TransferPrice, turn);
            case ShipmentsScheduled shipments when state.Priced is { } priced:
                turn.Report(priced with { Trade = priced.Trade with { ShipmentSize = shipments.ShipmentSize } });
                return state;
            case ProposeJointPlan plan when brief.Policy == PricingPolicies.Cpfr:
                var demand = DemandCurve.Of(brief.Buyer.Market).At(plan.RetailPrice);
                turn.Send(brief.Vendor, new JointPlanAccepted(demand));
                turn.Report(new BuyerReport(plan.RetailPrice, new(demand, plan.ShipmentSize, plan.TransferPrice, plan.SplitPayment)));
                return state;
            default:
                throw turn.Unexpected(turn.Received);
        }
    }

    private static PricingBuyerState SetPrice(BriefBuyer brief, double transferPrice, Turn turn)
    {
        var curve = DemandCurve.Of(brief.Buyer.Market);
        var price = PriceDecisions.RetailPrice(curve, transferPrice);
        var demand = curve.At(price);
        turn.Send(brief.Vendor, new ReplenishmentDelegated(demand, brief.Buyer.Costs));
        turn.WaitFor(brief.Vendor);
        return new(brief, new(price, new(demand, 0, transferPrice, 0)));
    }
}
