using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>Rounds, fixes and frees the trucks and orders of a vendor's program.</summary>
internal static class WholeCounts
{
    /// <summary>A count this close to a whole number is that number.</summary>
    public const double Tolerance = 1e-6;

    public static double RoundedUp(double count) => Math.Max(0, Math.Ceiling(count - Tolerance));

    public static void Fix(this LinearModel model, Variable count, double value) => model.SetBounds(count, value, value);

    public static void FreeTrucks(this LinearModel model, IEnumerable<Variable> counts)
    {
        foreach (var trucks in counts)
            model.SetBounds(trucks, 0, double.PositiveInfinity);
    }
}
