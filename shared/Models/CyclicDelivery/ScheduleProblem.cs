using SupplyChainAgents.Contracts.CyclicDelivery;

namespace SupplyChainAgents.Models.CyclicDelivery;

/// <summary>
/// With basic period b, a buyer with multiplier k costs PerShipment / (k·b) + Holding × k·b a year, and takes the share Load × k
/// of each period in which it is served. Each period with production costs one setup.
/// </summary>
internal sealed record ScheduleProblem(ScheduleRules Rules, VendorData Vendor, BuyerCosts[] Buyers)
{
    /// <summary>Loads that add up to exactly 1 may come to a little more in binary.</summary>
    public const double FullLoad = 1 + 1e-12;

    public double[] PerShipment { get; } = Array.ConvertAll(Buyers, buyer => Vendor.ReleaseCost + buyer.PerShipment);

    public double[] Holding { get; } =
        Array.ConvertAll(Buyers, buyer => buyer.Demand / 2 * (buyer.Demand / Vendor.ProductionRate * Vendor.HoldingCost + buyer.Holding));

    public double[] Load { get; } = Array.ConvertAll(Buyers, buyer => buyer.Demand / Vendor.ProductionRate);

    /// <summary>The mean load of a period, whatever the schedule.</summary>
    public double Utilisation { get; } = Buyers.Sum(buyer => buyer.Demand) / Vendor.ProductionRate;

    public int[] Multipliers { get; } = [.. Enumerable.Range(1, Rules.MaxMultiplier).Where(k => Rules.Schedule != Schedules.PowerOfTwo || int.IsPow2(k))];

    public BasicPeriods BasicPeriods { get; } = new(Rules.Grid);

    /// <summary>Constraint (3.5): the shortest basic period in which a setup and this load fit.</summary>
    public static double Shortest(double setupTime, double load) =>
        load > FullLoad ? double.PositiveInfinity : setupTime == 0 ? 0 : setupTime / Math.Max(0, 1 - load);

    public static int Gcd(int a, int b) => b == 0 ? a : Gcd(b, a % b);

    public static int Lcm(int a, int b) => a / Gcd(a, b) * b;

    /// <summary>The number of basic periods after which the slots repeat.</summary>
    public static int CycleOf(IEnumerable<Slot> slots) => slots.Aggregate(1, (cycle, slot) => Lcm(cycle, slot.Multiplier));

    /// <summary>The cheapest basic period from low to high in which the loads fit, and the year's cost with it.</summary>
    /// <param name="perShipment">Σ PerShipment / k over the buyers.</param>
    /// <param name="holding">Σ Holding × k over the buyers.</param>
    /// <param name="setupShare">The share of periods that have production.</param>
    /// <param name="peakLoad">The load of the fullest period.</param>
    public (double Period, double Cost) Best(
        double perShipment, double holding, double setupShare, double peakLoad, double low = 0, double high = double.PositiveInfinity)
    {
        var shortest = Shortest(Vendor.SetupTime, Math.Max(peakLoad, Utilisation));
        return BasicPeriods.Best(perShipment + setupShare * Vendor.SetupCost, holding, Math.Max(low, shortest), high);
    }
}
