using System.Collections.Concurrent;
using SupplyChainAgents.Contracts.Forecasting;
using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Models.Forecasting;
using SupplyChainAgents.Models.Replenishment.Levels;

namespace SupplyChainAgents.Models.Replenishment.Optima;

/// <summary>Finds out whether theory covers a problem, and gives its rules. Every replication asks the same, so the answers are kept.</summary>
internal static class BestRules
{
    /// <summary>A search takes some milliseconds for each product, and gains a percent or two over the general planner.</summary>
    private const int MostProductsOfShop = 3;

    private const int MostProductsOfChain = 500;
    private const int MostKept = 10_000;

    private static readonly ConcurrentDictionary<(Distribution, string Stages, double Shortage, double Order), Optimum?> Chains = [];
    private static readonly ConcurrentDictionary<(Distribution, Stage, double Shortage, double Order), Rule?> LostSales = [];

    /// <summary>In the order of the aims; null unless every product has one.</summary>
    public static Rule[]? OfShop(PartyData shop, Aims aims)
    {
        if (aims.Products.Length > (aims.HasFixedCost ? 1 : MostProductsOfShop) || DependsOnLoad(aims.Route))
            return null;
        var orderCost = aims.OrderCost + aims.Route.Cost;
        Rule? RuleFor(Aim aim)
        {
            if (shop.Items[aim.Product] is not { Distribution: { } demand, FillRate: null } || !AllowsAnyOrder(aim.Lots, demand))
                return null;
            var stage = new Stage(shop.LeadTime, aim.Holding);
            // With immediate delivery and no order cost, a lost sale is the newsvendor's problem too.
            return aims.IsLost && (shop.LeadTime > 0 || orderCost > 0)
                ? Kept(LostSales, (demand, stage, aim.Shortage, orderCost), () => new CappedRule(demand, stage, aim.Shortage, orderCost).Find())
                : Solve(demand, [stage], aim.Shortage, orderCost)?.Rules[0];
        }
        Rule[] rules = [.. aims.Products.Select(RuleFor).OfType<Rule>()];
        return rules.Length == aims.Products.Length ? rules : null;
    }

    /// <summary>For a chain in series with backorders, by product: its optimum, with rules from the shop up to the vendor. Else null.</summary>
    public static Optimum[]? OfChain(Setting setting, Member[] members, Network network)
    {
        if (!setting.Backorders || network.Buyers.Any(buyers => buyers.Length > 1) || setting.Products.Length > MostProductsOfChain)
            return null;
        Member[] chain = [.. network.Upward.Select(i => members[i])];
        // Above the last party with a lead time or a fixed cost, goods pass straight through.
        var stages = Math.Max(0, Array.FindLastIndex(chain, member => member.Party.LeadTime > 0 || FixedCostOf(member) > 0)) + 1;
        var orderCost = FixedCostOf(chain[stages - 1]);
        if (chain.Take(stages - 1).Any(member => FixedCostOf(member) > 0) || DependsOnLoad(chain[stages - 1].Route)
            || (orderCost > 0 && chain[0].Party.Items.Count(item => item.IsCarried) > 1))
            return null;

        var passing = new Rule(0, 0);
        Optimum? OptimumFor(Product product, int p)
        {
            Item[] items = [.. chain.Select(member => member.Party.Items[p])];
            if (!items[0].IsCarried)
                return new([.. items.Select(_ => passing)], 0);
            if (items[0].Distribution is not { } demand
                || items.Any(item => item.FillRate is not null || !AllowsAnyOrder(new(product.Pack, item.MinOrder), demand)))
                return null;
            Stage[] series = [.. chain.Take(stages).Select((member, j) => new Stage(member.Party.LeadTime, items[j].StorageCost + items[j].CapitalCost))];
            var optimum = Solve(demand, series, items.Sum(item => item.ShortageCost), orderCost);
            return optimum is null ? null : optimum with { Rules = [.. optimum.Rules, .. Enumerable.Repeat(passing, chain.Length - stages)] };
        }
        Optimum[] optima = [.. setting.Products.Select(OptimumFor).TakeWhile(optimum => optimum is not null).OfType<Optimum>()];
        return optima.Length == setting.Products.Length ? optima : null;
    }

    public static Optimum? Solve(Distribution demand, Stage[] stages, double shortageCost, double orderCost) =>
        Kept(Chains, (demand, string.Join(' ', stages), shortageCost, orderCost), () => SerialChain.Solve(demand, stages, shortageCost, orderCost));

    private static double FixedCostOf(Member member) => member.Party.OrderCost + member.Party.ReceivingCost + member.Route.Cost;

    private static bool DependsOnLoad(Route route) => route is { Cost: > 0, TruckCapacity: not null };

    private static bool AllowsAnyOrder(Lots lots, Distribution demand) => lots.AreFree || (lots is { Pack: 0 or 1, MinOrder: <= 1 } && demand.IsWhole());

    private static T Kept<TKey, T>(ConcurrentDictionary<TKey, T> kept, TKey key, Func<T> find)
        where TKey : notnull
    {
        if (kept.TryGetValue(key, out var found))
            return found;
        if (kept.Count >= MostKept)
            kept.Clear();
        return kept[key] = find();
    }
}
