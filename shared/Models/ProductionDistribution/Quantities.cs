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

    /// <summary>A unit's share of a full truck.</summary>
    public static double FreightOf(this VendorData vendor, int product) => vendor.Truck.Cost / vendor.Truck.Capacity * vendor.Products[product].Load;

    public static double[] TrueCapacity(this Machine machine) =>
        machine.Availability is { } left ? [.. machine.Capacity.Zip(left, (hours, share) => hours * share)] : machine.Capacity;

    /// <summary>The vendor sees today's breakdown, and expects it to be over tomorrow.</summary>
    public static double[] CapacityIn(this Machine machine, Window window)
    {
        var hours = window.Of(machine.Capacity);
        hours[0] *= machine.Availability?[window.Start] ?? 1;
        return hours;
    }

    public static double UnitHours(this Family family) => family.HoursPerUnit / family.Yield;

    /// <summary>A load that exceeds whole trucks by a solver's tolerance needs no further truck.</summary>
    public static int CountFor(this Truck truck, double load) => load <= 0 ? 0 : checked((int)Math.Ceiling(load / truck.Capacity - 1e-6));
}
