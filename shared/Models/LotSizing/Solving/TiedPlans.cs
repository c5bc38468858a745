using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.LotSizing.Solving;

/// <summary>What a signed buyer's schedule counts for in choosing among tied plans.</summary>
/// <param name="PerUnitHeld">By period.</param>
internal sealed record TieWeights(double PerDelivery, double[] PerUnitHeld)
{
    public TieWeights Negated() => new(-PerDelivery, Array.ConvertAll(PerUnitHeld, weight => -weight));
}

/// <summary>
/// Chooses among the plans that sign the same buyers as a given one and cost the decider no more. It adds the weights to the costs, scaled
/// down so far that they cannot outweigh a real difference, and searches from the given plan. What it finds is priced anew without them,
/// so it is always a true tie or better. Only on a tiny problem is it sure to be the extreme one.
/// </summary>
internal sealed class TiedPlans(Problem problem, Plan given, SolveLimits limits)
{
    /// <summary>The most that all weights together add, as a share of the plan's cost.</summary>
    private const double Nudge = 1e-5;

    // In buyers × periods.
    private const int Tiny = 24, Huge = 3000;

    private const int Iterations = 20, MostNodes = 500;

    /// <summary>The vendor's rule. It does not know what stock costs its buyers, so it leaves them the fewest units.</summary>
    public Plan WithLeastStock()
    {
        var unit = new TieWeights(0, [.. Enumerable.Repeat(1.0, problem.Periods)]);
        return Least(_ => unit);
    }

    /// <param name="weightsOf">By buyer; null for one whose schedule does not matter.</param>
    public Plan Least(Func<int, TieWeights?> weightsOf)
    {
        var weights = given.Schedules.Select((schedule, i) => schedule.Managed ? weightsOf(i) : null).ToArray();
        var span = weights.Select((own, i) => own is null ? 0 : Span(own, problem.Buyers[i].StockPoint!)).Sum();
        if (span <= 0)
            return given;
        var scale = Nudge * Math.Max(given.Cost, 1) / span;
        var nudged = problem with { Buyers = [.. weights.Select((own, i) => Nudged(i, own, scale))] };
        var found = Repriced(problem, Search(nudged));
        return found.Cost <= given.Cost + 1e-9 * Math.Abs(given.Cost) ? found : given;
    }

    private static double Span(TieWeights weights, StockPoint stockPoint) =>
        weights.PerUnitHeld.Select((weight, t) => Math.Abs(weights.PerDelivery) + Math.Abs(weight) * (stockPoint.Most[t] - stockPoint.Least[t])).Sum();

    private static Plan Repriced(Problem problem, Plan plan) =>
        problem.Complete([.. plan.Schedules.Select((schedule, i) => schedule.Managed ? problem.Buyers[i].StockPoint!.Price(schedule.Quantities) : schedule)]);

    private BuyerChoices Nudged(int buyer, TieWeights? weights, double scale)
    {
        if (!given.Schedules[buyer].Managed)
            return new([given.Schedules[buyer]], null);
        var stockPoint = problem.Buyers[buyer].StockPoint!;
        if (weights is null)
            return new([], stockPoint);
        var charges = Flows.Plus(stockPoint.Charge, scale * weights.PerDelivery);
        double[] holding = [.. stockPoint.Holding.Zip(weights.PerUnitHeld, (cost, weight) => cost + scale * weight)];
        double[] room = [.. stockPoint.Most.Zip(stockPoint.Least, (most, least) => most - least)];
        return new([], new(stockPoint.Demand, charges, holding, room) { Overhead = stockPoint.Overhead });
    }

    private Plan Search(Problem nudged)
    {
        var size = nudged.Buyers.Length * nudged.Periods;
        var start = Repriced(nudged, given);
        var search = new LocalSearch(nudged, start, () =>
        {
            limits.Cancellation.ThrowIfCancellationRequested();
            return false;
        });
        search.Improve(start);
        if (size > Huge)
            return search.Best;
        search.Iterate(Iterations);
        // Without a tariff no load has a break to reach, so the quantities need no linear program.
        if (nudged.Tariff.IsFree && size > Tiny)
            return search.Best;
        search.Improve(LotProgram.Polish(nudged, search.Best, limits.Cancellation));
        if (size <= Tiny && new LotProgram(nudged, Formulation.Tight).Solve(search.Best, limits with { Gap = 0, Nodes = MostNodes }).Plan is { } proven)
            search.Offer(LotProgram.Polish(nudged, proven, limits.Cancellation));
        return search.Best;
    }
}
