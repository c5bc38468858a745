using SupplyChainAgents.Contracts.ProductionDistribution;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>Goods on their way from the vendor to a buyer.</summary>
internal static class Transit
{
    public static int TransitTo(this VendorData vendor, Customer customer) => customer.TransportLeadTime ?? vendor.TransportLeadTime;

    public static int TransitTo(this VendorData vendor, BuyerData buyer) => buyer.TransportLeadTime ?? vendor.TransportLeadTime;

    /// <summary>What was on its way as the run began and arrives in a period.</summary>
    public static double UnderWayAtStart(this BuyerProduct product, int t) => product.UnderWay?.ElementAtOrDefault(t) ?? 0;

    /// <summary>What arrives in period <paramref name="t"/> of the buyer's product <paramref name="j"/>, as far as it has left.</summary>
    /// <param name="b">The buyer's place in the scenario.</param>
    public static double Arriving(this VendorData vendor, Customer customer, int b, int j, VendorDay[] days, int t) =>
        days.ElementAtOrDefault(t - vendor.TransitTo(customer))?.Dispatches[b].Shipped[j] ?? customer.UnderWay?[j].ElementAtOrDefault(t) ?? 0;
}
