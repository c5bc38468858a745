using SupplyChainAgents.Contracts.LotSizing;
using SupplyChainAgents.Models.LotSizing.Solving;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.LotSizing;

/// <summary>The vendor's plan for a window.</summary>
/// <param name="Shipments">By buyer.</param>
/// <param name="Signed">By buyer, whether its shipments are under an agreement that the vendor manages its stock.</param>
public sealed record VendorPlan(double[] Production, double[][] Shipments, bool[] Signed, SolveSummary Solve)
{
    internal static VendorPlan Of(Plan plan, SolveSummary solve) =>
        new(plan.Production, Array.ConvertAll(plan.Schedules, schedule => schedule.Quantities), Array.ConvertAll(plan.Schedules, schedule => schedule.Managed), solve);

    internal static SolveSummary Summary(Solved solved) => new() { Gap = solved.Gap, Slack = solved.Slack, StoppedByClock = solved.StoppedByClock, Bound = solved.Bound };

    /// <summary>
    /// This plan as the answer to a refused one. Its own bound leaves out every schedule for the buyers that refused, even those that
    /// they would accept, so only the first plan's bound holds for all that could have been agreed.
    /// </summary>
    public VendorPlan InPlaceOf(VendorPlan refused) =>
        this with { Solve = Solve with { Bound = refused.Solve.Bound, StoppedByClock = Solve.StoppedByClock || refused.Solve.StoppedByClock } };

    /// <summary>The vendor's history once the first periods of this plan are carried out.</summary>
    public VendorReport After(VendorReport past, int periods) => new(
        [.. past.Produced, .. Production[..periods]],
        [.. past.Shipped.Zip(Shipments, (before, next) => (double[])[.. before, .. next[..periods]])],
        SolvesAfter(past.Solves, isFirstWindow: past.Produced.Length == 0));

    /// <summary>The summary of the earlier windows' solves and this plan's.</summary>
    internal SolveSummary SolvesAfter(SolveSummary earlier, bool isFirstWindow) => Solve with
    {
        Contributions = Solve.Contributions?.ToDictionary(buyer => buyer.Key, buyer => buyer.Value + (earlier.Contributions?[buyer.Key] ?? 0)),
        Gap = Math.Max(earlier.Gap, Solve.Gap),
        Slack = earlier.Slack + Solve.Slack,
        StoppedByClock = earlier.StoppedByClock || Solve.StoppedByClock,
        Bound = isFirstWindow ? Solve.Bound : null,
        Refused = [.. earlier.Refused.Union(Solve.Refused)],
        Rounds = earlier.Rounds + Solve.Rounds,
        Messages = earlier.Messages + Solve.Messages,
        Convergence = isFirstWindow ? Solve.Convergence : earlier.Convergence,
    };
}

/// <summary>The vendor's own decisions for the window that follows its history.</summary>
public sealed class VendorPlanner(VendorData vendor, Customer[] customers, Window window, VendorReport past)
{
    public static VendorReport NoHistory(int buyers) => new([], [.. Enumerable.Repeat(Array.Empty<double>(), buyers)], new());

    /// <summary>Model IS-V: the orders stand, and only production is left to decide.</summary>
    public VendorPlan Serve(double[][] orders)
    {
        var problem = ProblemWith([.. orders.Select((quantities, i) => new BuyerChoices([Ordered(i, quantities)], null))]);
        LotProgram.Show(problem);
        return VendorPlan.Of(problem.Default(), new());
    }

    /// <summary>Models VMI-V and CVMI-V: whom to sign, and what to deliver.</summary>
    /// <param name="refused">The buyers that have refused a schedule in this window, and keep their orders.</param>
    public VendorPlan Manage(AgreementOffered[] offers, string[] refused, string method, SolveLimits limits)
    {
        var problem = ProblemOf(offers, refused);
        if (method == LotMethods.Lagrangian)
        {
            var (solved, rounds) = KelleyRelaxation.Solve(problem, limits);
            return VendorPlan.Of(solved.Plan, VendorPlan.Summary(solved) with { Refused = refused, Rounds = rounds });
        }
        if (method == LotMethods.Exact)
        {
            var solved = ExactSolver.Solve(problem, limits);
            solved = solved with { Plan = new TiedPlans(problem, solved.Plan, limits).WithLeastStock() };
            return VendorPlan.Of(solved.Plan, VendorPlan.Summary(solved) with { Refused = refused });
        }
        var (plan, solves) = TwoPartHeuristic.Solve(problem, method, limits);
        return VendorPlan.Of(plan, new()
        {
            Gap = solves.Max(solve => solve.Gap),
            Slack = solves[^1].Slack,
            StoppedByClock = solves.Exists(solve => solve.StoppedByClock),
            Refused = refused,
        });
    }

    internal Problem ProblemOf(AgreementOffered[] offers, string[] refused) =>
        ProblemWith([.. offers.Select((offer, i) => new BuyerChoices([Ordered(i, offer.Orders)], IsOpenTo(i, refused) ? StockPointOf(i, offer) : null))]);

    private bool IsOpenTo(int buyer, string[] refused) => !customers[buyer].Declines && !refused.Contains(customers[buyer].Name);

    internal Problem ProblemWith(BuyerChoices[] choices) => new(
        $"{vendor.Name}'s plan from period {window.Period}",
        window.Of(vendor.SetupCost),
        window.Of(vendor.HoldingCost),
        Math.Max(0, Flows.Stock(past.Produced, Flows.Total(past.Shipped, past.Produced.Length), vendor.OpeningStock).LastOrDefault(vendor.OpeningStock)),
        new(vendor.Freight),
        choices);

    /// <summary>What the vendor pays for each delivery to a buyer, whoever decided it.</summary>
    internal double ChargeFor(int buyer) => vendor.ReleaseCost + customers[buyer].StopCost;

    internal Schedule Ordered(int buyer, double[] quantities, double buyersCost = 0) => new(quantities, buyersCost + Flows.Charges(quantities, _ => ChargeFor(buyer)));

    private StockPoint StockPointOf(int buyer, AgreementOffered offer)
    {
        var (demand, held) = Flows.Net(offer.Demand, offer.OpeningStock);
        double[]? room = offer.MaxStock is null ? null : [.. offer.MaxStock.Zip(held, (limit, stock) => Math.Max(0, limit - stock))];
        return new(demand, Flows.Plus(offer.OrderCost, ChargeFor(buyer)), Flows.Plus(new double[window.Length], offer.CapitalCost), room)
        {
            Overhead = offer.CapitalCost * held.Sum(),
        };
    }
}
