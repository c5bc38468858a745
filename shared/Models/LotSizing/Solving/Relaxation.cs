using System.Runtime.InteropServices;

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
    private readonly double _typicalDelivery;
    private readonly double _unit;
    private readonly DeliveryPrices _prices;

    // By period, the cheapest first.
    private readonly List<Allowed>[] _segments;
    private readonly List<Allowed>[] _sources;

    /// <param name="typicalDelivery">Scales the prices of units, so that all multipliers move at a like pace.</param>
    public Relaxation(Problem problem, double typicalDelivery)
    {
        _problem = problem;
        _layout = new(problem.Buyers.Length, problem.Periods, problem.Tariff.Segments.Length, isStretch: problem.SetupEnds is not null);
        _typicalDelivery = typicalDelivery;
        _unit = Math.Max(typicalDelivery, 1e-9) * Math.Sqrt(problem.Buyers.Length);
        _vendor = new(problem, _layout, _unit);
        _holdingToEnd = Flows.ToEnd(problem.HoldingCost);
        _prices = new(problem.Periods);
        _segments = Array.ConvertAll(problem.SetupCost, _ => new List<Allowed>());
        _sources = Array.ConvertAll(problem.SetupCost, _ => new List<Allowed>());
    }

    /// <summary>The number of multipliers.</summary>
    public int Size => _layout.Size;

    public MultiplierLayout Layout => _layout;

    /// <summary>With multipliers on the same scale.</summary>
    public Relaxation Of(Problem stretch) => new(stretch, _typicalDelivery);

    /// <summary>How far above the best cost the steps aim. The cost of a stretch includes prices, and says nothing of its size.</summary>
    public double Overshoot(double cost) => _problem.SetupEnds is null ? 0.002 * Math.Abs(cost) : 0;

    public double BoundAt(double[] multipliers) => Evaluate(
        multipliers,
        Branch.Everything(_problem, _problem.LargestLoads()),
        new double[Size],
        new Schedule[_problem.Buyers.Length],
        new(new int[_problem.Periods], new bool[_problem.Periods]));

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
            var choices = _problem.Buyers[buyer];
            if (branch.Signed.TryGetValue(buyer, out var isSigned))
                choices = isSigned ? choices with { Menu = [] } : choices with { StockPoint = null };
            total += DecideDeliveries(buyer, branch, prices);
            var (answer, cost) = choices.Cheapest(prices);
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
            ListSegments(t, multipliers, branch);
            ListSources(t, lastForcedSetup, multipliers, branch);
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
            foreach (var (segment, freight) in CollectionsMarshal.AsSpan(_segments[t]))
            {
                if (tolls.BySegment[segment] >= segmentToll)
                    continue;
                segmentToll = tolls.BySegment[segment];
                var sourceToll = double.PositiveInfinity;
                foreach (var (source, holding) in CollectionsMarshal.AsSpan(_sources[t]))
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

    private static void InsertByPrice(List<Allowed> sorted, Allowed allowed)
    {
        sorted.Add(allowed);
        var places = CollectionsMarshal.AsSpan(sorted);
        for (var place = places.Length - 1; place > 0 && places[place - 1].PerUnit > allowed.PerUnit; place--)
            (places[place - 1], places[place]) = (allowed, places[place - 1]);
    }

    /// <summary>Closes the periods without a delivery. Those with one are paid for in advance, and it returns that sum.</summary>
    private double DecideDeliveries(int buyer, Branch branch, DeliveryPrices prices)
    {
        var paid = 0.0;
        foreach (var (decided, t, isMade) in branch.Deliveries)
        {
            if (decided != buyer)
                continue;
            var charge = _problem.Buyers[buyer].StockPoint!.Charge[t];
            if (isMade)
                prices.Rebate(t, charge);
            else
                prices.Close(t);
            paid += isMade ? charge : 0;
        }
        return paid;
    }

    private void ListSegments(int t, double[] multipliers, Branch branch)
    {
        _segments[t].Clear();
        for (var segment = Math.Max(0, branch.Lowest[t]); segment <= branch.Highest[t]; segment++)
        {
            var subsidy = _layout.Subsidy(multipliers, t, segment) / _unit;
            InsertByPrice(_segments[t], new(segment, _problem.Tariff.Segments[segment].PerUnit + _problem.LoadPrice[t] - subsidy));
        }
    }

    private void ListSources(int t, int earliestSetup, double[] multipliers, Branch branch)
    {
        _sources[t].Clear();
        for (var setup = t; setup >= earliestSetup; setup--)
        {
            if (branch.Setups[setup] == false)
                continue;
            var source = _layout.SourceOf(t, setup);
            InsertByPrice(_sources[t], new(source, _holdingToEnd[setup] - _holdingToEnd[t]));
            if (source == _layout.OlderSource)
                break;
        }
        // The vendor is charged for holding all its opening stock to the end, so a unit that leaves is credited with the rest.
        if (_problem.OpeningStock > 0)
            InsertByPrice(_sources[t], new(_layout.OpeningStockSource, MultiplierLayout.OpeningStockPrice(multipliers) / _unit - _holdingToEnd[t]));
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
