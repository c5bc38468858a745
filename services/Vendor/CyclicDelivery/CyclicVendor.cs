using SupplyChainAgents.Contracts.CyclicDelivery;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models.CyclicDelivery;

namespace SupplyChainAgents.Vendor.CyclicDelivery;

/// <summary>The vendor: once every buyer has delegated its replenishment, it schedules them all and tells each its own deliveries.</summary>
internal sealed class CyclicVendor : Agent<BriefVendor, BriefVendor>
{
    protected override BriefVendor Start(BriefVendor brief, Turn turn)
    {
        turn.WaitFor(brief.Buyers);
        return brief;
    }

    protected override BriefVendor Step(BriefVendor brief, Turn turn)
    {
        var buyers = turn.FromAll<ReplenishmentDelegated>();
        var plan = CyclicPlanner.ForVendor(brief.Rules, brief.Vendor, buyers, turn.Limits);
        for (var buyer = 0; buyer < buyers.Length; buyer++)
            turn.Send(brief.Buyers[buyer], CyclicPlanner.DeliveriesTo(buyer, buyers[buyer].Demand, plan.Timetable));
        turn.Report(plan);
        return brief;
    }
}
