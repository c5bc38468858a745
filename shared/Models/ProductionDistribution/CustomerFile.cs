using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.ProductionDistribution;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>All that the vendor has heard from one buyer. Tables have a row for each of the buyer's products.</summary>
/// <param name="Ordered">By period of shipment, as far as orders are known.</param>
/// <param name="Withdrawn">What the buyer's customers asked for, served or not, from the first period in which they asked for that product.</param>
public sealed record CustomerFile(double[][] Ordered, double[][] Withdrawn)
{
    public StockBandsSet? Bands { get; init; }

    public MarginsShared? Margins { get; init; }

    public double[] Stock { get; init; } = [];

    public double[][] Demand { get; init; } = [];

    /// <summary>See <see cref="ForecastShared.Spread"/>.</summary>
    public double[] Spread { get; init; } = [];

    /// <summary>This and the next are by product; see <see cref="Journaling"/>.</summary>
    public Journal<double>[]? OrderJournals { get; init; }

    public Journal<double>[]? WithdrawalJournals { get; init; }

    /// <summary>Null where it is the vendor's usual one.</summary>
    public int? TransportLeadTime { get; init; }

    public bool Declines { get; init; }

    public static CustomerFile Empty(Customer customer) => new([.. customer.Products.Select(_ => (double[])[])], [.. customer.Products.Select(_ => (double[])[])])
    {
        TransportLeadTime = customer.TransportLeadTime,
        Declines = customer.Declines,
    };

    /// <summary>Null for a message that has no place in this policy or period.</summary>
    public CustomerFile? With(Message message, BriefVendor brief, int today) => (DistributionPolicies.For(brief.Policy, Declines), message) switch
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
            Withdrawn = [.. Withdrawn.Select((row, j) => today > 0 && (row.Length > 0 || Asked(report, j) > 0) ? [.. row, Asked(report, j)] : row)],
        },
        (DistributionPolicies.Cpfr, MarginsShared margins) when Margins is null => this with { Margins = margins },
        (DistributionPolicies.Cpfr, ForecastShared shared) when Margins is not null && shared.Period == today + 1 => this with
        {
            Stock = shared.Stock,
            Demand = shared.Demand,
            Spread = shared.Spread,
        },
        _ => null,
    };

    // Withdrawals alone fall with every shortage, and a forecast made from them would cause the next one.
    private static double Asked(StockReported report, int j) =>
        report.Withdrawn[j] + report.StockOuts.ElementAtOrDefault(j) + report.OtherSales.ElementAtOrDefault(j);

    // Where a plan ends before the next one is due, nothing is ordered in between.
    private double[] Replanned(double[] past, double[] deliveries, BriefVendor brief) =>
        Padded(
            [.. past, .. deliveries.Skip(TransportLeadTime ?? brief.Vendor.TransportLeadTime)],
            Math.Min(brief.Calendar.Periods, brief.Calendar.NextPlanDay(past.Length)));

    private static double[] Padded(double[] row, int length) => [.. row, .. new double[Math.Max(0, length - row.Length)]];
}
