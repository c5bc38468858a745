namespace SupplyChainAgents.Models.LotSizing.Solving;

/// <summary>Cuts a problem into stretches whose least costs add up to no more than its own.</summary>
/// <remarks>
/// Where two stretches meet, each buyer has a state, its stock or its own orders, and so has the vendor, its last setup. The later stretch may
/// start in any state, and pays the earlier one a price for it. In a plan of the whole the two states are the same and the payments cancel.
/// A state's price is what reaching it costs in the relaxation, less half of what it is worse than the best. Then the stretches'
/// relaxations together start at the bound of the whole, and every branch in any of them can only add to it.
/// </remarks>
internal sealed class StretchPrices
{
    private readonly Problem _problem;
    private readonly MultiplierLayout _layout;
    private readonly double[] _multipliers;

    // For the start of each period and for the end, by state. A buyer's own orders are one state each.
    private readonly double[][][] _stocks, _menus;
    private readonly double[][] _setups;

    /// <summary>By buyer, and for the start of each period and the end. A plan with more stock than this level costs more than the best one known.</summary>
    private readonly int[][] _highestLevels;

    private readonly double _openGap;

    /// <param name="multipliers">The best for the whole problem.</param>
    /// <param name="openGap">From their bound to the best plan known. The stretches' bounds hold for the plans that are better.</param>
    public StretchPrices(Problem problem, Relaxation relaxation, double[] multipliers, double openGap)
    {
        _openGap = openGap;
        _highestLevels = new int[problem.Buyers.Length][];
        _problem = problem;
        _layout = relaxation.Layout;
        _multipliers = multipliers;
        _stocks = new double[problem.Buyers.Length][][];
        _menus = new double[problem.Buyers.Length][][];
        relaxation.SetUnitPrices(multipliers, Branch.Everything(problem, problem.LargestLoads()));
        for (var buyer = 0; buyer < problem.Buyers.Length; buyer++)
            PriceBuyer(buyer, relaxation.PricesFor(buyer, multipliers));
        _setups = SetupPrices();
    }

    /// <summary>The stretch as a problem, and the multipliers of the whole in its layout.</summary>
    /// <param name="from">Something must have been produced before it, unless it is 0.</param>
    /// <param name="to">Exclusive.</param>
    public (Problem Problem, double[] Multipliers) Over(int from, int to)
    {
        var stretch = new Stretch(from, to, from == 0 ? 0 : _layout.OlderSource);
        double Exit(int setup) => to == _problem.Periods ? 0 : -_setups[to][_layout.SourceOf(to, setup)];
        double[] entries = [.. Enumerable.Range(from - stretch.Lead, stretch.Lead).Select(setup => _setups[from][_layout.SourceOf(from, setup)])];
        double[] exits = [.. Enumerable.Range(from - stretch.Lead, to - from + stretch.Lead).Select(Exit)];
        BuyerChoices[] buyers = [.. _problem.Buyers.Select((_, buyer) => BuyerOver(buyer, stretch))];
        var part = new Problem(_problem.Name, stretch.Of(_problem.SetupCost), stretch.Of(_problem.HoldingCost), 0, _problem.Tariff, buyers)
        {
            LoadPrice = stretch.Of(_problem.LoadPrice),
            SetupEnds = new(entries, exits),
        };
        return (part, _layout.Over(stretch, _multipliers));
    }

    private BuyerChoices BuyerOver(int buyer, Stretch stretch)
    {
        var (from, to, _) = stretch;
        var choices = _problem.Buyers[buyer];
        Schedule[] menu = [.. choices.Menu.Select((orders, k) => new Schedule(stretch.Of(orders.Quantities, inLead: 0), _menus[buyer][from][k] - _menus[buyer][to][k]))];
        if (choices.StockPoint is not { } stockPoint)
            return new(menu, null);
        var exits = Array.ConvertAll(_stocks[buyer][to], price => double.IsFinite(price) ? -price : price);
        return new(menu, stockPoint.Over(stretch, new(_stocks[buyer][from], exits), _highestLevels[buyer]));
    }

    /// <summary>Whether a buyer signs holds for all periods, so what the worse choice loses is spread evenly over them.</summary>
    private void PriceBuyer(int buyer, DeliveryPrices prices)
    {
        var periods = _problem.Periods;
        var choices = _problem.Buyers[buyer];
        var best = choices.Cheapest(prices).Total;
        double Spread(double total, int t) => (total - best) * t / periods;

        double PriceOfOrders(Schedule orders, int t) => t == periods ? 0
            : orders.Cost + prices.Of([.. orders.Quantities[..t], .. new double[periods - t]]) - Spread(orders.Cost + prices.Of(orders.Quantities), t);
        _menus[buyer] = [.. Enumerable.Range(0, periods + 1).Select(t => choices.Menu.Select(orders => PriceOfOrders(orders, t)).ToArray())];
        if (choices.StockPoint is not { } stockPoint)
            return;

        var costs = stockPoint.CostsAround(prices);
        var least = costs[0].After[0];
        double PriceOfLevel(double before, double after, int t) => !double.IsFinite(before + after) ? double.PositiveInfinity
            : t == periods ? 0
            : stockPoint.Overhead + before - (before + after - least) / 2 - Spread(stockPoint.Overhead + least, t);
        costs[0].Before[0] = 0;
        _stocks[buyer] = [.. costs.Select((around, t) => around.Before.Zip(around.After, (before, after) => PriceOfLevel(before, after, t)).ToArray())];

        var highest = _highestLevels[buyer] = new int[periods + 1];
        for (var t = 1; t <= periods; t++)
        {
            var (before, after) = costs[t];
            var promising = Enumerable.Range(0, before.Length).Last(level => before[level] + after[level] <= least + _openGap + 1e-9 * Math.Abs(least));
            // Stock between that level and the next may be promising too.
            highest[t] = Math.Clamp(promising + 1, highest[t - 1], before.Length - 1);
            _stocks[buyer][t].AsSpan(highest[t] + 1).Fill(double.PositiveInfinity);
        }
    }

    /// <summary>The state is the source that the period would have without a setup of its own.</summary>
    private double[][] SetupPrices()
    {
        var periods = _problem.Periods;
        var oldest = _layout.OlderSource;
        var tolls = _layout.TotalTolls(_multipliers);
        double Cost(int t, int source) => (source == 0 ? _problem.SetupCost[t] : 0) - _layout.TollsOf(tolls, 0, t).BySource[source];
        double[][] ByState(double value) => [.. Enumerable.Range(0, periods + 1).Select(_ => Enumerable.Repeat(value, oldest + 1).ToArray())];

        // Before the first setup it counts as an old one.
        var before = ByState(double.PositiveInfinity);
        before[0][oldest] = 0;
        for (var t = 0; t < periods; t++)
        {
            before[t + 1][1] = before[t].Min() + Cost(t, 0);
            for (var source = 1; source <= oldest; source++)
            {
                var next = Math.Min(source + 1, oldest);
                before[t + 1][next] = Math.Min(before[t + 1][next], before[t][source] + Cost(t, source));
            }
        }
        var after = ByState(0);
        for (var t = periods - 1; t >= 0; t--)
        {
            for (var source = 1; source <= oldest; source++)
                after[t][source] = Math.Min(Cost(t, 0) + after[t + 1][1], Cost(t, source) + after[t + 1][Math.Min(source + 1, oldest)]);
        }
        return [.. before.Zip(after, (reaching, leaving) => reaching.Zip(leaving, (cost, rest) => (cost - rest) / 2).ToArray())];
    }
}
