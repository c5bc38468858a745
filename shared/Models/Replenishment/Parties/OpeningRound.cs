using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.Forecasting;
using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Models.Replenishment.Outlooks;
using static SupplyChainAgents.Models.Replenishment.ReplenishmentPolicies;

namespace SupplyChainAgents.Models.Replenishment.Parties;

/// <summary>A party's part in the round before the first period, in which the terms of VMI or CPFR go up each link and come back down.</summary>
internal sealed class OpeningRound(Assignment own, PartyMemory memory)
{
    private bool SignsWithSupplier => own.PolicyWithSupplier() == own.Policy;

    /// <summary>Takes one letter from each of its buyers, and returns the one for its supplier. The vendor has none to write.</summary>
    public Message? Offer(Message[] fromBuyers)
    {
        if (own.Policy == Cpfr)
            memory.Below = [.. fromBuyers.Select(MembersOf)];
        else if (own.HasSigningBuyers())
            memory.Managed = [.. fromBuyers.Select(Managed)];
        if (own.Supplier is null)
            return null;
        return own.Declines ? new AgreementDeclined() : own.Policy == Cpfr ? new CostsShared(Everyone()) : Mandate();
    }

    /// <summary>Takes its supplier's letter, of which the vendor has none, and returns one for each of its buyers.</summary>
    public Message[] Answer(Message? fromSupplier)
    {
        if (own.Declines)
            Expected<OrderingContinued>(own.Supplier, fromSupplier);
        if (own.Policy == Cpfr)
            return PassOnTerms(fromSupplier);
        if (SignsWithSupplier)
            memory.Route = Expected<MandateAccepted>(own.Supplier, fromSupplier).Route;
        return [.. own.Buyers.Select(Message (buyer) => buyer.Declines ? new OrderingContinued() : new MandateAccepted(buyer.Route))];
    }

    private static T Expected<T>(string? sender, Message? letter)
        where T : Message => letter as T ?? throw Party.OutOfTurn(sender, letter);

    private MandateGiven Mandate()
    {
        var items = own.Party.Items;
        double[]? capitalCosts = IsConsigned(own.Policy) ? [.. items.Select(item => item.CapitalCost)] : null;
        return new(own.Party.OrderCost, [.. items.Select(item => item.MinOrder)], capitalCosts);
    }

    private ManagedBuyer? Managed(Message letter, int b) => own.Buyers[b].Declines && letter is AgreementDeclined ? null : new(
        Expected<MandateGiven>(own.Buyers[b].Name, letter),
        DemandOutlook.Of(own.Party.Forecast, new Distribution?[own.Party.Items.Length]),
        new());

    /// <summary>A buyer and those below it that plan with it. Only the supplier knows what its deliveries cost.</summary>
    private Member[] MembersOf(Message letter, int b) => letter switch
    {
        AgreementDeclined when own.Buyers[b].Declines => [],
        CostsShared { Members: [var buyer, .. var others] } => [buyer with { Route = own.Buyers[b].Route }, .. others],
        _ => throw Party.OutOfTurn(own.Buyers[b].Name, letter),
    };

    private Member[] Everyone() => [JointPlanning.Disclosed(own), .. memory.Below!.SelectMany(members => members)];

    /// <summary>The highest party of each group that plans together works out the group's terms.</summary>
    private Message[] PassOnTerms(Message? fromSupplier)
    {
        var agreed = SignsWithSupplier ? Expected<JointTermsAgreed>(own.Supplier, fromSupplier).Terms
            : own.HasSigningBuyers() ? JointPlanning.Agree(own.Setting, Everyone())
            : [];
        var byParty = agreed.ToDictionary(terms => terms.Party);
        memory.Terms = byParty.GetValueOrDefault(own.Party.Name);
        Message TermsFor(Member[] members) =>
            members.Length == 0 ? new OrderingContinued() : new JointTermsAgreed([.. members.Select(member => byParty[member.Party.Name])]);
        Message[] letters = [.. memory.Below!.Select(TermsFor)];
        memory.Below = null;
        return letters;
    }
}
