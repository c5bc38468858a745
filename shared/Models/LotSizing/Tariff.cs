using SupplyChainAgents.Contracts.LotSizing;

namespace SupplyChainAgents.Models.LotSizing;

/// <summary>An all-units freight tariff on a period's whole load.</summary>
internal sealed class Tariff(FreightSegment[] segments)
{
    private const double Rounding = 1e-9;

    public static Tariff Free { get; } = new([]);

    public bool IsFree { get; } = Array.TrueForAll(segments, segment => segment is { Fixed: 0, PerUnit: 0 });

    public FreightSegment[] Segments { get; } = Array.TrueForAll(segments, segment => segment is { Fixed: 0, PerUnit: 0 }) ? [new(0, 0, 0)] : segments;

    public double To(int segment) => segment + 1 < Segments.Length ? Segments[segment + 1].From : double.PositiveInfinity;

    public double Charge(int segment, double load) => Segments[segment].Fixed + Segments[segment].PerUnit * load;

    /// <summary>On a break, the cheaper side; -1 for no load.</summary>
    public int SegmentOf(double load)
    {
        var best = -1;
        for (var segment = 0; load > 0 && segment < Segments.Length && Segments[segment].From * (1 - Rounding) <= load; segment++)
        {
            if (load <= To(segment) * (1 + Rounding) && (best < 0 || Charge(segment, load) < Charge(best, load)))
                best = segment;
        }
        return best;
    }

    public double Cost(double load) => SegmentOf(load) is >= 0 and var segment ? Charge(segment, load) : 0;

    /// <summary>Whether some larger load would be cheaper at this segment's prices than at its own. Never so for a discount.</summary>
    public bool Undercuts(int segment) => Enumerable.Range(segment + 1, Segments.Length - segment - 1).Any(later =>
        Charge(segment, Segments[later].From) < Charge(later, Segments[later].From) || Segments[segment].PerUnit < Segments[later].PerUnit);
}
