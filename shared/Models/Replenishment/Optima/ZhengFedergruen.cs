namespace SupplyChainAgents.Models.Replenishment.Optima;

/// <summary>
/// The optimal (s, S) rule for one stock point with backorders and a cost K for each order (Zheng and Federgruen, 1991).
/// <para>
/// Let G(y) be the convex cost of a period that begins at position y, and m(j) the mean number of periods in a cycle that begin j below S. The
/// rule then costs c(s, S) = [K + Σ m(j)·G(S − j)] / Σ m(j) for each period, summed over j below S − s. The best s for a given S is where G(s)
/// crosses c, a larger S can be better only while G(S) is below the best c so far, and the best s only rises as S improves. So one pass
/// upward finds the optimum.
/// </para>
/// </summary>
/// <param name="demand">Of one period.</param>
internal sealed class ZhengFedergruen(Lattice demand, double orderCost, Func<int, double> periodCost)
{
    private readonly List<double> _visits = [];

    /// <param name="cheapest">The position at which a period costs least.</param>
    public (int ReorderPoint, int UpTo, double Cost) Solve(int cheapest)
    {
        var upTo = cheapest;
        var point = cheapest - 1;
        while (Cost(point, upTo) > periodCost(point))
            point--;
        var least = Cost(point, upTo);
        for (var level = upTo + 1; periodCost(level) <= least; level++)
        {
            if (Cost(point, level) >= least)
                continue;
            upTo = level;
            while (point + 1 < upTo && Cost(point, upTo) <= periodCost(point + 1))
                point++;
            least = Cost(point, upTo);
        }
        return (point, upTo, least);
    }

    public double Cost(int point, int upTo)
    {
        var cost = orderCost;
        var periods = 0.0;
        for (var j = 0; j < upTo - point; j++)
        {
            var visits = Visits(j);
            cost += visits * periodCost(upTo - j);
            periods += visits;
        }
        return cost / periods;
    }

    /// <summary>The renewal equation m(j) = [j = 0] + Σ P(demand = d)·m(j − d), solved for m(j).</summary>
    private double Visits(int j)
    {
        for (var next = _visits.Count; next <= j; next++)
        {
            var arrivals = next == 0 ? 1.0 : 0;
            for (var d = Math.Max(1, demand.First); d <= Math.Min(next, demand.Last); d++)
                arrivals += demand.Probabilities[d - demand.First] * _visits[next - d];
            _visits.Add(arrivals / (1 - (demand.First == 0 ? demand.Probabilities[0] : 0)));
        }
        return _visits[j];
    }
}
