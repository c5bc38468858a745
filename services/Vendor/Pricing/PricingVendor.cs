using SupplyChainAgents.Contracts.Pricing;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models.Pricing;

namespace SupplyChainAgents.Vendor.Pricing;

/// <param name="TransferPrice">Null until it is negotiated.</param>
/// <param name="Proposal">The joint plan that awaits the buyer's answer.</param>
internal sealed record PricingVendorState(BriefVendor Brief, double? TransferPrice, ProposeJointPlan? Proposal = null);

/// <summary>The vendor: it sizes shipments for the buyer's demand, and works out what the two decide together.</summary>
internal sealed class PricingVendor : Agent<BriefVendor, PricingVendorState>
{
    protected override PricingVendorState Start(BriefVendor brief, Turn turn)
    {
        turn.WaitFor(brief.Buyer);
        return new(brief, brief.TransferPrice);
    }

    protected override PricingVendorState Step(PricingVendorState state, Turn turn)
    {
        var brief = state.Brief;
        switch (turn.Received)
        {
            case MarketDisclosed market when state.Proposal is null:
                turn.WaitFor(brief.Buyer);
                return Propose(state with { TransferPrice = state.TransferPrice ?? PriceDecisions.Negotiate(brief.Vendor, market) }, market, turn);
            case ReplenishmentDelegated buyer when state is { TransferPrice: { } transferPrice, Proposal: null }:
                var size = PriceDecisions.ShipmentSize(brief.Vendor, buyer.Costs, buyer.Demand);
                turn.Send(brief.Buyer, new ShipmentsScheduled(size));
                turn.Report(new VendorReport(new(buyer.Demand, size, transferPrice, 0)));
                return state;
            case JointPlanAccepted accepted when state.Proposal is { } plan:
                turn.Report(new VendorReport(new(accepted.Demand, plan.ShipmentSize, plan.TransferPrice, plan.SplitPayment)));
                return state;
            default:
                throw turn.Unexpected(turn.Received);
        }
    }

    private static PricingVendorState Propose(PricingVendorState state, MarketDisclosed market, Turn turn)
    {
        var brief = state.Brief;
        var transferPrice = state.TransferPrice!.Value;
        if (brief.Policy == PricingPolicies.Vmi)
        {
            turn.Send(brief.Buyer, new ProposeTransferPrice(transferPrice));
            return state;
        }
        var plan = PriceDecisions.Split(PriceDecisions.PlanJointly(brief.Vendor, market, transferPrice), brief.Vendor, market);
        turn.Send(brief.Buyer, plan);
        return state with { Proposal = plan };
    }
}
