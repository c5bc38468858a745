using SupplyChainAgents.Contracts.ProductionDistribution;
using static SupplyChainAgents.Models.ProductionDistribution.Quantities;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <param name="FirstArrival">The first period of the window in which goods not yet ordered can arrive.</param>
/// <param name="Prices">By product; null where the source does not sell it.</param>
internal sealed record Source(int FirstArrival, double OrderCost, double?[] Prices);

/// <summary>Purchases by product and period of arrival.</summary>
/// <param name="Cost">Of ordering, buying, holding and lost sales.</param>
internal sealed record Purchases(double[][] Vendor, double[][] Second, double Cost);

/// <summary>
/// The buyer's programs of Lehoux et al. (2007), (1) to (14), solved exactly by dynamic programming. No capacity binds a buyer, so each
/// demand is met by the latest delivery of one of the two sources, or lost. The periods of those two deliveries are the whole state.
/// </summary>
internal sealed class Purchasing(BuyerProduct[] products, NetDemand[] demand, Source vendor, Source second)
{
    private const int Never = -1;

    private readonly record struct Latest(int Vendor, int Second);

    private sealed record Path(Latest Latest, double Cost, int Orders, Path? Before);

    public Purchases Plan()
    {
        var periods = demand[0].Open.Length;
        List<Path> paths = [new(new(Never, Never), 0, 0, null)];
        for (var t = 0; t < periods; t++)
            paths = Extend(paths, t);

        var best = paths.Aggregate((chosen, path) => IsBetter(path, chosen) ? path : chosen);
        var purchases = new Purchases(Each(products.Length, _ => new double[periods]), Each(products.Length, _ => new double[periods]), best.Cost);
        for (var t = periods - 1; t >= 0; t--, best = best.Before!)
        {
            for (var i = 0; i < products.Length; i++)
            {
                var fromVendor = UnitCost(vendor, best.Latest.Vendor, i, t);
                var fromSecond = UnitCost(second, best.Latest.Second, i, t);
                if (fromVendor <= Math.Min(fromSecond, products[i].RetailPrice))
                    purchases.Vendor[i][best.Latest.Vendor] += demand[i].Open[t];
                else if (fromSecond <= products[i].RetailPrice)
                    purchases.Second[i][best.Latest.Second] += demand[i].Open[t];
            }
        }
        return purchases;
    }

    /// <summary>Among equally cheap paths: the fewest orders from the second source, then the latest deliveries.</summary>
    private static bool IsBetter(Path path, Path other) => Math.Abs(path.Cost - other.Cost) > 1e-11 * other.Cost
        ? path.Cost < other.Cost
        : (path.Orders, -path.Latest.Vendor, -path.Latest.Second).CompareTo((other.Orders, -other.Latest.Vendor, -other.Latest.Second)) < 0;

    private List<Path> Extend(List<Path> paths, int t)
    {
        var best = new OrderedDictionary<Latest, Path>();
        foreach (var path in paths)
        {
            for (var fromVendor = 0; fromVendor <= (t >= vendor.FirstArrival ? 1 : 0); fromVendor++)
            {
                for (var fromSecond = 0; fromSecond <= (t >= second.FirstArrival ? 1 : 0); fromSecond++)
                {
                    var latest = new Latest(fromVendor == 1 ? t : path.Latest.Vendor, fromSecond == 1 ? t : path.Latest.Second);
                    var next = new Path(latest, path.Cost + fromVendor * vendor.OrderCost + fromSecond * second.OrderCost, path.Orders + fromSecond, path);
                    if (!best.TryGetValue(latest, out var rival) || IsBetter(next with { Latest = path.Latest }, rival with { Latest = rival.Before!.Latest }))
                        best[latest] = next;
                }
            }
        }
        List<Path> extended = [.. best.Values.Select(path => path with { Cost = path.Cost + PeriodCost(path.Latest, t) })];

        // The cheapest path can match any other's future by ordering from both sources in the next period.
        var ceiling = extended.Min(path => path.Cost) * (1 + 1e-9) + vendor.OrderCost + second.OrderCost;
        extended.RemoveAll(path => path.Cost > ceiling);
        return extended;
    }

    private double PeriodCost(Latest latest, int t)
    {
        var cost = 0.0;
        for (var i = 0; i < products.Length; i++)
            cost += demand[i].Open[t] * Math.Min(products[i].RetailPrice, Math.Min(UnitCost(vendor, latest.Vendor, i, t), UnitCost(second, latest.Second, i, t)));
        return cost;
    }

    private double UnitCost(Source source, int arrival, int i, int t) =>
        arrival != Never && source.Prices[i] is { } price ? price + products[i].HoldingCost * (t - arrival) : double.PositiveInfinity;
}
