using SupplyChainAgents.Contracts.ProductionDistribution;

namespace SupplyChainAgents.Models.ProductionDistribution;

internal static class Quantities
{
    /// <summary>Anything smaller is a solver's rounding, not goods.</summary>
    public const double Noise = 1e-7;

    public static T[] Each<T>(int count, Func<int, T> value) => [.. Enumerable.Range(0, count).Select(value)];

    public static double Clean(double quantity) => quantity < Noise ? 0 : Math.Round(quantity, 9);

    public static double UnitCost(this Family family) => family.ProductionCost / family.Yield;

    public static double UnitCostOf(this VendorData vendor, int product) => vendor.Families[vendor.Products[product].Family].UnitCost();

    public static double UnitHours(this Family family) => family.HoursPerUnit / family.Yield;

    /// <summary>A load that exceeds whole trucks by a solver's tolerance needs no further truck.</summary>
    public static int CountFor(this Truck truck, double load) => load <= 0 ? 0 : checked((int)Math.Ceiling(load / truck.Capacity - 1e-6));
}
