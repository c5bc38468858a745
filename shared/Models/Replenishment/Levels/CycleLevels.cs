namespace SupplyChainAgents.Models.Replenishment.Levels;

/// <summary>The order-up-to level of each product if deliveries come every so many periods, and what that costs.</summary>
internal sealed class CycleLevels(Aims aims, Exposures exposures)
{
    /// <summary>Stock that is free to hold would be raised without end, so no decider plans for less than one shortage in this many periods.</summary>
    public const double MostOdds = 10_000;

    /// <summary>In standard deviations of demand. Out of season the best backlog is next to none, but a long tail would make that very dear.</summary>
    private const double LeastBacklog = 0.03;

    /// <summary>Stands in for the holding cost of a product that has no cost at all, so that it is simply kept at its forecast.</summary>
    private const double Token = 1e-12;

    public int Cycle { get; private set; }

    /// <summary>In the order of the aims.</summary>
    public double[] Levels { get; } = new double[aims.Products.Length];

    /// <summary>The shortage cost at which each level would be the cheapest. With a target it is above the real one.</summary>
    public double[] Prices { get; } = new double[aims.Products.Length];

    /// <summary>
    /// Where sales are lost, a unit of position that goes unsold also clogs the pipeline, so the newsvendor's level is too high. Its shortage
    /// cost is known to belong between the full one and that spread over the lead time (Janakiraman, Seshadri and Shanthikumar, 2007); this is midway.
    /// </summary>
    public double LostSalesFactor => aims.IsLost ? Cycle / (Cycle + (exposures.PeriodsAtRisk - 1) / 2.0) : 1;

    public static double HoldingOf(Aim aim) => Math.Max(aim.Holding, Math.Max(aim.Shortage / MostOdds, Token));

    /// <param name="leastOdds">Every product is planned as if its shortage cost were at least this many times its holding cost.</param>
    /// <param name="ceilings">By product, levels that may not be passed.</param>
    public void Set(int cycle, double leastOdds, double[]? ceilings)
    {
        Cycle = cycle;
        exposures.Cover(cycle);
        for (var i = 0; i < Levels.Length; i++)
        {
            var aim = aims.Products[i];
            (Levels[i], Prices[i]) = LevelOf(aim, exposures[aim.Product], leastOdds);
            if (ceilings is not null && (aim.Holding == 0 || Levels[i] > ceilings[aim.Product]))
                Levels[i] = ceilings[aim.Product];
        }
    }

    /// <summary>The mean cost of a period, if every cycle were like the one that begins now.</summary>
    public double CostPerPeriod()
    {
        double cost = 0, load = 0, allInStock = 1;
        for (var i = 0; i < Levels.Length; i++)
        {
            var aim = aims.Products[i];
            var exposure = exposures[aim.Product];
            var demand = exposure.CycleDemand(Cycle);
            // A lot that outlasts the cycle is held whatever the cycle is.
            var leftOver = demand > 0 ? Math.Max(0, aim.Lots.Smallest - demand) / 2 : 0;
            cost += CostOf(aim, Levels[i], aim.Shortage * LostSalesFactor) + aim.Holding * leftOver * Cycle;
            load += aim.Load * demand;
            if (aims.StockOutCost > 0)
                allInStock *= 1 - exposure[Cycle].ChanceAbove(Levels[i]);
        }
        return (cost + FixedCost(load) + aims.StockOutCost * (1 - allInStock)) / Cycle;
    }

    /// <summary>The holding and shortage cost of one product over the cycle.</summary>
    public double CostOf(Aim aim, double level, double price)
    {
        var exposure = exposures[aim.Product];
        var (held, waiting) = exposure.Over(Cycle, level);
        return HoldingOf(aim) * held + price * (aims.IsLost ? exposure[Cycle].Excess(level) : waiting);
    }

    /// <summary>What one more delivery costs. The goods must travel some day, so only a truck's empty room counts.</summary>
    public double FixedCost(double load) =>
        aims.OrderCost + aims.Route.Cost * (aims.Route.TruckCapacity is { } capacity ? Math.Max(0, 1 - load / capacity) : 1);

    private (double Level, double Price) LevelOf(Aim aim, Exposure exposure, double leastOdds)
    {
        if (exposure[Cycle] is { Mean: 0, Deviation: 0 })
            return (0, aim.Shortage * LostSalesFactor);
        var holding = HoldingOf(aim);
        var hasTarget = aim.ShortShare is not null || aim.Backlog is not null;
        var isIndifferent = aim is { Holding: 0, Shortage: 0 } && !hasTarget;
        var odds = Math.Max(isIndifferent ? Cycle : aim.Shortage * LostSalesFactor / holding, leastOdds);
        var level = odds > 0 ? Math.Max(0, exposure.LevelForOdds(Cycle, odds, aims.IsLost)) : 0;
        void RaiseTo(double needed)
        {
            if (needed <= level)
                return;
            level = needed;
            odds = Math.Max(odds, Math.Min(exposure.OddsForLevel(Cycle, level, aims.IsLost), MostOdds));
        }

        if (aim.Backlog is { } backlog)
            RaiseTo(exposure.LevelForBacklog(Cycle, Math.Max(backlog, LeastBacklog * exposure[1].Deviation)));
        // What would be left as a season ends is held until the next, and is worth having only at that price.
        var usable = exposure[Cycle].Mean + exposure.UsableSafetyStock(Cycle);
        if (level > usable)
            level = Math.Max(usable, exposure.LevelForOdds(Cycle, odds * Cycle / (Cycle + exposure.PeriodsOffSeason), aims.IsLost));
        if (aim.ShortShare is { } share)
        {
            // A supplier that expects no order just now still has its errors, and its target is on all orders and not on this cycle's.
            var demand = Math.Max(exposure.CycleDemand(Cycle), aims.CoversDebts ? exposure[Cycle].Deviation / (exposures.PeriodsAtRisk + 1) : 0);
            RaiseTo(exposure.LevelForShortShare(Cycle, share, demand));
        }
        return (aims.CoversDebts && Cycle > 1 ? Math.Max(level, LastingLevel(exposure)) : level, odds * holding);
    }

    /// <summary>A supplier must order as soon as it owes more of any one product than it has, so all must be likely to last the cycle.</summary>
    private double LastingLevel(Exposure exposure)
    {
        var first = exposure[1];
        var last = exposure[Cycle];
        var deviation = Math.Sqrt(Math.Max(0, last.Deviation * last.Deviation - first.Deviation * first.Deviation));
        return new Total(last.Mean - first.Mean, deviation, last.Shape).Quantile(0.5 / Levels.Length);
    }
}
