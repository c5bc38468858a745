using SupplyChainAgents.Contracts.Replenishment;

namespace SupplyChainAgents.Models.Replenishment.Levels;

/// <summary>What a planner remembers from one period to the next.</summary>
internal sealed class Habits
{
    /// <summary>The periods between two deliveries that it plans for.</summary>
    public int Cycle { get; set; } = 1;

    /// <summary>The least ratio of shortage to holding cost that it plans any product for.</summary>
    public double LeastOdds { get; set; }

    /// <summary>The periods until it next reconsiders both, unless it orders before.</summary>
    public int UntilReview { get; set; }
}

/// <summary>
/// Decides when a stock point orders and how much of each product, from a forecast. Every decider under every policy uses it.
/// <para>
/// It takes the cycle with the least cost for each period (Silver and Meal's rule, with uncertain demand as in Askin, 1981), and each product's
/// newsvendor level for that cycle. It orders when waiting would make the coming period dearer than the mean period of a new cycle. For one
/// product that is the condition which the optimal (s, S) rule meets (Zheng and Federgruen, 1991); summed over products, it lets them share
/// a delivery.
/// </para>
/// </summary>
internal sealed class OrderPlanner(Aims aims, Exposures exposures, Habits habits)
{
    private const int ReviewEvery = 4;

    private static readonly double[] OddsToTry = [0, 2, 8, 32, 128, 512, 2048];

    private readonly CycleLevels _levels = new(aims, exposures);

    /// <summary>In the order of the aims: the position that the order is added to.</summary>
    private readonly double[] _bases = new double[aims.Products.Length];

    private double[]? _ceilings;

    public int Cycle => _levels.Cycle;

    /// <summary>In the order of the aims.</summary>
    public double[] Levels => _levels.Levels;

    /// <summary>Writes what it would order today into <paramref name="order"/>, and says whether to.</summary>
    /// <param name="positions">Stock, plus all that is ordered and not received, less all that is owed.</param>
    /// <param name="heldBack">The part of the positions that comes only with a delivery; null if it comes anyway.</param>
    /// <param name="band">Limits on the order.</param>
    /// <param name="isDue">Whether a delivery takes place in any case.</param>
    public bool Plan(double[] positions, double[]? heldBack, Band? band, bool isDue, double[] order)
    {
        _ceilings = band is null ? null : [.. positions.Select((position, p) => position + band.Most[p])];
        var isReviewed = --habits.UntilReview < 0;
        if (isReviewed)
            Review();
        isDue |= band?.IsDue == true || OwesMoreThanItHas(positions, null) || (band is null && !aims.HasFixedCost);
        Size(positions, band, order);
        if (!isDue && !IsWaitingDearer(positions, null, order))
        {
            var isPressing = Quantities.Any(heldBack) && (OwesMoreThanItHas(positions, heldBack) || IsWaitingDearer(positions, heldBack, order));
            if (!isPressing || !HeldBack.IsToppedUp(aims, heldBack!, order))
                return HeldBack.Deliver(aims, heldBack, isPressing, order);
        }
        if (!isReviewed && habits.Cycle > 1)
        {
            var before = habits.Cycle;
            ChooseCycle();
            if (habits.Cycle != before)
                Size(positions, band, order);
            else
                _levels.Set(habits.Cycle, habits.LeastOdds, _ceilings);
        }
        if (aims.Route is { Cost: > 0, TruckCapacity: not null })
            new TruckFiller(aims, exposures, _levels, _bases, (i, quantity) => Limited(aims.Products[i], quantity, positions, band)).Adjust(order);
        return true;
    }

    private bool OwesMoreThanItHas(double[] positions, double[]? heldBack)
    {
        if (!aims.CoversDebts)
            return false;
        foreach (var aim in aims.Products)
        {
            if (Quantities.Less(positions[aim.Product], heldBack?[aim.Product] ?? 0) < 0)
                return true;
        }
        return false;
    }

    private void Review()
    {
        habits.UntilReview = ReviewEvery - 1;
        if (aims.HasFixedCost)
            ChooseCycle();
        habits.LeastOdds = aims.StockOutCost > 0 ? OddsToTry.MinBy(odds => CostPerPeriod(habits.Cycle, odds)) : 0;
    }

    /// <summary>Walks from the last cycle to the nearest one that is cheaper than both its neighbours.</summary>
    private void ChooseCycle()
    {
        var least = CostPerPeriod(habits.Cycle, habits.LeastOdds);
        var start = habits.Cycle;
        for (var direction = -1; direction <= 1 && habits.Cycle == start; direction += 2)
        {
            while (true)
            {
                var next = habits.Cycle + direction * (1 + habits.Cycle / 12);
                if (direction < 0 ? next < 1 : !Fits(next))
                    break;
                var cost = CostPerPeriod(next, habits.LeastOdds);
                if (!(cost < least))
                    break;
                least = cost;
                habits.Cycle = next;
            }
        }
    }

    /// <summary>A longer cycle makes sense only while there is demand to cover, and room for it in the band.</summary>
    private bool Fits(int cycle)
    {
        if (cycle > exposures.LongestCycle)
            return false;
        exposures.Cover(cycle);
        double demand = 0, room = 0;
        foreach (var aim in aims.Products)
        {
            demand += exposures[aim.Product][cycle].Mean;
            room += _ceilings?[aim.Product] ?? double.PositiveInfinity;
        }
        return demand > 0 && demand <= room;
    }

    private double CostPerPeriod(int cycle, double leastOdds)
    {
        _levels.Set(cycle, leastOdds, _ceilings);
        return _levels.CostPerPeriod();
    }

    private void Size(double[] positions, Band? band, double[] order)
    {
        _levels.Set(habits.Cycle, habits.LeastOdds, _ceilings);
        for (var i = 0; i < _bases.Length; i++)
        {
            var aim = aims.Products[i];
            var exposure = exposures[aim.Product];
            var level = Levels[i];
            // Sales that are lost before the order arrives need no goods, so an empty pipeline is not filled at one stroke.
            _bases[i] = aims.IsLost && band is null
                ? Math.Max(positions[aim.Product], Math.Min(exposure[0].Mean, level - exposure.CycleDemand(Cycle)))
                : positions[aim.Product];
            var quantity = band is not null && level == _ceilings![aim.Product] ? band.Most[aim.Product] : BestLot(i, Quantities.Less(level, _bases[i]));
            order[aim.Product] = Limited(aim, quantity, positions, band);
        }
    }

    /// <summary>The cost is convex in the quantity, so the best lot is one of the two around the best quantity.</summary>
    private double BestLot(int i, double wanted)
    {
        var aim = aims.Products[i];
        if (aim.Lots.AreFree)
            return Levels[i] == 0 && aims.CoversDebts ? 0 : Lots.Written(wanted, exposures[aim.Product], Cycle);
        var fewer = aim.Lots.Down(wanted);
        var more = aim.Lots.Up(aim.Lots.Pack == 0 ? Lots.Written(wanted, exposures[aim.Product], Cycle) : wanted);
        if (more == 0 || (aim.Lots.Pack == 0 && fewer > 0))
            return more;
        return _levels.CostOf(aim, _bases[i] + more, _levels.Prices[i]) < _levels.CostOf(aim, _bases[i] + fewer, _levels.Prices[i]) ? more : fewer;
    }

    private double Limited(Aim aim, double quantity, double[] positions, Band? band) => band is not null
        ? Math.Clamp(quantity, band.Least[aim.Product], band.Most[aim.Product])
        : aims.CoversDebts ? Math.Max(quantity, aim.Lots.Up(-positions[aim.Product])) : quantity;

    /// <summary>Products that the delivery would not bring are the same either way, and are left out.</summary>
    private bool IsWaitingDearer(double[] positions, double[]? heldBack, double[] order)
    {
        double waiting = 0, ordering = 0, load = 0;
        for (var i = 0; i < _bases.Length; i++)
        {
            var aim = aims.Products[i];
            var pending = heldBack?[aim.Product] ?? 0;
            if (order[aim.Product] + pending == 0)
                continue;
            var exposure = exposures[aim.Product];
            var position = positions[aim.Product] - pending;
            var level = _bases[i] + order[aim.Product];
            var (held, unserved) = exposure.Over(1, position);
            // Stock is high just after a delivery too, and that is no reason for another.
            waiting += CycleLevels.HoldingOf(aim) * Math.Min(held, exposure.Over(Cycle, level).Held / Cycle);
            waiting += _levels.Prices[i] * (aims.IsLost ? (unserved - exposure[0].Excess(position)) / _levels.LostSalesFactor : unserved);
            ordering += _levels.CostOf(aim, level, _levels.Prices[i]);
            load += aim.Load * (order[aim.Product] + pending);
        }
        return waiting > (ordering + _levels.FixedCost(load)) / Cycle * (1 + 1e-9) + 1e-9;
    }
}
