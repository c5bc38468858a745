using SupplyChainAgents.Contracts.Forecasting;
using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Models.Forecasting;

namespace SupplyChainAgents.Models.Replenishment.Optima;

/// <param name="Holding">For a unit in its own closing stock.</param>
internal readonly record struct Stage(int LeadTime, double Holding);

/// <param name="Rules">For each stage, on its own position.</param>
/// <param name="Cost">Of a mean period in the long run.</param>
internal sealed record Optimum(Rule[] Rules, double Cost);

/// <summary>
/// The optimal rules for stock points in series with backorders and independent demand, of which only the top one has an order cost
/// (Clark and Scarf, 1960, in the form of Chen and Zheng, 1994). A single shop is the case of one stage.
/// <para>
/// A stage's echelon is itself and all below it, and h is what holding costs there beyond the stage above. Begin with g₀(x) = (b + H₁)·x⁻. Stage
/// j at echelon position y costs Cⱼ(y) = E[hⱼ·(y − Dⱼ) + gⱼ₋₁(y − Dⱼ)], with Dⱼ the demand of its lead time. That is convex, so the stage orders up
/// to its minimiser Sⱼ, and if the stage above can supply only x it costs gⱼ(x) = Cⱼ(min(Sⱼ, x)). The top stage faces C as one stock point would.
/// </para>
/// </summary>
internal static class SerialChain
{
    /// <summary>In steps. A wider problem takes too long, and its demand is so steady beside its orders that the general planner does as well.</summary>
    private const int Widest = 2500;

    private const int Unlimited = int.MaxValue / 4;

    /// <summary>Null if the problem is too wide, or if stock or shortage is free so that it has no optimum.</summary>
    /// <param name="stages">From the shop upward.</param>
    public static Optimum? Solve(Distribution distribution, Stage[] stages, double shortageCost, double orderCost)
    {
        var top = stages[^1];
        if (distribution is not { Variance: > 0, Autocorrelation: 0 } || shortageCost <= 0 || stages[0].Holding <= 0 || (orderCost > 0 && top.Holding <= 0))
            return null;
        var (mean, variance) = distribution.Moments();
        var periods = stages.Sum(stage => stage.LeadTime) + 1;
        var lot = orderCost == 0 ? 0 : Math.Sqrt(2 * orderCost * mean * (1 / top.Holding + 1 / shortageCost));
        var step = Lattice.StepFor(distribution);
        step *= Math.Max(1, Math.Ceiling(2 * lot / step / Widest));
        if ((lot > step * Widest / 4 && step * step > variance / 4 && step > 1) || mean * periods / step > 1e7 || periods > 400)
            return null;
        var demand = Lattice.Of(distribution, step);
        if (demand.Probabilities.Length > Widest)
            return null;

        var levels = new int[stages.Length];
        Func<int, double> below = x => (shortageCost + stages[0].Holding) * step * Math.Max(0, -x);
        var cost = below;
        var highest = 0;
        for (var j = 0; j < stages.Length; j++)
        {
            var exposure = demand.Times(stages[j].LeadTime + (j == 0 ? 1 : 0));
            var holding = step * (stages[j].Holding - (j + 1 < stages.Length ? stages[j + 1].Holding : 0));
            var stage = cost = Expected(exposure, holding, below);
            highest += exposure.Last;
            var level = levels[j] = Minimiser(cost, highest, 1e-9 * step * shortageCost);
            below = x => stage(Math.Min(level, x));
        }
        if (levels[^1] == Unlimited || (orderCost > 0 && levels.Contains(Unlimited)))
            return null;

        var (point, upTo, least) = orderCost > 0
            ? new ZhengFedergruen(demand, orderCost, cost).Solve(levels[^1])
            : (levels[^1], levels[^1], cost(levels[^1]));
        return new(Rules(levels, point, upTo, step, hasOrderCost: orderCost > 0), least - NotCharged(stages, demand.Mean * step));
    }

    private static Func<int, double> Expected(Lattice exposure, double holding, Func<int, double> below)
    {
        var known = new Dictionary<int, double>();
        return position =>
        {
            if (known.TryGetValue(position, out var cost))
                return cost;
            for (var i = 0; i < exposure.Probabilities.Length; i++)
            {
                var left = position - exposure.First - i;
                cost += exposure.Probabilities[i] * (holding * left + below(left));
            }
            return known[position] = cost;
        };
    }

    /// <summary>The least position from which a convex cost no longer falls. It never stops falling if holding is dearer at the stage above.</summary>
    private static int Minimiser(Func<int, double> cost, int highest, double tolerance)
    {
        bool Falls(int position) => cost(position + 1) < cost(position) - tolerance;
        if (Falls(highest))
            return Unlimited;
        var lowest = 0;
        while (lowest < highest)
        {
            var middle = (lowest + highest) / 2;
            if (Falls(middle))
                lowest = middle + 1;
            else
                highest = middle;
        }
        return lowest;
    }

    /// <summary>Once all below it order up to their levels, a stage's own position is its echelon's less the level of the echelon below.</summary>
    private static Rule[] Rules(int[] levels, int point, int upTo, double step, bool hasOrderCost)
    {
        // An echelon can never hold more than the one that contains it.
        for (var j = levels.Length - (hasOrderCost ? 3 : 2); j >= 0; j--)
            levels[j] = Math.Min(levels[j], levels[j + 1]);
        double Own(int j, double echelon) => Quantities.Round((echelon - (j == 0 ? 0 : levels[j - 1])) * step, 10);
        Rule[] rules = [.. levels.Select((level, j) => new Rule(Own(j, level), Own(j, level)))];
        if (hasOrderCost)
            rules[^1] = new(Own(levels.Length - 1, point + 0.5), Own(levels.Length - 1, upTo));
        return rules;
    }

    /// <summary>The recursion charges the upper echelons before the period's demand, and for goods in transit. Our books charge neither.</summary>
    private static double NotCharged(Stage[] stages, double mean) =>
        stages.Length == 1 ? 0 : mean * (stages[1].Holding + stages.Skip(1).Select((above, j) => above.Holding * stages[j].LeadTime).Sum());
}
