using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models.Replenishment;

namespace SupplyChainAgents.Vendor.Replenishment;

/// <summary>The top of the chain: once it has heard from every buyer, it orders from its own source and ships.</summary>
internal sealed class ReplenishmentVendor : Agent<BriefVendor, Party>
{
    protected override Party Start(BriefVendor brief, Turn turn)
    {
        var vendor = new Party(brief.Assignment);
        turn.WaitFor(vendor.Buyers);
        return vendor;
    }

    protected override Party Step(Party vendor, Turn turn)
    {
        vendor.Review(turn.FromAll<Message>());
        var letters = vendor.Fulfil(fromSupplier: null);
        for (var b = 0; b < letters.Length; b++)
            turn.Send(vendor.Buyers[b], letters[b]);
        if (vendor.IsDone)
            turn.Report(vendor.Report());
        else
            turn.WaitFor(vendor.Buyers);
        return vendor;
    }
}
