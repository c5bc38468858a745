using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models.Replenishment;

namespace SupplyChainAgents.Buyer.Replenishment;

/// <summary>A shop, or a company that has buyers of its own: it hears from those, writes to its supplier, and hands on what that ships.</summary>
internal sealed class ReplenishmentBuyer : Agent<BriefBuyer, Party>
{
    protected override Party Start(BriefBuyer brief, Turn turn) => OpenPeriod(new(brief.Assignment), turn);

    protected override Party Step(Party buyer, Turn turn)
    {
        if (!buyer.AwaitsSupplier)
            return Review(buyer, turn.FromAll<Message>(), turn);
        var letters = buyer.Fulfil(turn.Received);
        for (var b = 0; b < letters.Length; b++)
            turn.Send(buyer.Buyers[b], letters[b]);
        if (!buyer.IsDone)
            return OpenPeriod(buyer, turn);
        turn.Report(buyer.Report());
        return buyer;
    }

    private static Party OpenPeriod(Party buyer, Turn turn)
    {
        if (buyer.Buyers.Length == 0)
            return Review(buyer, [], turn);
        turn.WaitFor(buyer.Buyers);
        return buyer;
    }

    private static Party Review(Party buyer, Message[] fromBuyers, Turn turn)
    {
        var supplier = buyer.Assignment.Supplier!;
        turn.Send(supplier, buyer.Review(fromBuyers)!);
        turn.WaitFor(supplier);
        return buyer;
    }
}
