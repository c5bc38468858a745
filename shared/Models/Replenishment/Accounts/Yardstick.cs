using System.Text.Json.Nodes;
using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Models.Replenishment.Optima;
using SupplyChainAgents.Models.Replenishment.Parties;

namespace SupplyChainAgents.Models.Replenishment.Accounts;

/// <summary>Says what the centralized result is worth: an optimum, or only the best rule found, with a lower bound where one is known.</summary>
internal static class Yardstick
{
    /// <summary>Each takes about a millisecond.</summary>
    private const int MostSeriesBounded = 500;

    public static Outcome Explain(Outcome outcome, ReplenishmentScenario scenario, Network network)
    {
        var periods = scenario.Setting.Periods - scenario.WarmUp;
        outcome = outcome with { IsNoBound = true };
        if (scenario.Members[0].Party.Supply is null && BestRules.OfChain(scenario.Setting, scenario.Members, network) is { } optima)
        {
            return outcome with
            {
                Terms = new() { ["expected_optimum"] = Money(periods * optima.Sum(optimum => optimum.Cost)) },
                Notes = ["These rules are optimal in the long run. On the draws of one run another policy may do better by luck."],
            };
        }
        const string Found = "This is the best rule found, not a proven optimum: that of cpfr, without the cost of an agreement. Another policy may do better.";
        return LowerBound(scenario, network) is > 0 and var bound
            ? outcome with
            {
                Terms = new() { ["lower_bound"] = Money(periods * bound) },
                Notes = [Found, "In the long run no policy can cost less than the lower bound, which counts only the shops' stock, shortages and deliveries."],
            }
            : outcome with { Notes = [Found] };
    }

    private static JsonValue Money(double amount) => JsonValue.Create(Quantities.Round(amount, 6));

    /// <summary>
    /// For each period, the sum of what each product would cost at its shop with a supplier that has no costs and no delays, and with no packs or
    /// targets. A delivery's cost is split evenly among the shop's products, which can only lower it (Atkins and Iyogun, 1988). A lost sale
    /// costs at least as much as a backorder at its price over the lead time plus one (Janakiraman, Seshadri and Shanthikumar, 2007).
    /// </summary>
    private static double? LowerBound(ReplenishmentScenario scenario, Network network)
    {
        var members = scenario.Members;
        int[] shops = [.. network.Downward.Where(network.IsShop)];
        List<Item> all = [.. shops.SelectMany(i => members[i].Party.Items).Where(item => item.IsCarried)];
        if (all.Count > MostSeriesBounded || all.Exists(item => item.Distribution is not { Autocorrelation: 0 }))
            return null;
        var bound = 0.0;
        foreach (var i in shops)
        {
            var shop = members[i].Party;
            var backorders = scenario.Setting.Backorders;
            // One order may come in several deliveries, so its cost sets no bound. And goods that take no room need no truck.
            var hasWeightless = members[i].Route.TruckCapacity is not null && scenario.Setting.Products.Any(product => product.Load == 0);
            var fixedCost = shop.ReceivingCost + (hasWeightless ? 0 : members[i].Route.Cost);
            var orderCost = backorders ? fixedCost / shop.Items.Count(item => item.IsCarried) : 0;
            foreach (var (p, item) in shop.Items.Index().Where(entry => entry.Item.IsCarried))
            {
                var shortageCost = network.AtAndAbove(i).Sum(above => members[above].Party.Items[p].ShortageCost) / (backorders ? 1 : shop.LeadTime + 1);
                bound += BestRules.Solve(item.Distribution!, [new(shop.LeadTime, Interests.FullHolding(item))], shortageCost, orderCost)?.Cost ?? 0;
            }
        }
        return bound;
    }
}
