namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>
/// A buyer's demand for one product once the goods that it already has or awaits are sold. Prices are constant, so selling those
/// as early as possible is always best, and only the rest needs planning.
/// </summary>
/// <param name="Open">By period, the demand that those goods leave open.</param>
/// <param name="Left">By period, what is left of them.</param>
internal sealed record NetDemand(double[] Open, double[] Left)
{
    public static NetDemand Of(double[] demand, double stock, Func<int, double> arriving)
    {
        var net = new NetDemand(new double[demand.Length], new double[demand.Length]);
        for (var t = 0; t < demand.Length; t++)
        {
            stock += arriving(t);
            net.Open[t] = Quantities.Clean(demand[t] - stock);
            net.Left[t] = stock = Math.Max(0, stock - demand[t]);
        }
        return net;
    }
}
