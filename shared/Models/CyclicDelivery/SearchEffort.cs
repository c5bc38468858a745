using System.Diagnostics;
using SupplyChainAgents.Contracts.CyclicDelivery;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.CyclicDelivery;

/// <summary>The best schedule so far, and the work spent on it. Searches stop by work done, which is the same on every machine.</summary>
internal sealed class SearchEffort(SolveLimits limits)
{
    private const long BetweenLooksAtTheClock = 1 << 20;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private long _nextLook = BetweenLooksAtTheClock;

    public Slot[] Slots { get; private set; } = [];

    public double Period { get; private set; }

    public double Cost { get; private set; } = double.PositiveInfinity;

    /// <summary>Roughly the number of loads read or written.</summary>
    public long Work { get; private set; }

    public bool StoppedByClock { get; private set; }

    /// <summary>Keeps the schedule if it is better by more than rounding.</summary>
    public void Offer(Slot[] slots, (double Period, double Cost) priced)
    {
        if (priced.Cost < Cost * (1 - 1e-13))
        {
            Slots = [.. slots];
            Period = priced.Period;
            Cost = priced.Cost;
        }
    }

    public void Spend(long work)
    {
        Work += work;
        if (Work < _nextLook)
            return;
        _nextLook = Work + BetweenLooksAtTheClock;
        limits.Cancellation.ThrowIfCancellationRequested();
        StoppedByClock |= _clock.Elapsed.TotalSeconds > limits.Seconds;
    }

    public bool HasReached(double work) => Work >= work || StoppedByClock;
}
