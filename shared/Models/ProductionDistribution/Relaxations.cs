using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>What rounding needs of a vendor's program: its linear relaxation, and a way to compare two of its solutions.</summary>
/// <param name="Solve">Solves the relaxation under the bounds that the model has at the moment.</param>
/// <param name="Shortfall">Of the obligations, which comes before money.</param>
internal sealed record Relaxations(Func<Solution> Solve, Expr Shortfall)
{
    private const double Tolerance = 1e-6;

    /// <summary>What the second costs more than the first. Infinite if it misses more obligations, however little: no saved truck is worth that.</summary>
    public double Loss(Solution from, Solution to) => MissesMore(to, from) ? double.PositiveInfinity : to.Objective - from.Objective;

    /// <summary>Of two that are equally good, the first.</summary>
    public Solution Better(Solution first, Solution second) => MissesMore(first, second) || Loss(first, second) < 0 ? second : first;

    private bool MissesMore(Solution one, Solution other) => one.ValueOf(Shortfall) > other.ValueOf(Shortfall) + Tolerance;
}
