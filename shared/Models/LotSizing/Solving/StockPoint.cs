namespace SupplyChainAgents.Models.LotSizing.Solving;

/// <summary>
/// A buyer's stock as the one who decides its deliveries sees it: demand to meet, a limit, and the charges and holding costs that
/// the decider bears. It starts and ends empty, unless it is a stretch of another. Not for use from several threads.
/// </summary>
internal sealed class StockPoint
{
    private readonly double[] _levels;
    private readonly double _rounding;
    private readonly DeliveryPath _path;
    private readonly OpenEnds? _ends;

    /// <param name="limit">Null for none.</param>
    public StockPoint(double[] demand, double[] charge, double[] holding, double[]? limit)
    {
        Demand = demand;
        Charge = charge;
        Holding = holding;
        Least = Flows.Cumulative(demand);
        Most = new double[demand.Length];
        for (var t = demand.Length - 1; t >= 0; t--)
            Most[t] = t == demand.Length - 1 ? Least[t] : Math.Min(Most[t + 1], Least[t] + (limit?[t] ?? double.PositiveInfinity));
        _rounding = Flows.Rounding * Least[^1];
        _levels = Distinct([0, .. Least, .. Most]);
        _path = new(this, _rounding);
    }

    private StockPoint(StockPoint whole, Stretch stretch, OpenEnds ends, double[] most)
    {
        Demand = stretch.Of(whole.Demand, inLead: 0);
        Charge = stretch.Of(whole.Charge, inLead: 0);
        Holding = stretch.Of(whole.Holding, inLead: 0);
        Least = stretch.Of(whole.Least, inLead: whole.Least[Math.Max(0, stretch.From - 1)]);
        Most = stretch.Of(most, inLead: most[Math.Max(0, stretch.From - 1)]);
        _rounding = whole._rounding;
        _levels = whole._levels;
        _ends = ends;
        _path = new(this, _rounding);
    }

    public double[] Demand { get; }

    public double[] Charge { get; }

    public double[] Holding { get; }

    /// <summary>The least and the most that can have been received by the end of each period.</summary>
    public double[] Least { get; }

    public double[] Most { get; }

    /// <summary>A cost of managing the stock point that no schedule changes.</summary>
    public double Overhead { get; init; }

    public double LargestDelivery(int t) => Most[t] - (t == 0 ? 0 : Least[t - 1]);

    /// <summary>How many pairs of a period and a level its paths can pass.</summary>
    public double States()
    {
        int Place(double level) => Array.BinarySearch(_levels, level) is var index && index < 0 ? ~index : index;
        return Least.Zip(Most, (least, most) => 1.0 + Place(most) - Place(least)).Sum();
    }

    public Schedule Price(double[] quantities) => Price(quantities, received: 0, Overhead);

    /// <summary>A stretch of its periods, which may start and end at any level for a price.</summary>
    /// <param name="highest">For the start of each period of the whole and for the end, the highest level that is kept. It must not fall.</param>
    public StockPoint Over(Stretch stretch, OpenEnds ends, int[] highest) =>
        new(this, stretch, ends, [.. Most.Select((most, t) => Math.Min(most, _levels[highest[t + 1]]))]);

    /// <inheritdoc cref="DeliveryPath.CostsAround"/>
    public (double[] Before, double[] After)[] CostsAround(DeliveryPrices prices) => _path.CostsAround(prices, _levels);

    private Schedule Price(double[] quantities, double received, double cost)
    {
        for (var t = 0; t < quantities.Length; t++)
        {
            received += quantities[t];
            cost += (quantities[t] > 0 ? Charge[t] : 0) + Holding[t] * Math.Max(0, received - Least[t]);
        }
        return new(quantities, cost, Managed: true);
    }

    /// <summary>
    /// The cheapest schedule at these prices. When every option's price is a charge plus a rate, the total received in some optimum
    /// only ever stands at a level that leaves the stock empty or full in some period, so those levels suffice and the answer is exact.
    /// </summary>
    /// <param name="near">With options that ask for a least quantity: a schedule from which levels that just reach them are added.</param>
    /// <returns>Null if the closed periods leave no way to meet the demand.</returns>
    public Schedule? Cheapest(DeliveryPrices prices, double[]? near)
    {
        if (_path.Cheapest(prices, near is null ? _levels : LevelsNear(near, prices), _ends) is not var (quantities, first, last))
            return null;
        return _ends is null ? Price(quantities) : Price(quantities, _levels[first], _ends.Entry[first] + _ends.Exit[last]);
    }

    /// <summary>A solver's quantities, rid of its rounding: within the limits, and zero wherever no delivery is charged.</summary>
    public double[] Tidy(double[] quantities, Func<int, bool> isCharged)
    {
        var tidy = new double[quantities.Length];
        var wanted = Flows.Cumulative(quantities);
        var received = 0.0;
        for (var t = 0; t < tidy.Length; t++)
        {
            if (!isCharged(t) && received >= Least[t] - _rounding)
                continue;
            var last = t;
            while (last + 1 < tidy.Length && !isCharged(last + 1) && Least[last + 1] <= Most[t] + _rounding)
                last++;
            var level = Math.Clamp(wanted[t], Math.Min(Least[last], Most[t]), Most[t]);
            var snapped = Array.Find(_levels, known => Math.Abs(known - level) <= 100 * _rounding);
            if (snapped > 0)
                level = snapped;
            if (level > received + 100 * _rounding || (level > received && received < Least[last] - _rounding))
            {
                tidy[t] = level - received;
                received = level;
            }
        }
        return tidy;
    }

    private double[] LevelsNear(double[] near, DeliveryPrices prices)
    {
        var levels = new List<double>(_levels);
        var received = 0.0;
        for (var t = 0; t < near.Length; t++)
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
            received += near[t];
        }
        return Distinct([.. levels]);
    }

    private double[] Distinct(double[] levels)
    {
        Array.Sort(levels);
        var count = 1;
        foreach (var level in levels.AsSpan(1))
        {
            if (level > levels[count - 1] + _rounding)
                levels[count++] = level;
        }
        return levels[..count];
    }
}
