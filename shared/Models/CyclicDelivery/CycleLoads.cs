using SupplyChainAgents.Contracts.CyclicDelivery;

namespace SupplyChainAgents.Models.CyclicDelivery;

/// <summary>The share of each basic period that production takes for some buyers, until their slots repeat.</summary>
internal sealed class CycleLoads
{
    // Longer than the cycle at times, because the search reuses it.
    private double[] _loads = [0];

    /// <summary>The number of periods after which the loads repeat.</summary>
    public int Length { get; private set; } = 1;

    /// <summary>Becomes the other loads with one more buyer, who takes this share of each period in which it is served.</summary>
    public void Set(CycleLoads others, Slot slot, double load)
    {
        Length = ScheduleProblem.Lcm(others.Length, slot.Multiplier);
        if (_loads.Length < Length)
            _loads = new double[Length];
        for (var start = 0; start < Length; start += others.Length)
            Array.Copy(others._loads, 0, _loads, start, others.Length);
        for (var period = slot.Offset; period < Length; period += slot.Multiplier)
            _loads[period] += load;
    }

    /// <summary>Of every so many periods from the first on: the highest load, and how many have no production.</summary>
    public (double Highest, int Idle) Scan(int first, int every)
    {
        var highest = 0.0;
        var idle = 0;
        for (var period = first; period < Length; period += every)
        {
            highest = Math.Max(highest, _loads[period]);
            if (_loads[period] == 0)
                idle++;
        }
        return (highest, idle);
    }
}
