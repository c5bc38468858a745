namespace SupplyChainAgents.Models.LotSizing;

/// <summary>
/// The Imax model of Gümüş (2006), (2.14) to (2.20): the stock of the plan that holds most, among those whose receiving and holding
/// costs stay within what the buyer pays alone. Holding can be raised at will by moving goods earlier, so its optimum is the budget less
/// the charges for the fewest deliveries that fit, unless one delivery is enough.
/// </summary>
internal sealed class StockLimit
{
    private readonly double[] _demand, _holding, _needed, _toEnd;
    private readonly double _receiving, _budget, _rounding;

    /// <summary>For k deliveries, the least holding cost from each period on when no stock is carried into it, and the next such period.</summary>
    private readonly List<(double Cost, int Next)[]> _rest = [];

    public StockLimit(double[] demand, double[] holding, double receiving, double budget)
    {
        _demand = demand;
        _holding = holding;
        _receiving = receiving;
        _budget = budget;
        _rounding = 1e-9 * (1 + budget);
        _needed = [0, .. Flows.Cumulative(demand)];
        _toEnd = Flows.ToEnd(holding);
        do
            AddDelivery();
        while (_rest[^1][0].Cost > HoldingBudget + _rounding && Deliveries < Periods);
        MostHolding = Math.Min(HoldingBudget, Holding(0, Periods, _needed[^1]));
        if (Deliveries != 1)
            return;

        // A single delivery moves only by whole periods, so paying for a second, which can be any size, may hold more.
        var single = Flows.Dot(Earliest(), holding);
        if (single < MostHolding - _rounding && HoldingBudget - receiving > single + _rounding)
            AddDelivery();
        MostHolding = Deliveries == 1 ? single : HoldingBudget;
    }

    /// <summary>The model's optimal value.</summary>
    public double MostHolding { get; }

    private int Periods => _demand.Length;

    private int Deliveries => _rest.Count - 1;

    private double HoldingBudget => _budget - _receiving * Deliveries;

    public double[] Levels() => Printed() is { } stock && Math.Abs(Flows.Dot(stock, _holding) - MostHolding) <= _rounding ? stock : Earliest();

    /// <summary>Algorithm ImaxCi-VMI, with the holding cost of earlier lots counted in its step 2. Null where its steps give no plan.</summary>
    internal double[]? Printed()
    {
        List<int> lots = [.. Enumerable.Range(0, Periods).Where(t => _demand[t] > 0)];
        if (lots.Count == 0 || _holding.Distinct().Count() > 1)
            return null;
        var stock = new double[Periods];
        var cost = lots.Count * _receiving;
        var startsAbove = cost > _budget;
        var slack = 0.0;
        for (var next = 1; next < lots.Count;)
        {
            var (from, to) = (lots[next - 1], lots[next]);
            var merged = cost - _receiving + _holding[0] * (to - from) * _demand[to];
            if (startsAbove ? !((_budget < merged && merged < cost) || (slack < merged && merged < _budget)) : merged >= _budget)
            {
                next++;
                continue;
            }
            cost = merged;
            slack = merged < _budget ? merged : slack;
            lots.RemoveAt(next);
            for (var t = from; t < to; t++)
                stock[t] += _demand[to];
        }
        if (cost > _budget + _rounding)
            return null;
        if (lots.Count == 1 || _holding[0] == 0)
            return stock;

        var (first, second) = lots.Zip(lots.Skip(1)).MinBy(pair => pair.Second - pair.First);
        var moved = Math.Max(0, _budget - cost) / _holding[0] / (second - first);
        for (var t = first; t < second; t++)
            stock[t] += moved;
        return moved < _demand[second] + stock[second] ? stock : null;
    }

    /// <summary>Of the optima with the fewest deliveries, the one whose first delivery is earliest and largest.</summary>
    internal double[] Earliest()
    {
        var stock = new double[Periods];
        for (var first = 0; Deliveries > 0 && first < Periods && _needed[first] == 0; first++)
        {
            for (var next = Periods; next > first; next--)
            {
                var spare = HoldingBudget - Holding(first, next, _needed[next]) - _rest[Deliveries - 1][next].Cost;
                if (spare < -_rounding)
                    continue;
                var extra = next == Periods || spare <= 0 ? 0 : Math.Min(_demand[next], spare / (_toEnd[first] - _toEnd[next]));
                for (var t = first; t < next; t++)
                    stock[t] = _needed[next] + extra - _needed[t + 1];
                Complete(stock, next, Deliveries - 1);
                return stock;
            }
        }
        return stock;
    }

    private void Complete(double[] stock, int from, int deliveries)
    {
        while (from < Periods)
        {
            var next = _rest[deliveries][from].Next;
            for (var t = from; t < next; t++)
                stock[t] = _needed[next] - _needed[t + 1];
            if (_needed[next] > _needed[from])
                deliveries--;
            from = next;
        }
    }

    private double Holding(int from, int to, double received) => Enumerable.Range(from, to - from).Sum(t => _holding[t] * (received - _needed[t + 1]));

    private void AddDelivery()
    {
        var rest = new (double Cost, int Next)[Periods + 1];
        for (var from = Periods - 1; from >= 0; from--)
        {
            rest[from] = (_demand[from] > 0 ? double.PositiveInfinity : rest[from + 1].Cost, from + 1);
            var holding = 0.0;
            for (var next = from + 1; _rest.Count > 0 && _demand[from] > 0 && next <= Periods && holding <= _budget + _rounding; next++)
            {
                holding += _demand[next - 1] * (_toEnd[from] - _toEnd[next - 1]);
                if (holding + _rest[^1][next].Cost <= rest[from].Cost)
                    rest[from] = (holding + _rest[^1][next].Cost, next);
            }
        }
        _rest.Add(rest);
    }
}
