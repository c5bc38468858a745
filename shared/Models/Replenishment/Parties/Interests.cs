using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Models.Replenishment.Levels;
using static SupplyChainAgents.Models.Replenishment.ReplenishmentPolicies;

namespace SupplyChainAgents.Models.Replenishment.Parties;

/// <summary>Which costs each decider weighs under each policy.</summary>
internal static class Interests
{
    /// <summary>
    /// A supplier is charged for the shortages of end customers, not for being late, and the buyers' safety stock absorbs most lateness. It reckons
    /// that this share of the units that it owes for a period leaves a customer short. Counting them all would make it hoard.
    /// </summary>
    public const double HarmOfDelay = 0.25;

    /// <summary>On consignment a buyer plans as if it bore at least this share of the holding cost, for no supplier would finance more.</summary>
    public const double LeastShareOfHolding = 0.25;

    /// <summary>The economic order quantity leaves out safety stock and whole periods, so a band uses only this share of the room.</summary>
    private const double Margin = 0.5;

    /// <summary>A party that orders for its own cost.</summary>
    public static Aims Own(Assignment own)
    {
        var isConsigned = own.PolicyWithSupplier() == Consignment;
        double Holding(Item item) => isConsigned ? Math.Max(item.StorageCost, LeastShareOfHolding * FullHolding(item)) : FullHolding(item);
        return Of(own, Aims.NoRoute, Holding, p => own.Party.Items[p].ShortageCost * (own.Buyers.Length == 0 ? 1 : HarmOfDelay));
    }

    /// <summary>
    /// A party that orders for the chain's cost. A supplier's stock is then set by what its delays would cost those below, unless one of them
    /// keeps that to itself.
    /// </summary>
    public static Aims OfChain(Assignment own, JointTerms terms)
    {
        var harm = own.Buyers.Length == 0 ? 1 : own.SuppliesOutsiders() ? HarmOfDelay : 0;
        return Of(own, terms.Route, FullHolding, p => harm * terms.ShortageCosts[p]);
    }

    /// <summary>
    /// What sets the top of a band that the scenario leaves open: the buyer's own costs, and as much of the delivery cost as it can afford to heed.
    /// <para>
    /// Alone it pays K for a delivery, of which the supplier now takes over the order cost O. By the economic order quantity its cost is no higher
    /// than before while deliveries are at most 1 + √(O/K) times as large, which they are if it heeds K·(1 + √(O/K))² in all.
    /// </para>
    /// </summary>
    public static Aims OfBand(Assignment own, Route route)
    {
        var alone = Own(own);
        var affordable = Margin * (own.Party.OrderCost + 2 * Math.Sqrt(own.Party.OrderCost * alone.OrderCost));
        var heeded = Math.Min(route.Cost, affordable);
        // With longer cycles it would pay to lose more sales. Raising their price a little less than the cycle grows keeps the service.
        var price = alone.IsLost && heeded > 0 ? Math.Cbrt(1 + heeded / alone.OrderCost) : 1;
        return alone with
        {
            Products = [.. alone.Products.Select(aim => aim with { Shortage = price * aim.Shortage })],
            Route = route with { Cost = heeded },
            HasCheapDeliveries = AreDeliveriesCheap(own.Party, route),
        };
    }

    /// <summary>A supplier that manages a buyer's stock, for its own cost.</summary>
    public static Aims OfManager(Assignment own, Customer buyer, MandateGiven mandate)
    {
        Aim AimFor(int p) => new(
            p,
            mandate.CapitalCosts?[p] ?? 0,
            own.Party.Items[p].ShortageCost * (buyer.IsShop ? 1 : HarmOfDelay),
            new(own.Setting.Products[p].Pack, mandate.MinOrders[p]),
            own.Setting.Products[p].Load);
        return new([.. Carried(own).Select(AimFor)], mandate.OrderCost, buyer.Route)
        {
            HasFreeOrders = mandate.OrderCost == 0,
            IsLost = buyer.IsShop && !own.Setting.Backorders,
        };
    }

    public static double FullHolding(Item item) => item.StorageCost + item.CapitalCost;

    private static bool AreDeliveriesCheap(PartyData party, Route route) => party.ReceivingCost + route.Cost <= party.OrderCost / 2;

    private static IEnumerable<int> Carried(Assignment own) => Enumerable.Range(0, own.Party.Items.Length).Where(p => own.Party.Items[p].IsCarried);

    private static Aims Of(Assignment own, Route route, Func<Item, double> holding, Func<int, double> shortage)
    {
        var party = own.Party;
        var products = own.Setting.Products;
        Aim AimFor(int p) => new(p, holding(party.Items[p]), shortage(p), new(products[p].Pack, party.Items[p].MinOrder), products[p].Load);
        return new([.. Carried(own).Select(AimFor)], party.OrderCost + party.ReceivingCost, route)
        {
            HasFreeOrders = party.OrderCost == 0,
            HasCheapDeliveries = AreDeliveriesCheap(party, route),
            IsLost = own.Buyers.Length == 0 && !own.Setting.Backorders,
            CoversDebts = own.Buyers.Length > 0,
        };
    }
}
