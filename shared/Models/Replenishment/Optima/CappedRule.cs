using SupplyChainAgents.Contracts.Forecasting;
using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Models.Forecasting;

namespace SupplyChainAgents.Models.Replenishment.Optima;

/// <summary>
/// The best order-up-to rule with a cap on each order, for a shop that loses sales and knows its distribution. The optimal policy depends on every
/// order in the pipeline, but this rule comes within about 1% of it (Xin, 2021). No formula gives its cost, so the shop tries rules on demand
/// that it makes up from the distribution, always the same, and walks from each to its best neighbour.
/// </summary>
internal sealed class CappedRule(Distribution distribution, Stage shop, double shortageCost, double orderCost)
{
    private const int Periods = 24_000;
    private const int LongestLeadTime = 60;

    private readonly Dictionary<(int Point, int UpTo, int Cap), double> _costs = [];
    private readonly double _step = distribution.IsWhole() ? Lattice.StepFor(distribution) : 3 * Lattice.StepFor(distribution);
    private double[] _demand = [];

    /// <summary>Null if demand is not independent from period to period, or if stock or shortage is free.</summary>
    public Rule? Find()
    {
        if (distribution is not { Variance: > 0, Autocorrelation: 0 } || shop.Holding <= 0 || shortageCost <= 0 || shop.LeadTime > LongestLeadTime)
            return null;
        var (mean, variance) = distribution.Moments();
        var deviation = Math.Sqrt(variance);
        var lot = Math.Sqrt(2 * orderCost * mean / shop.Holding);
        var level = mean * (shop.LeadTime + 1) + deviation * Math.Sqrt(shop.LeadTime + 1);
        if (lot > 200 * mean || (level + lot) / _step > 1e7)
            return null;
        _demand = MadeUpDemand();

        int Steps(double quantity) => (int)Math.Ceiling(quantity / _step);
        var start = (Steps(level - Math.Min(lot, mean)), Steps(level + Math.Max(0, lot - mean)), Steps(lot + mean + deviation));
        var best = Descend(start, stride: Math.Max(2, Steps(Math.Max(deviation, lot / 8))));
        // A product may not be worth its deliveries at all.
        return Cost(best) < shortageCost * mean
            ? new(Units(orderCost == 0 ? best.UpTo : best.Point + 0.5), Units(best.UpTo)) { Cap = Units(best.Cap) }
            : new(0, 0);
    }

    private double Units(double steps) => Quantities.Round(steps * _step, 10);

    /// <summary>Evenly spaced quantiles in a shuffled order, so that the sample has just the right values.</summary>
    private double[] MadeUpDemand()
    {
        var demand = new double[Periods];
        var filled = 0;
        var atMost = 0.0;
        foreach (var (value, probability) in distribution.Values())
        {
            atMost += probability;
            for (; filled < Periods && filled + 0.5 < atMost * Periods; filled++)
                demand[filled] = value;
        }
        new Random(1).Shuffle(demand);
        return demand;
    }

    private (int Point, int UpTo, int Cap) Descend((int Point, int UpTo, int Cap) best, int stride)
    {
        int[] moves = [0, -1, 1];
        while (stride > 0)
        {
            var neighbours =
                from point in orderCost > 0 ? moves : [0]
                from upTo in moves
                from cap in moves
                let level = Math.Max(0, best.UpTo + stride * upTo)
                select (orderCost > 0 ? Math.Clamp(best.Point + stride * point, 0, level) : level, level, Math.Max(1, best.Cap + stride * cap));
            var next = neighbours.MinBy(Cost);
            if (Cost(next) < Cost(best))
                best = next;
            else
                stride /= 2;
        }
        return best;
    }

    private double Cost((int Point, int UpTo, int Cap) rule)
    {
        if (_costs.TryGetValue(rule, out var known))
            return known;
        var point = (rule.Point + 0.5) * _step;
        var upTo = rule.UpTo * _step;
        var cap = rule.Cap * _step;
        var pipeline = new double[shop.LeadTime + 1];
        var slot = 0;
        double stock = upTo, position = upTo, held = 0, lost = 0, orders = 0;
        foreach (var demand in _demand)
        {
            var order = position <= point ? Math.Min(cap, upTo - position) : 0;
            orders += order > 0 ? 1 : 0;
            pipeline[slot] = order;
            slot = slot == shop.LeadTime ? 0 : slot + 1;
            stock += pipeline[slot];
            var sold = Math.Min(stock, demand);
            stock -= sold;
            position += order - sold;
            held += stock;
            lost += demand - sold;
        }
        return _costs[rule] = (shop.Holding * held + shortageCost * lost + orderCost * orders) / Periods;
    }
}
