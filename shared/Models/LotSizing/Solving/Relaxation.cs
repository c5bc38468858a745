namespace SupplyChainAgents.Models.LotSizing.Solving;

/// <summary>
/// A Lagrangian relaxation in which every buyer plans alone. A buyer's delivery names the freight segment that it travels in and the
/// setup that it comes from, and pays a toll for each; the vendor collects the tolls of the segments and setups that it picks. A
/// subsidy on each unit stands in for a segment's least load, and a price for the limited opening stock. Whatever these multipliers
/// are, the sum of everybody's best answers is a lower bound. Because each buyer has its own tolls, it is a tight one.
/// </summary>
internal sealed class Relaxation
{
    private readonly Problem _problem;
    private readonly int _periods, _segments, _ages, _tolls, _subsidies;
    private readonly double[] _toEnd;
    private readonly double _unit;
    private readonly bool[] _undercuts;
    private readonly Prices _prices;
    private readonly (int Index, double PerUnit)[][] _segmentsOpen, _sourcesOpen;

    /// <param name="typicalDelivery">Scales the prices of units, so that all multipliers move at a like pace.</param>
    public Relaxation(Problem problem, double typicalDelivery)
    {
        (_problem, _periods, _segments) = (problem, problem.Periods, problem.Tariff.Segments.Length);
        _ages = Math.Min(_periods, _periods <= 16 ? 8 : 5);
        _tolls = _segments + _ages + 2;
        _subsidies = problem.Outlets.Length * _periods * _tolls;
        (_toEnd, _prices) = (Flows.ToEnd(problem.HoldingCost), new(_periods));
        _unit = Math.Max(typicalDelivery, 1e-9) * Math.Sqrt(problem.Outlets.Length);
        _undercuts = [.. Enumerable.Range(0, _segments).Select(problem.Tariff.Undercuts)];
        (_segmentsOpen, _sourcesOpen) = (new (int, double)[_periods][], new (int, double)[_periods][]);
    }

    public int Size => _subsidies + _periods * _segments + 1;

    // Sources 0 to _ages - 1 are the setups that many periods back. Older ones share one source, at the least that any of them costs.
    private int Older => _ages;

    private int OpeningStock => _ages + 1;

    public static double TypicalDelivery(Plan plan) => plan.Schedules.SelectMany(schedule => schedule.Quantities).Where(quantity => quantity > 0).DefaultIfEmpty(1).Average();

    /// <summary>A negative subsidy stands in for a segment's largest load, which matters only if the segment undercuts a later one.</summary>
    public bool MayBeNegative(int index) => index >= _subsidies && index < Size - 1 && _undercuts[(index - _subsidies) % _segments];

    /// <summary>Clears the tolls of what the branch has decided, since they can only lower the bound.</summary>
    public void ClearSettledTolls(double[] multipliers, Branch branch)
    {
        for (int t = 0, setup = -1; t < _periods; t++)
        {
            setup = branch.Setups[t] switch { true => t, false => setup, null => -1 };
            for (var i = 0; i < _problem.Outlets.Length; i++)
            {
                if (branch.Lowest[t] == branch.Highest[t])
                    Array.Clear(multipliers, Tolls(i, t), _segments);
                if (setup >= 0)
                    Array.Clear(multipliers, Tolls(i, t) + _segments, _ages + 2);
            }
        }
    }

    /// <summary>The bound, or infinity if the branch has no plan. It fills in the direction in which the bound rises, and the answers.</summary>
    public double Evaluate(double[] multipliers, Branch branch, double[] direction, Schedule[] answers, Modes modes)
    {
        Array.Clear(direction);
        Open(multipliers, branch);
        var total = 0.0;
        for (var i = 0; i < answers.Length; i++)
        {
            var prices = PricesFor(i, multipliers);
            var (answer, cost) = _problem.Outlets[i].Cheapest(prices);
            if (answer is null)
                return double.PositiveInfinity;
            (answers[i], total) = (answer, total + cost);
            for (var t = 0; t < _periods; t++)
            {
                var quantity = answer.Quantities[t];
                if (quantity <= 0)
                    continue;
                var taken = prices[t][prices.Cheapest(t, quantity).Option];
                direction[Tolls(i, t) + taken.Segment]++;
                direction[Tolls(i, t) + _segments + taken.Source]++;
                direction[Subsidy(t, taken.Segment)] -= quantity / _unit;
                direction[^1] += taken.Source == OpeningStock ? quantity / _unit : 0;
            }
        }
        return total + VendorsAnswer(multipliers, branch, direction, modes);
    }

    /// <summary>Works out the unit price of each segment and source that the branch allows, cheapest first. <see cref="PricesFor"/> needs it.</summary>
    public void Open(double[] multipliers, Branch branch)
    {
        var lastForced = -1;
        for (var t = 0; t < _periods; t++)
        {
            lastForced = branch.Setups[t] == true ? t : lastForced;
            var segments = new List<(int, double)>();
            for (var segment = Math.Max(0, branch.Lowest[t]); segment <= branch.Highest[t]; segment++)
                segments.Add((segment, _problem.Tariff.Segments[segment].PerUnit + _problem.LoadPrice[t] - multipliers[Subsidy(t, segment)] / _unit));
            var sources = new List<(int, double)>();
            for (var setup = t; setup >= Math.Max(0, lastForced) && (sources.Count == 0 || sources[^1].Item1 != Older); setup--)
            {
                if (branch.Setups[setup] != false)
                    sources.Add((Math.Min(t - setup, Older), _toEnd[setup] - _toEnd[t]));
            }
            if (_problem.OpeningStock > 0)
                sources.Add((OpeningStock, multipliers[^1] / _unit - _toEnd[t]));
            (_segmentsOpen[t], _sourcesOpen[t]) = ([.. segments.OrderBy(open => open.Item2)], [.. sources.OrderBy(open => open.Item2)]);
        }
    }

    /// <summary>The options of one buyer, leaving out those with both a higher toll and a higher rate than another.</summary>
    public Prices PricesFor(int i, double[] multipliers)
    {
        _prices.Clear();
        for (var t = 0; t < _periods; t++)
        {
            var tolls = multipliers.AsSpan(Tolls(i, t), _tolls);
            var lowestSegmentToll = double.PositiveInfinity;
            foreach (var (segment, freight) in _segmentsOpen[t])
            {
                if (tolls[segment] >= lowestSegmentToll)
                    continue;
                lowestSegmentToll = tolls[segment];
                var lowestSourceToll = double.PositiveInfinity;
                foreach (var (source, holding) in _sourcesOpen[t])
                {
                    if (tolls[_segments + source] < lowestSourceToll)
                        _prices.Add(t, new(lowestSegmentToll + (lowestSourceToll = tolls[_segments + source]), freight + holding, 0, segment, source));
                }
            }
        }
        return _prices;
    }

    public double VendorsAnswer(double[] multipliers, Branch branch, double[] direction, Modes modes)
    {
        var collected = new double[_periods * _tolls];
        for (var start = 0; start < _subsidies; start += collected.Length)
        {
            for (var index = 0; index < collected.Length; index++)
                collected[index] += multipliers[start + index];
        }

        var total = _problem.OpeningStock * (_toEnd[0] - multipliers[^1] / _unit) + PickSetups(collected, branch, modes.Setups);
        direction[^1] -= _problem.OpeningStock / _unit;
        for (int t = 0, setup = -1; t < _periods; t++)
        {
            var (best, least, load) = (-1, branch.Lowest[t] < 0 ? 0 : double.PositiveInfinity, 0.0);
            for (var segment = Math.Max(0, branch.Lowest[t]); segment <= branch.Highest[t]; segment++)
            {
                var (subsidy, from, to) = (multipliers[Subsidy(t, segment)] / _unit, _problem.Tariff.Segments[segment].From, _problem.Tariff.To(segment));
                var size = subsidy > 0 ? from : subsidy < 0 ? to : Math.Clamp(-direction[Subsidy(t, segment)] * _unit, from, _undercuts[segment] ? to : from);
                var cost = _problem.Tariff.Segments[segment].Fixed + subsidy * size - collected[t * _tolls + segment];
                if (cost <= least)
                    (best, least, load) = (segment, cost, size);
            }
            (modes.Segments[t], total, setup) = (best, total + least, modes.Setups[t] ? t : setup);
            if (best >= 0)
                direction[Subsidy(t, best)] += load / _unit;
            for (var i = 0; i < _problem.Outlets.Length; i++)
            {
                direction[Tolls(i, t) + _segments + SourceOf(t, setup)]--;
                if (best >= 0)
                    direction[Tolls(i, t) + best]--;
            }
        }
        return total;
    }

    /// <summary>A shortest path from setup to setup, on which each period earns the tolls for its source.</summary>
    private double PickSetups(double[] collected, Branch branch, bool[] setups)
    {
        var (costBefore, previous) = (new double[_periods + 1], new int[_periods + 1]);
        Array.Fill(costBefore, double.PositiveInfinity);
        for (var setup = -1; setup < _periods; setup++)
        {
            if (setup >= 0 && branch.Setups[setup] == false)
                continue;
            var cost = setup < 0 ? 0 : costBefore[setup] + _problem.SetupCost[setup] - collected[setup * _tolls + _segments];
            for (var next = setup + 1; next <= _periods; next++)
            {
                if (cost < costBefore[next])
                    (costBefore[next], previous[next]) = (cost, setup);
                if (next == _periods || branch.Setups[next] == true)
                    break;
                cost -= collected[next * _tolls + _segments + SourceOf(next, setup)];
            }
        }
        Array.Clear(setups);
        for (var setup = previous[_periods]; setup >= 0; setup = previous[setup])
            setups[setup] = true;
        return costBefore[_periods];
    }

    private int SourceOf(int t, int setup) => setup < 0 ? OpeningStock : Math.Min(t - setup, Older);

    private int Tolls(int i, int t) => (i * _periods + t) * _tolls;

    private int Subsidy(int t, int segment) => _subsidies + t * _segments + segment;
}
