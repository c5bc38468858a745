using SupplyChainAgents.Contracts.LotSizing;
using SupplyChainAgents.Models.LotSizing.Solving;

namespace SupplyChainAgents.Models.LotSizing;

/// <summary>
/// The vendor's side of one window's negotiation, which is column generation. It knows each buyer only by the schedules that it has
/// quoted, picks the best combination of them, and sends prices that should bring better ones. The first price list of a round holds the
/// multipliers of <see cref="Relaxation"/>, so the answers to it, all from that round, prove a bound.
/// </summary>
/// <param name="Menus">By buyer, its quotes so far; the first is for its own orders.</param>
/// <param name="Chosen">By buyer, its quote in the best plan so far.</param>
/// <param name="Quoting">By buyer, whether it is still asked.</param>
/// <param name="Bound">On the vendor's cost plus the quoted costs.</param>
/// <param name="IdleRounds">Rounds in a row that improved neither the plan nor the bound by much.</param>
public sealed record Haggling(Quote[][] Menus, int[] Chosen, bool[] Quoting, double[] Multipliers, double Bound, int IdleRounds, SolveSummary Summary)
{
    private const int MostIdleRounds = 6, Patterns = 6, SearchSteps = 40, VolumeSteps = 150;

    public static Haggling Open(double[][] orders) =>
        new([.. orders.Select(quantities => new Quote[] { new(quantities, 0) })], new int[orders.Length], [.. orders.Select(_ => true)], [], 0, 0, new() { Gap = 1 });

    public bool IsSettled(double gap, int maxRounds) => Summary.Gap <= gap || IdleRounds >= MostIdleRounds || Summary.Rounds >= maxRounds;

    public VendorPlan Agreed(VendorPlanner vendor, Customer[] customers) => VendorPlan.Of(
        BestPlan(ProblemOf(vendor)), Summary with { Refused = [.. customers.Where((_, i) => !Quoting[i]).Select(customer => customer.Name)] });

    /// <summary>The vendor's cost plus the quoted costs, in the best plan so far.</summary>
    public double Cost(VendorPlanner vendor) => BestPlan(ProblemOf(vendor)).Cost;

    /// <summary>The same window anew, with this buyer keeping its own orders. The others' quotes still hold.</summary>
    public Haggling Without(int buyer)
    {
        bool[] quoting = [.. Quoting.Select((quotes, i) => quotes && i != buyer)];
        return new(
            [.. Menus.Select((menu, i) => i == buyer ? menu[..1] : menu)],
            [.. Chosen.Select((chosen, i) => i == buyer ? 0 : chosen)],
            quoting,
            Multipliers,
            Bound: 0,
            IdleRounds: 0,
            new() { Gap = quoting.Contains(true) ? 1 : 0 });
    }

    /// <summary>By buyer, the next request; null for one that declines to quote.</summary>
    public (Haggling Next, PriceList[]?[] Requests) Ask(VendorPlanner vendor, CancellationToken cancellation)
    {
        var problem = ProblemOf(vendor);
        var best = BestPlan(problem);
        var relaxation = RelaxationOf(problem);
        var everything = Branch.Everything(problem, null);
        var volume = new VolumeAlgorithm(problem, relaxation, everything, Multipliers.Length > 0 ? Multipliers : new double[relaxation.Size]);
        volume.Run(Summary.Rounds == 0 ? 1 : VolumeSteps, best.Cost, best.Cost, StopOn(cancellation));
        relaxation.SetUnitPrices(volume.Multipliers, everything);

        var search = new LocalSearch(problem, best, StopOn(cancellation), seed: Summary.Rounds);
        var patterns = Enumerable.Range(0, Patterns).Select(k => k == 0 ? volume.LikeliestPattern() : search.Perturbed()).ToList();
        var unit = 0.25 * problem.HoldingCost.Average() + 0.1 * problem.Tariff.Segments[0].PerUnit;
        double[] Subsidy(int k) => [.. patterns[k].Segments.Select((segment, t) =>
            segment >= 0 && best.Loads[t] < problem.Tariff.Segments[segment].From ? unit * ((k + Summary.Rounds) % 4) : 0)];

        PriceList[] For(int i)
        {
            PriceList Listed(DeliveryPrices prices, double[]? near = null) => new(
                [.. Enumerable.Range(0, problem.Periods).Select(t => Array.ConvertAll(prices[t].ToArray(), option => new Rate(option.Charge + vendor.ChargeFor(i), option.PerUnit, option.From)))],
                near);
            var own = best.Schedules[i].Quantities;
            return
            [
                Listed(relaxation.PricesFor(i, volume.Multipliers)),
                Listed(search.MarginalPrices(LocalSearch.Without(best.Loads, own), _ => own.Sum()), own),
                .. patterns.Select((pattern, k) => Listed(search.PricesUnder(pattern, Subsidy(k)))),
            ];
        }
        var summary = Summary with { Rounds = Summary.Rounds + 1, Messages = Summary.Messages + 2 * Quoting.Count(quoting => quoting) };
        return (this with { Multipliers = volume.Multipliers, Summary = summary }, [.. Quoting.Select((quoting, i) => quoting ? For(i) : null)]);
    }

    /// <param name="answers">By buyer, its quotes in this round; none from one that declines.</param>
    public Haggling Hear(Quote[][] answers, VendorPlanner vendor, CancellationToken cancellation)
    {
        var heard = this with
        {
            Menus = [.. Menus.Zip(answers, (menu, quotes) => menu.Concat(quotes).DistinctBy(quote => string.Join(' ', quote.Quantities.Select(quantity => (float)quantity))).ToArray())],
            Quoting = Array.ConvertAll(answers, quotes => quotes.Length > 0),
        };
        var problem = heard.ProblemOf(vendor);
        var before = heard.BestPlan(problem);
        var search = new LocalSearch(problem, before, StopOn(cancellation), seed: Summary.Rounds);
        search.Improve(before);
        search.Iterate(SearchSteps);

        // The bound takes from each buyer only its answer to this round's first list, or its orders if it does not quote.
        var answered = vendor.ProblemWith([.. answers.Select((quotes, i) => new BuyerChoices([ScheduleOf(vendor, i, quotes.FirstOrDefault() ?? Menus[i][0])], null))]);
        var relaxation = RelaxationOf(problem, answered);
        var bound = relaxation.Evaluate(
            Multipliers, Branch.Everything(problem, null), new double[relaxation.Size], new Schedule[Menus.Length], new(new int[problem.Periods], new bool[problem.Periods]));
        var solved = new Solved(search.Best, heard.Quoting.Contains(true) ? Math.Max(Bound, bound) : search.Best.Cost);

        var progress = before.Cost - solved.Plan.Cost + solved.Bound - Bound;
        return heard with
        {
            Chosen = [.. search.Best.Schedules.Select((schedule, i) => problem.Buyers[i].Menu.ToList().FindIndex(listed => ReferenceEquals(listed, schedule)))],
            Bound = solved.Bound,
            IdleRounds = progress > 2e-4 * solved.Plan.Cost ? 0 : IdleRounds + 1,
            Summary = Summary with { Gap = solved.Gap, Slack = solved.Slack, Convergence = [.. Summary.Convergence, solved.Gap] },
        };
    }

    private static Func<bool> StopOn(CancellationToken cancellation) => () =>
    {
        cancellation.ThrowIfCancellationRequested();
        return false;
    };

    private static Schedule ScheduleOf(VendorPlanner vendor, int buyer, Quote quote) => vendor.Ordered(buyer, quote.Quantities, quote.Cost);

    // Scaled by the buyers' own orders, which do not change, so that the multipliers mean the same in every round.
    private static Relaxation RelaxationOf(Problem problem, Problem? answered = null) => new(answered ?? problem, Relaxation.TypicalDelivery(problem.Default()));

    private Problem ProblemOf(VendorPlanner vendor) => vendor.ProblemWith([.. Menus.Select((menu, i) => new BuyerChoices([.. menu.Select(quote => ScheduleOf(vendor, i, quote))], null))]);

    private Plan BestPlan(Problem problem) => problem.Complete([.. Chosen.Select((k, i) => problem.Buyers[i].Menu[k])]);
}
