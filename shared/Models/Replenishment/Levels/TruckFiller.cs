namespace SupplyChainAgents.Models.Replenishment.Levels;

/// <summary>
/// Rounds a delivery to whole trucks where that pays. All products are raised or lowered by the same number of periods of their demand, so
/// that they still run out together. Goods that ride today need no room later, so a delivery is charged only for its trucks' empty room.
/// </summary>
/// <param name="positions">In the order of the aims.</param>
/// <param name="limited">Keeps the quantity for the aim at a place within what is allowed.</param>
internal sealed class TruckFiller(Aims aims, Exposures exposures, CycleLevels levels, double[] positions, Func<int, double, double> limited)
{
    private const int Halvings = 14;

    private readonly double _capacity = aims.Route.TruckCapacity!.Value;

    public void Adjust(double[] order)
    {
        var load = LoadOf(order);
        var trucks = Quantities.Containers(load, _capacity);
        if (load == 0)
            return;
        var best = order;
        var least = CostOf(order);
        for (var full = Math.Max(1, trucks - 1); full <= trucks; full++)
        {
            var fitted = Fitted(order, full * _capacity, isMore: full == trucks);
            var cost = CostOf(fitted);
            if (cost < least && LoadOf(fitted) > 0)
            {
                best = fitted;
                least = cost;
            }
        }
        best.CopyTo(order, 0);
    }

    /// <summary>The load rises with the periods added, so bisection finds the most that fits.</summary>
    private double[] Fitted(double[] order, double room, bool isMore)
    {
        double[] shifted = [.. order];
        // Nothing is gained by more than doubling a delivery, or else a longer cycle would have been chosen.
        var fits = isMore ? 0.0 : -levels.Cycle - 1;
        var overflows = isMore ? levels.Cycle + 1.0 : 0;
        for (var i = 0; i < Halvings; i++)
        {
            var middle = (fits + overflows) / 2;
            if (LoadOf(Shift(order, middle, shifted)) <= room)
                fits = middle;
            else
                overflows = middle;
        }
        return Shift(order, fits, shifted);
    }

    private double[] Shift(double[] order, double periods, double[] shifted)
    {
        for (var i = 0; i < positions.Length; i++)
        {
            var aim = aims.Products[i];
            var exposure = exposures[aim.Product];
            var wanted = levels.Levels[i] - positions[i] + periods * exposure.CycleDemand(levels.Cycle) / levels.Cycle;
            var lot = aim.Lots.Down(aim.Lots.Pack > 0 ? wanted + aim.Lots.Pack / 2 : Lots.Written(wanted, exposure, levels.Cycle));
            shifted[aim.Product] = limited(i, periods >= 0 ? Math.Max(lot, order[aim.Product]) : Math.Min(lot, order[aim.Product]));
        }
        return shifted;
    }

    private double LoadOf(double[] order)
    {
        var load = 0.0;
        foreach (var aim in aims.Products)
            load += aim.Load * order[aim.Product];
        return load;
    }

    private double CostOf(double[] order)
    {
        var load = LoadOf(order);
        var cost = aims.Route.Cost * (Quantities.Containers(load, _capacity) - load / _capacity);
        for (var i = 0; i < positions.Length; i++)
            cost += levels.CostOf(aims.Products[i], positions[i] + order[aims.Products[i].Product], levels.Prices[i]);
        return cost;
    }
}
