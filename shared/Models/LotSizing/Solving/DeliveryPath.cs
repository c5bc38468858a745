namespace SupplyChainAgents.Models.LotSizing.Solving;

/// <summary>The cheapest deliveries to one <see cref="StockPoint"/>, as a shortest path through the periods. It keeps its tables between calls.</summary>
/// <remarks>
/// A node is a period and a level, the total received by its end. Charging each unit for being held from its delivery to the end of the
/// last period changes every path's cost by the same amount, and makes an arc's cost linear in the two levels:
/// <code>
/// cost[t][level] = min( cost[t-1][level],  charge + rate × level + min over lower starts of (cost[t-1][start] − rate × start) )
/// </code>
/// The inner minimum only gains candidates as the level rises, so one pass over the levels serves each option.
/// </remarks>
/// <param name="rounding">A quantity that is only rounding.</param>
internal sealed class DeliveryPath(StockPoint stockPoint, double rounding)
{
    private readonly double[] _holdingToEnd = Flows.ToEnd(stockPoint.Holding);

    // By level: the costs up to the previous period and up to this one, and by period the level from which the cheapest path comes.
    private double[] _before = [];
    private double[] _after = [];
    private int[][] _cameFrom = [];

    /// <summary>The quantities by period, and the levels at which they start and end; null if there is no path.</summary>
    /// <param name="levels">Rising from 0.</param>
    /// <param name="ends">For a stretch of a longer problem.</param>
    public (double[] Quantities, int First, int Last)? Cheapest(DeliveryPrices prices, double[] levels, OpenEnds? ends)
    {
        var periods = stockPoint.Demand.Length;
        var previous = Start(levels, ends);
        for (var t = 0; t < periods; t++)
            previous = Advance(t, prices, levels, previous);
        var last = previous.Low;
        for (var level = previous.Low; ends is not null && level <= previous.High; level++)
        {
            if (_before[level] + ends.Exit[level] < _before[last] + ends.Exit[last])
                last = level;
        }
        if (double.IsPositiveInfinity(_before[last]))
            return null;

        var quantities = new double[periods];
        var reached = last;
        for (var t = periods - 1; t >= 0; t--)
        {
            var start = _cameFrom[t][reached];
            quantities[t] = levels[reached] - levels[start];
            reached = start;
        }
        return (quantities, reached, last);
    }

    /// <summary>For the start of each period and for the end, by level, the least cost of all before and of all after. No option may ask for a least quantity.</summary>
    public (double[] Before, double[] After)[] CostsAround(DeliveryPrices prices, double[] levels)
    {
        var periods = stockPoint.Demand.Length;
        double[] Unreachable() => [.. levels.Select(_ => double.PositiveInfinity)];
        (double[] Before, double[] After)[] costs = [.. Enumerable.Range(0, periods + 1).Select(_ => (Unreachable(), Unreachable()))];
        var bands = new Band[periods + 1];
        bands[0] = Start(levels, ends: null);
        var overcharged = 0.0;
        for (var t = 0; t < periods; t++)
        {
            bands[t + 1] = Advance(t, prices, levels, bands[t]);
            overcharged += stockPoint.Holding[t] * stockPoint.Least[t];
            for (var level = bands[t + 1].Low; level <= bands[t + 1].High; level++)
                costs[t + 1].Before[level] = _before[level] - overcharged - (t + 1 < periods ? _holdingToEnd[t + 1] * levels[level] : 0);
        }
        costs[periods].After[bands[periods].Low] = 0;
        for (var t = periods - 1; t >= 0; t--)
            StepBack(t, prices, levels, bands[t], costs[t + 1].After, costs[t].After);
        return costs;
    }

    private Band Start(double[] levels, OpenEnds? ends)
    {
        MakeRoom(levels.Length);
        var band = ends is null ? new(0, 0) : new Band(Array.FindIndex(ends.Entry, double.IsFinite), Array.FindLastIndex(ends.Entry, double.IsFinite));
        for (var level = band.Low; level <= band.High; level++)
            _before[level] = ends is null ? 0 : ends.Entry[level] + _holdingToEnd[0] * levels[level];
        return band;
    }

    private Band Advance(int t, DeliveryPrices prices, double[] levels, Band previous)
    {
        var band = BandIn(t, levels, previous);
        for (var level = band.Low; level <= band.High; level++)
        {
            _after[level] = level <= previous.High ? _before[level] : double.PositiveInfinity;
            _cameFrom[t][level] = level;
        }
        foreach (var option in prices[t])
            TryDeliveries(t, option, levels, previous, band);
        (_before, _after) = (_after, _before);
        return band;
    }

    private void StepBack(int t, DeliveryPrices prices, double[] levels, Band band, double[] later, double[] costs)
    {
        double Closing(int level) => later[level] + stockPoint.Holding[t] * (levels[level] - stockPoint.Least[t]);
        for (var level = band.Low; level <= band.High; level++)
            costs[level] = Closing(level);
        foreach (var option in prices[t])
        {
            var cheapestEnd = double.PositiveInfinity;
            for (var level = levels.Length - 1; level >= band.Low; level--)
            {
                if (level <= band.High)
                    costs[level] = Math.Min(costs[level], cheapestEnd + option.Charge + stockPoint.Charge[t] - option.PerUnit * levels[level]);
                cheapestEnd = Math.Min(cheapestEnd, Closing(level) + option.PerUnit * levels[level]);
            }
        }
    }

    private void TryDeliveries(int t, DeliveryOption option, double[] levels, Band previous, Band band)
    {
        var (before, after) = (_before, _after);
        var cameFrom = _cameFrom[t];
        var rate = option.PerUnit + _holdingToEnd[t];
        var charge = option.Charge + stockPoint.Charge[t];
        var smallest = Math.Max(option.From - rounding, rounding);
        var best = (Start: 0, Cost: double.PositiveInfinity);
        var start = previous.Low;
        for (var level = band.Low; level <= band.High; level++)
        {
            for (; start <= previous.High && levels[level] - levels[start] > smallest; start++)
            {
                if (before[start] - rate * levels[start] < best.Cost)
                    best = (start, before[start] - rate * levels[start]);
            }
            var cost = best.Cost + charge + rate * levels[level];
            if (cost < after[level])
            {
                after[level] = cost;
                cameFrom[level] = best.Start;
            }
        }
    }

    private Band BandIn(int t, double[] levels, Band previous)
    {
        var (low, high) = previous;
        while (levels[low] < stockPoint.Least[t] - rounding)
            low++;
        while (high + 1 < levels.Length && levels[high + 1] <= stockPoint.Most[t] + rounding)
            high++;
        return new(low, high);
    }

    private void MakeRoom(int levels)
    {
        if (_before.Length >= levels)
            return;
        _before = new double[2 * levels];
        _after = new double[2 * levels];
        _cameFrom = Array.ConvertAll(stockPoint.Demand, _ => new int[2 * levels]);
    }

    /// <summary>The indices of the levels that meet a period's demand and keep its limit.</summary>
    private readonly record struct Band(int Low, int High);
}
