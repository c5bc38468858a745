using SupplyChainAgents.Contracts.SteadyDemand;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models.SteadyDemand;

namespace SupplyChainAgents.Vendor.SteadyDemand;

/// <summary>The vendor: it sizes its batches for the buyer's order, or under VMI sizes the shipments too.</summary>
internal sealed class SteadyVendor : Agent<BriefVendor, BriefVendor>
{
    protected override BriefVendor Start(BriefVendor brief, Turn turn)
    {
        turn.WaitFor(brief.Buyer);
        return brief;
    }

    protected override BriefVendor Step(BriefVendor brief, Turn turn)
    {
        var plan = SteadyPolicies.VendorOrders(brief.Policy)
            ? LotSizes.Manage(brief.Vendor, turn.From<ReplenishmentDelegated>(brief.Buyer), brief.WholeShipments)
            : LotSizes.Serve(brief.Vendor, turn.From<PlaceStandingOrder>(brief.Buyer), brief.WholeShipments);
        turn.Send(brief.Buyer, new ShipmentsScheduled(plan.ShipmentSize));
        turn.Report(plan);
        return brief;
    }
}
