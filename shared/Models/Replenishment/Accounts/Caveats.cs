using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Models.Replenishment.Parties;
using static SupplyChainAgents.Models.Replenishment.ReplenishmentPolicies;

namespace SupplyChainAgents.Models.Replenishment.Accounts;

/// <summary>Says where a result owes much to a cost that the scenario leaves out.</summary>
internal static class Caveats
{
    /// <summary>Deliveries for each order.</summary>
    private const double OftenSplit = 1.25;

    public static IEnumerable<string> Of(ReplenishmentScenario scenario, string policy, Network network, Flows[] flows)
    {
        var members = scenario.Members;
        static bool IsNearlyFree(Item item) =>
            item is { IsCarried: true, Rule: null } && item.StorageCost < Interests.LeastShareOfHolding * Interests.FullHolding(item);
        if (policy == Consignment && members.Skip(1).Any(buyer => !buyer.Declines && buyer.Party.Items.Any(IsNearlyFree)))
        {
            yield return $"Some stock on consignment costs its buyer next to nothing, so it is taken to order as if it bore "
                + $"{100 * Interests.LeastShareOfHolding}% of the holding cost. This result depends on that assumption.";
        }

        bool HasNoMotive(int i) => !network.IsShop(i) && members[i].Party.LeadTime > 0
            && members[i].Party.Items.Any(item => item is { IsCarried: true, Rule: null, FillRate: null, ShortageCost: 0 } && Interests.FullHolding(item) > 0);
        if (policy == Independent && network.Downward.Where(HasNoMotive).ToList() is [var supplier, ..])
        {
            yield return $"A shortage costs {members[supplier].Party.Name} nothing, so it keeps no safety stock and its buyers wait for its lead time. "
                + "If it does keep stock today, give it a fill_rate or a shortage_cost, or agreements will look better than they are.";
        }

        bool SplitsForFree(int i) => members[i] is { Party: { OrderCost: > 0, ReceivingCost: 0 }, Route.Cost: 0 }
            && flows[i].Receipts.Sum() > OftenSplit * flows[i].Orders.Sum() + 1;
        if (policy is Independent or Cpfr && network.Downward.Any(SplitsForFree))
        {
            yield return "Orders often arrive in several deliveries, which cost nothing here and so save stock. "
                + "If part of order_cost is really for each delivery, move it to receiving_cost or delivery_cost.";
        }
    }
}
