using SupplyChainAgents.Contracts;

namespace SupplyChainAgents.Models.ChipSupply;

/// <summary>The paper mill's latest orders, and how much all its plans have changed them.</summary>
/// <param name="Latest">By sawmill, for the window in which they were placed. Empty before the first.</param>
public sealed record StandingOrders(double[][] Latest, OrderRevisions[] Revisions)
{
    public static StandingOrders None(int sawmills) => new([.. Enumerable.Repeat(Array.Empty<double>(), sawmills)], [.. Enumerable.Repeat(Nervousness.None, sawmills)]);

    /// <summary>Of orders placed in one period, those that may no longer change in the next.</summary>
    public static double[] Frozen(double[] orders, int frozenPeriods) => [.. orders.Skip(1).Take(frozenPeriods)];

    /// <param name="counts">False during a warm-up.</param>
    public StandingOrders Then(double[][] orders, bool counts) =>
        new(orders, counts ? [.. Revisions.Select((revisions, i) => revisions.With([.. Latest[i].Skip(1)], orders[i]))] : Revisions);
}
