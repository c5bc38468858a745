namespace SupplyChainAgents.Models.LotSizing.Solving;

/// <summary>For each period, its freight segment (-1 if nothing is shipped) and whether the vendor produces.</summary>
internal sealed record Pattern(int[] Segments, bool[] Setups);

/// <summary>
/// An iterated local search for good plans; it proves nothing. It steers all buyers towards a pattern of setups and freight segments
/// by prices, and then lets one buyer after another answer the true marginal cost of its deliveries, keeping an answer only if the
/// whole plan gets cheaper. Patterns come from a relaxation, or from changing the best so far.
/// </summary>
internal sealed class LocalSearch(Problem problem, Plan start, Func<bool> mustStop, int seed = 1)
{
    private const int SteeringSteps = 10;
    private const int MostSweeps = 8;

    private readonly Random _random = new(seed);
    private readonly DeliveryPrices _prices = new(problem.Periods);
    private readonly double[] _holdingToEnd = Flows.ToEnd(problem.HoldingCost);
    private readonly double[] _largestLoads = problem.LargestLoads();
    private Plan _current = start;

    public Plan Best { get; private set; } = start;

    public void Offer(Plan plan)
    {
        if (plan.Cost < Best.Cost - 1e-10 * Math.Abs(Best.Cost))
        {
            Best = plan;
            _current = plan;
        }
    }

    public void Improve(Plan plan) => Offer(Descend(plan));

    public void Try(Pattern pattern) => Offer(Descend(Steer(pattern)));

    public void Iterate(int steps)
    {
        for (var step = 0; step < steps && !mustStop(); step++)
        {
            var plan = Descend(Steer(Perturbed()));
            // Moving on from a slightly worse plan crosses ridges that one change cannot.
            if (plan.Cost < Best.Cost + 0.004 * Math.Abs(Best.Cost))
                _current = plan;
            Offer(plan);
        }
    }

    /// <summary>A pattern one or two changes away from the current plan's.</summary>
    public Pattern Perturbed()
    {
        var segments = Array.ConvertAll(_current.Loads, problem.Tariff.SegmentOf);
        var setups = Array.ConvertAll(_current.Production, lot => lot > 0);
        for (var changes = _random.Next(1, 3); changes > 0; changes--)
        {
            var t = _random.Next(problem.Periods);
            var reachable = Array.FindLastIndex(problem.Tariff.Segments, segment => segment.From <= _largestLoads[t]);
            switch (_random.Next(6))
            {
                case 0:
                    (segments[t], setups[t]) = (-1, false);
                    break;
                case 1:
                    (segments[t], setups[t]) = (Math.Min(reachable, Math.Max(segments.Max(), segments[t] + 1)), true);
                    break;
                case 2:
                    (segments[t], setups[t]) = (_random.Next(reachable + 1), _random.Next(2) == 0);
                    break;
                case 3:
                    setups[t] = !setups[t];
                    break;
                default:
                    var end = Math.Min(problem.Periods, t + (_random.Next(2) == 0 ? 2 : _random.Next(2, 13)));
                    var by = _random.Next(2) == 0 ? 1 : end - t - 1;
                    Rotate(segments.AsSpan(t..end), by);
                    Rotate(setups.AsSpan(t..end), by);
                    break;
            }
        }
        return new(segments, setups);
    }

    /// <summary>What a delivery costs if the pattern holds, less a subsidy. A closed period is only dear, so that every buyer has a plan.</summary>
    public DeliveryPrices PricesUnder(Pattern pattern, double[] subsidy)
    {
        _prices.Clear();
        var source = -1;
        for (var t = 0; t < problem.Periods; t++)
        {
            if (pattern.Setups[t])
                source = t;
            var segment = problem.Tariff.Segments[Math.Max(0, pattern.Segments[t])];
            var charge = (pattern.Segments[t] < 0 ? segment.Fixed : 0) + (source < 0 && problem.OpeningStock == 0 ? problem.SetupCost[t] : 0);
            _prices.Add(t, new(charge, segment.PerUnit + problem.LoadPrice[t] + Holding(source, t) - subsidy[t]));
        }
        return _prices;
    }

    /// <summary>What a delivery adds to the cost of serving the other buyers' loads, with the quantities from which a better freight rate holds.</summary>
    public DeliveryPrices MarginalPrices(double[] others, Func<int, double> largestDelivery)
    {
        var tariff = problem.Tariff;
        var lots = problem.Produce(others).Lots;
        _prices.Clear();
        var source = -1;
        for (var t = 0; t < problem.Periods; t++)
        {
            if (lots[t] > 0)
                source = t;
            var freight = tariff.Cost(others[t]);
            var largest = largestDelivery(t);
            for (var segment = 0; segment < tariff.Segments.Length && tariff.Segments[segment].From <= others[t] + largest; segment++)
            {
                if (tariff.To(segment) <= others[t])
                    continue;
                var option = new DeliveryOption(
                    Charge: tariff.Charge(segment, others[t]) - freight,
                    PerUnit: tariff.Segments[segment].PerUnit + problem.LoadPrice[t],
                    From: Math.Max(0, tariff.Segments[segment].From - others[t]));
                if (source >= 0 || problem.OpeningStock > 0)
                    _prices.Add(t, option with { PerUnit = option.PerUnit + Holding(source, t) });
                if (source != t)
                    _prices.Add(t, option with { Charge = option.Charge + problem.SetupCost[t] });
            }
        }
        return _prices;
    }

    public static double[] Without(double[] loads, double[] quantities)
    {
        var others = new double[loads.Length];
        for (var t = 0; t < loads.Length; t++)
            others[t] = loads[t] - quantities[t] > 1e-9 * loads[t] ? loads[t] - quantities[t] : 0;
        return others;
    }

    private static void Rotate<T>(Span<T> items, int by)
    {
        items[..by].Reverse();
        items[by..].Reverse();
        items.Reverse();
    }

    /// <summary>For a unit made at this setup and shipped in this period; nothing for one from the opening stock.</summary>
    private double Holding(int setup, int t) => setup < 0 ? 0 : _holdingToEnd[setup] - _holdingToEnd[t];

    private Plan Steer(Pattern pattern)
    {
        var subsidy = new double[problem.Periods];
        var steps = new double[problem.Periods];
        Array.Fill(steps, 0.25 * problem.HoldingCost.Average() + 0.1 * problem.Tariff.Segments[0].PerUnit);
        Plan? best = null;
        for (var step = 0; step < SteeringSteps; step++)
        {
            var prices = PricesUnder(pattern, subsidy);
            var plan = problem.Complete(Array.ConvertAll(problem.Buyers, buyer => buyer.Cheapest(prices).Schedule!));
            if (best is null || plan.Cost < best.Cost)
                best = plan;

            // A load that falls short of its segment is subsidised more, and one that overshoots a subsidy less, in shrinking steps.
            var isSettled = true;
            for (var t = 0; t < problem.Periods; t++)
            {
                var isShort = pattern.Segments[t] >= 0 && plan.Loads[t] < problem.Tariff.Segments[pattern.Segments[t]].From;
                if (isShort)
                {
                    subsidy[t] = Math.Max(0, subsidy[t] + steps[t]);
                }
                else if (subsidy[t] > 0)
                {
                    steps[t] *= 0.5;
                    subsidy[t] = Math.Max(0, subsidy[t] - steps[t]);
                }
                isSettled &= !isShort && subsidy[t] == 0;
            }
            if (isSettled)
                break;
        }
        return best!;
    }

    /// <summary>Gives each buyer in turn its best answer to the others' loads, until a whole round changes nothing.</summary>
    private Plan Descend(Plan plan)
    {
        var schedules = plan.Schedules.ToArray();
        var loads = plan.Loads;
        var shared = problem.Produce(loads).Cost + problem.Shipping(loads);
        var i = _random.Next(schedules.Length);
        var lastChange = 0;
        for (var turn = 0; turn - lastChange < schedules.Length && turn < MostSweeps * schedules.Length; turn++)
        {
            i = (i + 1) % schedules.Length;
            var buyer = problem.Buyers[i];
            if (turn % 64 == 63 && mustStop())
                break;
            if (buyer.StockPoint is null && buyer.Menu.Count == 1)
                continue;
            var others = Without(loads, schedules[i].Quantities);
            var prices = MarginalPrices(others, t => buyer.StockPoint?.LargestDelivery(t) ?? double.PositiveInfinity);
            var answer = buyer.Cheapest(prices, near: schedules[i].Managed ? schedules[i].Quantities : null).Schedule;
            if (answer is null || (answer.Cost >= schedules[i].Cost && answer.Quantities.AsSpan().SequenceEqual(schedules[i].Quantities)))
                continue;

            var moved = Flows.Total([others, answer.Quantities], problem.Periods);
            var sharedAfter = problem.Produce(moved).Cost + problem.Shipping(moved);
            if (sharedAfter + answer.Cost < shared + schedules[i].Cost - 1e-9 * Math.Abs(shared))
            {
                schedules[i] = answer;
                loads = moved;
                shared = sharedAfter;
                lastChange = turn;
            }
        }
        return problem.Complete(schedules);
    }
}
