using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.LotSizing;

namespace SupplyChainAgents.Models.LotSizing;

/// <summary>A <see cref="BuyerReport"/> while it still grows.</summary>
public sealed record BuyerHistory(Journal<double> Received, Journal<int> Managed, Journal<double> MaxStock)
{
    /// <param name="limit">The buyer's stock limit, from the first period of these goods on.</param>
    public void Add(GoodsDelivered goods, double[] limit)
    {
        Received.AddRange(goods.Quantities);
        Managed.AddRange(Array.ConvertAll(goods.Quantities, _ => goods.Managed ? 1 : 0));
        MaxStock.AddRange([.. limit.Take(goods.Quantities.Length)]);
    }

    public BuyerReport ToReport() => new([.. Received.AsSpan()], [.. Managed.AsSpan()], [.. MaxStock.AsSpan()]);
}

/// <summary>A <see cref="VendorReport"/> while it still grows.</summary>
/// <param name="Shipped">By buyer.</param>
public sealed record VendorHistory(Journal<double> Produced, Journal<double>[] Shipped, SolveSummary Solves)
{
    /// <summary>By buyer, what the last plan had for the periods that it did not fix.</summary>
    public double[][] Planned { get; init; } = [];

    /// <summary>By buyer; null while there has been only one plan.</summary>
    public OrderRevisions[]? Revisions { get; init; }

    public static VendorHistory Empty(int buyers) => new([], [.. Enumerable.Range(0, buyers).Select(_ => new Journal<double>())], new());

    /// <summary>Adds the first periods of a plan to the journals, and returns the history with that plan's solves.</summary>
    public VendorHistory CarryOut(VendorPlan plan, int periods, PlanningCalendar calendar, int warmUp)
    {
        var today = calendar.Today(Produced.Count);
        var revisions = Planned.Length > 0 && today >= warmUp ? RevisionsWith(plan, today) : Revisions;
        var solves = plan.SolvesAfter(Solves, isFirstWindow: Produced.Count == 0);
        Produced.AddRange(plan.Production.AsSpan(0, periods));
        foreach (var (shipped, planned) in Shipped.Zip(plan.Shipments))
            shipped.AddRange(planned.AsSpan(0, periods));
        return this with { Solves = solves, Revisions = revisions, Planned = Array.ConvertAll(plan.Shipments, planned => planned[periods..]) };
    }

    public VendorReport ToReport() => new([.. Produced.AsSpan()], Array.ConvertAll(Shipped, shipped => shipped.AsSpan().ToArray()), Solves)
    {
        Revisions = Revisions,
    };

    /// <summary>The frozen deliveries are part of both plans, and unchanged.</summary>
    private OrderRevisions[] RevisionsWith(VendorPlan plan, int today) =>
    [
        .. Shipped.Select((shipped, i) =>
            (Revisions?[i] ?? Nervousness.None).With(shipped.AsSpan()[today..], shipped.AsSpan()[today..]).With(Planned[i], plan.Shipments[i])),
    ];
}
