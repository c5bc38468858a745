using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.ProductionDistribution;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>All that the vendor has heard from one buyer. Tables have a row for each of the buyer's products.</summary>
/// <param name="Ordered">By period of shipment, as far as orders are known.</param>
/// <param name="Withdrawn">From the first period with a withdrawal of that product on.</param>
public sealed record CustomerFile(double[][] Ordered, double[][] Withdrawn)
{
    public StockBandsSet? Bands { get; init; }

    public MarginsShared? Margins { get; init; }

    public double[] Stock { get; init; } = [];

    public double[][] Demand { get; init; } = [];

    public static CustomerFile Empty(Customer customer) => new([.. customer.Products.Select(_ => (double[])[])], [.. customer.Products.Select(_ => (double[])[])]);

    /// <summary>Null for a message that has no place in this policy or period.</summary>
    public CustomerFile? With(Message message, BriefVendor brief, int today) => (brief.Policy, message) switch
    {
        (DistributionPolicies.MakeToOrder, PlaceOrder order) when order.Period == today + 1 => this with
        {
            Ordered = [.. Ordered.Select((row, j) => (double[])[.. Padded(row, today + brief.Vendor.ProductionLeadTime), order.Quantities[j]])],
        },
        (DistributionPolicies.RegularReplenishment, OrderPlanSent plan) when plan.Period == today + 1 => this with
        {
            Ordered = [.. Ordered.Select((row, j) => Replanned(row[..today], plan.Deliveries[j], brief))],
        },
        (DistributionPolicies.Vmi, StockBandsSet bands) when Bands is null => this with { Bands = bands },
        (DistributionPolicies.Vmi, StockReported report) when Bands is not null && report.Period == today + 1 => this with
        {
            Stock = report.Stock,
            Withdrawn = [.. Withdrawn.Select((row, j) => today > 0 && (row.Length > 0 || report.Withdrawn[j] > 0) ? [.. row, report.Withdrawn[j]] : row)],
        },
        (DistributionPolicies.Cpfr, MarginsShared margins) when Margins is null => this with { Margins = margins },
        (DistributionPolicies.Cpfr, ForecastShared shared) when Margins is not null && shared.Period == today + 1 => this with
        {
            Stock = shared.Stock,
            Demand = shared.Demand,
        },
        _ => null,
    };

    // Where a plan ends before the next one is due, nothing is ordered in between.
    private static double[] Replanned(double[] past, double[] deliveries, BriefVendor brief) =>
        Padded([.. past, .. deliveries.Skip(brief.Vendor.TransportLeadTime)], Math.Min(brief.Calendar.Periods, brief.Calendar.NextPlanDay(past.Length)));

    private static double[] Padded(double[] row, int length) => [.. row, .. new double[Math.Max(0, length - row.Length)]];
}
