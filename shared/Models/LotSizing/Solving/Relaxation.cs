namespace SupplyChainAgents.Models.LotSizing.Solving;

/// <summary>A Lagrangian relaxation of a <see cref="Problem"/>, in which every buyer plans alone.</summary>
/// <remarks>
/// Let each delivery name the freight segment that it travels in, and its source: the vendor's last setup, or the opening stock.
/// Only four rules then tie the buyers to the vendor, and each is dropped for a multiplier:
/// <code>
/// a buyer's delivery travels in a segment   ≤  the vendor picks that segment   a toll, by buyer, period and segment
/// a buyer's delivery comes from a source    ≤  that is the period's source     a toll, by buyer, period and source
/// the deliveries in a segment               ≥  its least load, if picked       a subsidy on each unit, by period and segment
/// the deliveries from the opening stock     ≤  the opening stock               a price on each unit
/// </code>
/// A plan that keeps the rules gains or stays even by these payments, so whatever the multipliers are, the sum of everybody's cheapest
/// answer to them is a lower bound. Because each buyer has its own tolls, the best such bound is a tight one. The amount by which the
/// answers break each rule is a subgradient, along which <see cref="VolumeAlgorithm"/> raises the bound.
/// </remarks>
internal sealed class Relaxation
{
    private readonly Problem _problem;
    private readonly MultiplierLayout _layout;
    private readonly VendorSubproblem _vendor;
    private readonly double[] _holdingToEnd;
    private readonly double _unit;
    private readonly DeliveryPrices _prices;

    // By period, the cheapest first.
    private readonly Allowed[][] _segments;
    private readonly Allowed[][] _sources;

    /// <param name="typicalDelivery">Scales the prices of units, so that all multipliers move at a like pace.</param>
    public Relaxation(Problem problem, double typicalDelivery)
    {
        _problem = problem;
        _layout = new(problem.Buyers.Length, problem.Periods, problem.Tariff.Segments.Length);
        _unit = Math.Max(typicalDelivery, 1e-9) * Math.Sqrt(problem.Buyers.Length);
        _vendor = new(problem, _layout, _unit);
        _holdingToEnd = Flows.ToEnd(problem.HoldingCost);
        _prices = new(problem.Periods);
        _segments = new Allowed[problem.Periods][];
        _sources = new Allowed[problem.Periods][];
    }

    /// <summary>The number of multipliers.</summary>
    public int Size => _layout.Size;

    public static double TypicalDelivery(Plan plan) =>
        plan.Schedules.SelectMany(schedule => schedule.Quantities).Where(quantity => quantity > 0).DefaultIfEmpty(1).Average();

    /// <summary>A negative subsidy stands in for a segment's largest load, which matters only if the segment undercuts a later one.</summary>
    public bool MayBeNegative(int index) => _layout.SubsidisedSegment(index) is { } segment && _vendor.Undercuts(segment);

    /// <summary>Clears the tolls of what the branch has decided, since they can only lower the bound.</summary>
    public void ClearSettledTolls(double[] multipliers, Branch branch)
    {
        var isSourceDecided = false;
        for (var t = 0; t < _problem.Periods; t++)
        {
            isSourceDecided = branch.Setups[t] is { } isSetup && (isSetup || isSourceDecided);
            for (var buyer = 0; buyer < _problem.Buyers.Length; buyer++)
            {
                var tolls = _layout.TollsOf(multipliers, buyer, t);
                if (branch.Lowest[t] == branch.Highest[t])
                    tolls.BySegment.Clear();
                if (isSourceDecided)
                    tolls.BySource.Clear();
            }
        }
    }

    /// <summary>The bound, or infinity if the branch has no plan. It fills in the subgradient, the buyers' answers and the vendor's pattern.</summary>
    public double Evaluate(double[] multipliers, Branch branch, double[] subgradient, Schedule[] answers, Pattern pattern)
    {
        Array.Clear(subgradient);
        SetUnitPrices(multipliers, branch);
        var total = 0.0;
        for (var buyer = 0; buyer < answers.Length; buyer++)
        {
            var prices = PricesFor(buyer, multipliers);
            var (answer, cost) = _problem.Buyers[buyer].Cheapest(prices);
            if (answer is null)
                return double.PositiveInfinity;
            answers[buyer] = answer;
            total += cost;
            AddUse(buyer, answer, prices, subgradient);
        }
        return total + _vendor.Solve(multipliers, branch, subgradient, pattern);
    }

    /// <summary>Works out the unit price of each segment and source that the branch allows. <see cref="PricesFor"/> needs it.</summary>
    public void SetUnitPrices(double[] multipliers, Branch branch)
    {
        var lastForcedSetup = 0;
        for (var t = 0; t < _problem.Periods; t++)
        {
            if (branch.Setups[t] == true)
                lastForcedSetup = t;
            _segments[t] = [.. SegmentsIn(t, multipliers, branch).OrderBy(segment => segment.PerUnit)];
            _sources[t] = [.. SourcesIn(t, lastForcedSetup, multipliers, branch).OrderBy(source => source.PerUnit)];
        }
    }

    /// <summary>The options of one buyer, leaving out those with both a higher toll and a higher rate than another.</summary>
    public DeliveryPrices PricesFor(int buyer, double[] multipliers)
    {
        _prices.Clear();
        for (var t = 0; t < _problem.Periods; t++)
        {
            var tolls = _layout.TollsOf(multipliers, buyer, t);
            var segmentToll = double.PositiveInfinity;
            foreach (var (segment, freight) in _segments[t])
            {
                if (tolls.BySegment[segment] >= segmentToll)
                    continue;
                segmentToll = tolls.BySegment[segment];
                var sourceToll = double.PositiveInfinity;
                foreach (var (source, holding) in _sources[t])
                {
                    if (tolls.BySource[source] >= sourceToll)
                        continue;
                    sourceToll = tolls.BySource[source];
                    _prices.Add(t, new(segmentToll + sourceToll, freight + holding, 0, segment, source));
                }
            }
        }
        return _prices;
    }

    private List<Allowed> SegmentsIn(int t, double[] multipliers, Branch branch)
    {
        var segments = new List<Allowed>();
        for (var segment = Math.Max(0, branch.Lowest[t]); segment <= branch.Highest[t]; segment++)
        {
            var subsidy = _layout.Subsidy(multipliers, t, segment) / _unit;
            segments.Add(new(segment, _problem.Tariff.Segments[segment].PerUnit + _problem.LoadPrice[t] - subsidy));
        }
        return segments;
    }

    private List<Allowed> SourcesIn(int t, int earliestSetup, double[] multipliers, Branch branch)
    {
        var sources = new List<Allowed>();
        for (var setup = t; setup >= earliestSetup; setup--)
        {
            if (branch.Setups[setup] == false)
                continue;
            var source = _layout.SourceOf(t, setup);
            sources.Add(new(source, _holdingToEnd[setup] - _holdingToEnd[t]));
            if (source == _layout.OlderSource)
                break;
        }
        // The vendor is charged for holding all its opening stock to the end, so a unit that leaves is credited with the rest.
        if (_problem.OpeningStock > 0)
            sources.Add(new(_layout.OpeningStockSource, MultiplierLayout.OpeningStockPrice(multipliers) / _unit - _holdingToEnd[t]));
        return sources;
    }

    /// <summary>Adds the segments and sources that a buyer's deliveries use to the subgradient.</summary>
    private void AddUse(int buyer, Schedule answer, DeliveryPrices prices, double[] subgradient)
    {
        for (var t = 0; t < _problem.Periods; t++)
        {
            var quantity = answer.Quantities[t];
            if (quantity <= 0)
                continue;
            var taken = prices[t][prices.Cheapest(t, quantity).Index];
            var slopes = _layout.TollsOf(subgradient, buyer, t);
            slopes.BySegment[taken.Segment]++;
            slopes.BySource[taken.Source]++;
            _layout.Subsidy(subgradient, t, taken.Segment) -= quantity / _unit;
            if (taken.Source == _layout.OpeningStockSource)
                MultiplierLayout.OpeningStockPrice(subgradient) += quantity / _unit;
        }
    }

    /// <summary>A segment or a source that the branch allows.</summary>
    private readonly record struct Allowed(int Index, double PerUnit);
}
