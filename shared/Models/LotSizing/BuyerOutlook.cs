using SupplyChainAgents.Contracts.LotSizing;
using SupplyChainAgents.Models.Forecasting;

namespace SupplyChainAgents.Models.LotSizing;

/// <summary>What a buyer expects of a window: its demand, and the stock with which it will open.</summary>
internal sealed record BuyerOutlook(double[] Demand, double OpeningStock)
{
    /// <param name="decided">The deliveries of all periods before the window.</param>
    /// <param name="today">When it looks ahead. From then to the window, it goes by what it expects too.</param>
    public static BuyerOutlook Of(BuyerData buyer, Window window, double[] decided, int today)
    {
        var expected = buyer.Sight.DemandIn(new(today, window.Start - today + window.Length), buyer.Demand);
        var before = window.Start - today;
        var stock = Flows.Served(decided, [.. buyer.Demand.AsSpan(0, today), .. expected.AsSpan(0, before)], buyer.OpeningStock).Stock;
        return new(expected[before..], stock.LastOrDefault(buyer.OpeningStock));
    }
}
