using SupplyChainAgents.Optimization;
using static SupplyChainAgents.Models.ProductionDistribution.Quantities;

namespace SupplyChainAgents.Models.ProductionDistribution.Overload;

/// <summary>
/// For a mill that cannot make all that is wanted: the least margin that any schedule loses, and a schedule that loses little. A linear
/// program sees no such loss, because it runs a fraction of a machine on every family and never stops for a setup.
/// </summary>
/// <remarks>
/// <code>
/// minimise    Σ (families) the largest, over the periods, of the margin lost on what is needed by then and cannot have been made
/// over        each machine's family in each period
/// </code>
/// It leaves out the cost of stock, so every machine runs all its hours. <see cref="MachineRents"/> parts the families, and
/// <see cref="DivisionSearch"/> joins them again.
/// </remarks>
internal sealed class LeastLoss
{
    private const int MostShares = 64, MostDivisions = 20_000;

    /// <summary>Beginnings × divisions in each period. The first search finds a good schedule, and so cuts the later ones short.</summary>
    private static readonly int[] Efforts = [2_000, 20_000, 100_000];

    private readonly MillBlock _mill;
    private readonly MachineShares _shares;
    private readonly LossCurve[] _curves;
    private readonly int _periods;

    /// <param name="shortfall">The most that a plan may miss of its obligations.</param>
    public LeastLoss(MillBlock mill, double shortfall)
    {
        _mill = mill;
        _shares = new(mill.Machines);
        _curves = Each(mill.Loads.Length, f => new LossCurve(mill, f, shortfall));
        _periods = mill.Window.Length;
    }

    /// <summary>Not if it has many machines of different capacities.</summary>
    public static bool Suits(MillBlock mill) => MachineShares.CountFor(mill.Machines) <= MostShares;

    /// <summary>Gives the mill's program a bound on the loss as a rule.</summary>
    public void Require(LinearModel model, double bound)
    {
        Expr MarginOn(IEnumerable<Claim> claims) => Expr.Sum(claims, claim => _mill.MarginOf(claim) * claim.Excused);
        model.Require("no schedule loses less margin", MarginOn(_mill.AllClaims) >= bound);
        // Safety stock that is missing for other reasons would meet that rule for nothing.
        var risks = _mill.AllClaims.Where(claim => claim.IsSafetyStock).Sum(claim => _mill.MarginOf(claim) * claim.Quantity);
        if (risks > 0)
            model.Require("no schedule loses fewer sales", MarginOn(_mill.AllClaims.Where(claim => !claim.IsSafetyStock)) >= bound - risks);
    }

    /// <summary>A schedule like this one that also heeds the cost of stock.</summary>
    public int[][] WithLessStock(int[][] schedule, CancellationToken cancellation) => new ScheduleSearch(_mill, _mill.Loads) { Losses = _curves }.Improve(schedule, cancellation);

    /// <summary>A loss that no schedule is below, and a schedule that loses less than the given one, if it finds one.</summary>
    /// <returns>Null if the given one loses no more than the tolerance, or misses the obligations.</returns>
    /// <param name="start">By machine and period.</param>
    /// <param name="tolerance">It stops when its best schedule is this close to the bound.</param>
    public (double Bound, int[][]? Schedule)? Solve(int[][] start, double tolerance, CancellationToken cancellation)
    {
        var known = PathsOf(start);
        var loss = known.Sum(path => path.Loss);
        if (loss <= tolerance || double.IsInfinity(loss))
            return null;
        var families = Each(_curves.Length, f => AllPathsOf(f, loss * (1 + 1e-9) + Noise));
        // Only rounding can lose the known path.
        if (!Array.TrueForAll(families, family => family.HasPath))
            return (0, null);
        var (rents, bound) = MachineRents.Find(families, _shares, known, Math.Max(tolerance, loss / 100), cancellation);
        int[][] divisions = [.. _shares.Divisions(families.Length).Take(MostDivisions + 1)];
        if (divisions.Length > MostDivisions)
            return (bound, null);

        var search = new DivisionSearch(families, divisions, rents);
        int[][]? best = null;
        foreach (var effort in Efforts.TakeWhile(_ => bound < loss - tolerance))
        {
            var found = search.Run(Math.Max(1, effort / divisions.Length), loss - tolerance, cancellation);
            bound = Math.Max(bound, found.Bound);
            if (found.Divisions is null)
                continue;
            best = found.Divisions;
            loss = found.Loss;
        }
        return (bound, best is null ? null : _mill.Machines.ScheduleOf((pool, f, t) => _shares.All[best[t][f]][pool]));
    }

    private FamilyPath[] PathsOf(int[][] schedule) => Each(_curves.Length, f =>
    {
        var shares = Each(_periods, t => _shares.Of(f, Array.ConvertAll(schedule, row => row[t])));
        var family = _mill.Vendor.Families[f];
        var hours = Each(_periods, t => _shares.Hours(t, t == 0 ? FirstShare(f) : shares[t - 1], shares[t], family.SetupTime));
        return new FamilyPath(shares, _curves[f].Along(hours, 1 / family.UnitHours()));
    });

    private FamilyPaths AllPathsOf(int f, double mostLoss)
    {
        var families = _mill.Vendor.Families;
        double MostMade(int t)
        {
            var allHours = _mill.Machines.Capacity.Sum(hours => hours[..(t + 1)].Sum());
            var othersHours = _curves.Select((curve, other) => other == f ? 0 : families[other].UnitHours() * curve.LeastMade(t, mostLoss)).Sum();
            return Math.Clamp((allHours - othersHours) / families[f].UnitHours() + Noise, 0, _curves[f].Needed[^1]);
        }
        return new(_curves[f], _shares.Count, FirstShare(f), (t, before, share) => UnitsMade(f, t, before, share), Each(_periods, MostMade), mostLoss);
    }

    private int FirstShare(int f) => _mill.Machines.Before is { } before ? _shares.Of(f, before) : MachineShares.Any;

    private double UnitsMade(int f, int t, int before, int share)
    {
        var family = _mill.Vendor.Families[f];
        return _shares.Hours(t, before, share, family.SetupTime) / family.UnitHours();
    }
}
