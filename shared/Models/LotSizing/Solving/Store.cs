namespace SupplyChainAgents.Models.LotSizing.Solving;

/// <summary>
/// A buyer's stock as the one who decides its deliveries sees it: demand to meet, a limit, and the charges and holding costs that
/// the decider bears. It starts and ends empty. Not for use from several threads.
/// </summary>
internal sealed class Store
{
    private readonly double[] _toEnd, _levels;
    private readonly double _dust;
    private double[] _before = [], _after = [];
    private int[] _cameFrom = [];

    /// <param name="limit">Null for none.</param>
    public Store(double[] demand, double[] charge, double[] holding, double[]? limit)
    {
        (Demand, Charge, Holding, _toEnd) = (demand, charge, holding, Flows.ToEnd(holding));
        Least = Flows.Cumulative(demand);
        Most = new double[demand.Length];
        for (var t = demand.Length - 1; t >= 0; t--)
            Most[t] = t == demand.Length - 1 ? Least[t] : Math.Min(Most[t + 1], Least[t] + (limit?[t] ?? double.PositiveInfinity));
        _dust = Flows.Dust * Least[^1];
        _levels = Distinct([0, .. Least, .. Most]);
    }

    public double[] Demand { get; }

    public double[] Charge { get; }

    public double[] Holding { get; }

    /// <summary>The least and the most that can have been received by the end of each period.</summary>
    public double[] Least { get; }

    public double[] Most { get; }

    /// <summary>A cost of managing the store that no schedule changes.</summary>
    public double Overhead { get; init; }

    public double LargestDelivery(int t) => Most[t] - (t == 0 ? 0 : Least[t - 1]);

    public Schedule Price(double[] quantities)
    {
        double cost = Overhead, received = 0;
        for (var t = 0; t < quantities.Length; t++)
            cost += (quantities[t] > 0 ? Charge[t] : 0) + Holding[t] * Math.Max(0, (received += quantities[t]) - Least[t]);
        return new(quantities, cost, Managed: true);
    }

    /// <summary>
    /// A shortest path over what has been received so far. When every option's price is a charge plus a rate, some optimum only
    /// ever stands at a level where the stock is empty or full, so those levels suffice and the answer is exact.
    /// </summary>
    /// <param name="near">With options that ask for a least quantity: a schedule from which levels that just reach them are added.</param>
    /// <returns>Null if the closed periods leave no way to meet the demand.</returns>
    public Schedule? Cheapest(Prices prices, double[]? near)
    {
        var levels = near is null ? _levels : LevelsNear(near, prices);
        var (periods, width) = (Demand.Length, levels.Length);
        if (_before.Length < width)
            (_before, _after, _cameFrom) = (new double[2 * width], new double[2 * width], new int[2 * width * periods]);
        var (before, after) = (_before, _after);
        before[0] = 0;
        int lowBefore = 0, highBefore = 0, low = 0, high = 0;
        for (var t = 0; t < periods; t++)
        {
            while (levels[low] < Least[t] - _dust)
                low++;
            while (high + 1 < width && levels[high + 1] <= Most[t] + _dust)
                high++;
            var cameFrom = _cameFrom.AsSpan(t * width, width);
            for (var level = low; level <= high; level++)
                (after[level], cameFrom[level]) = (level <= highBefore ? before[level] : double.PositiveInfinity, level);
            foreach (var option in prices[t])
            {
                var (rate, charge, least) = (option.PerUnit + _toEnd[t], option.Charge + Charge[t], Math.Max(option.From - _dust, _dust));
                var (best, bestStart, start) = (double.PositiveInfinity, 0, lowBefore);
                for (var level = low; level <= high; level++)
                {
                    for (; start <= highBefore && levels[level] - levels[start] > least; start++)
                    {
                        if (before[start] - rate * levels[start] < best)
                            (best, bestStart) = (before[start] - rate * levels[start], start);
                    }
                    if (best + charge + rate * levels[level] < after[level])
                        (after[level], cameFrom[level]) = (best + charge + rate * levels[level], bestStart);
                }
            }
            (before, after, lowBefore, highBefore) = (after, before, low, high);
        }
        if (double.IsPositiveInfinity(before[low]))
            return null;

        var quantities = new double[periods];
        for (int t = periods - 1, level = low; t >= 0; level = _cameFrom[t-- * width + level])
            quantities[t] = levels[level] - levels[_cameFrom[t * width + level]];
        return Price(quantities);
    }

    /// <summary>A solver's quantities, rid of its rounding: within the limits, and zero wherever no delivery is charged.</summary>
    public double[] Tidy(double[] quantities, Func<int, bool> isCharged)
    {
        var (tidy, wanted, received) = (new double[quantities.Length], Flows.Cumulative(quantities), 0.0);
        for (var t = 0; t < tidy.Length; t++)
        {
            if (!isCharged(t) && received >= Least[t] - _dust)
                continue;
            var last = t;
            while (last + 1 < tidy.Length && !isCharged(last + 1) && Least[last + 1] <= Most[t] + _dust)
                last++;
            var level = Math.Clamp(wanted[t], Math.Min(Least[last], Most[t]), Most[t]);
            level = Array.Find(_levels, known => Math.Abs(known - level) <= 100 * _dust) is > 0 and var snapped ? snapped : level;
            if (level > received + 100 * _dust || (level > received && received < Least[last] - _dust))
                (tidy[t], received) = (level - received, level);
        }
        return tidy;
    }

    private double[] LevelsNear(double[] near, Prices prices)
    {
        var levels = new List<double>(_levels);
        var received = 0.0;
        for (var t = 0; t < near.Length; received += near[t++])
        {
            if (near[t] > 0)
                levels.Add(received + near[t]);
            foreach (var option in prices[t])
            {
                if (option.From > 0 && received + option.From >= Least[t] && received + option.From < Most[t])
                    levels.Add(received + option.From);
                if (option.From > 0 && near[t] > 0 && t > 0 && received + near[t] - option.From > Least[t - 1])
                    levels.Add(received + near[t] - option.From);
            }
        }
        return Distinct([.. levels]);
    }

    private double[] Distinct(double[] levels)
    {
        Array.Sort(levels);
        var count = 1;
        foreach (var level in levels.AsSpan(1))
        {
            if (level > levels[count - 1] + _dust)
                levels[count++] = level;
        }
        return levels[..count];
    }
}
