using SupplyChainAgents.Contracts.ProductionDistribution;

namespace SupplyChainAgents.Models.ProductionDistribution;

public static class DistributionPolicies
{
    public const string MakeToOrder = "make-to-order";
    public const string RegularReplenishment = "regular-replenishment";
    public const string Vmi = "vmi";
    public const string Cpfr = "cpfr";

    /// <summary>The policy by which one buyer trades.</summary>
    public static string For(string policy, bool declines) => declines && (policy is Vmi or Cpfr) ? MakeToOrder : policy;

    /// <summary>The periods from an order to its shipment.</summary>
    public static int OrderDelay(string policy, int productionLeadTime) => policy == MakeToOrder ? productionLeadTime : 0;

    /// <param name="t">The period, counted from 0.</param>
    public static bool IsPlanDay(this Calendar calendar, int t) => t % calendar.PlanInterval == 0;

    /// <summary>The first period after <paramref name="t"/> in which an order plan is sent.</summary>
    public static int NextPlanDay(this Calendar calendar, int t) => (t / calendar.PlanInterval + 1) * calendar.PlanInterval;

    public static Window WindowAt(this Calendar calendar, int t) => Window.At(t, calendar.Horizon, calendar.Periods);
}

/// <summary>What running an agreement costs a party in each period.</summary>
public sealed record AgreementCost(string Party, string Policy, double PerPeriod);

/// <summary>One replication, with everybody's data. Only the coordinator holds one.</summary>
public sealed record DistributionScenario(Calendar Calendar, VendorData Vendor, BuyerData[] Buyers, AgreementCost[] AgreementCosts)
{
    /// <summary>This many first periods are played but not counted.</summary>
    public int WarmUp { get; init; }

    /// <summary>Whether stock that is left after the last period counts at its cost, or as nothing.</summary>
    public bool ValuesClosingStock { get; init; }

    public BriefVendor VendorBrief(string policy) =>
        new(policy, Calendar, Vendor, [.. Buyers.Select(CustomerOf)]) { ValuesClosingStock = ValuesClosingStock };

    /// <summary>The same chain with no surprise: each party sees its true demand and breakdowns as far as it looks.</summary>
    public DistributionScenario Foreseen() => this with
    {
        Calendar = Calendar with { KnownPeriods = Calendar.Periods },
        Vendor = Vendor with { Machines = Array.ConvertAll(Vendor.Machines, machine => new Machine(machine.Name, machine.TrueCapacity())) },
    };

    public Customer CustomerOf(BuyerData buyer) =>
        new(buyer.Name, [.. buyer.Products.Select(product => Array.FindIndex(Vendor.Products, made => made.Name == product.Name))])
        {
            TransportLeadTime = buyer.TransportLeadTime,
            Declines = buyer.Declines,
            UnderWay = buyer.Products.Any(product => product.UnderWay is not null) ? Array.ConvertAll(buyer.Products, product => product.UnderWay ?? []) : null,
        };

    public Supplier SupplierOf(BuyerData buyer) =>
        new(Vendor.Name, Vendor.ProductionLeadTime, Vendor.TransitTo(buyer), [.. CustomerOf(buyer).Products.Select(i => Vendor.Products[i].Price)]);
}

/// <summary>What all parties carried out.</summary>
public sealed record DistributionReport(VendorReport Vendor, BuyerReport[] Buyers);
