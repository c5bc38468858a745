using SupplyChainAgents.Contracts.CyclicDelivery;

namespace SupplyChainAgents.Models.CyclicDelivery;

/// <summary>The basic periods that may be chosen: those of a grid, or any.</summary>
internal sealed class BasicPeriods(PeriodGrid? grid)
{
    /// <summary>In steps. It keeps a period that fits exactly from being lost to rounding.</summary>
    private const double Rounding = 1e-9;

    private readonly double _lastIndex = grid is null ? 0 : Math.Floor((grid.To - grid.From) / grid.Step + Rounding);

    /// <summary>The period from low to high with the least perCycle / period + perYear × period. Both are infinite if there is none.</summary>
    public (double Period, double Cost) Best(double perCycle, double perYear, double low, double high = double.PositiveInfinity)
    {
        (double, double) At(double period) => (period, perCycle / period + perYear * period);
        var ideal = Math.Sqrt(Math.Max(0, perCycle) / perYear);
        if (double.IsInfinity(low) || (grid is null && low > high))
            return (double.PositiveInfinity, double.PositiveInfinity);
        if (grid is null)
            return At(Math.Clamp(ideal, low, high));
        var (first, last) = (FirstIndexFrom(low), Math.Min(_lastIndex, Math.Floor(IndexOf(high) + Rounding)));
        if (first > last)
            return (double.PositiveInfinity, double.PositiveInfinity);
        var index = Math.Clamp(Math.Floor(IndexOf(ideal)), first, last);
        var (below, above) = (ValueOf(index), ValueOf(index + 1));
        // Two periods cost the same when the ideal one is their geometric mean.
        return At(index < last && ideal * ideal > below * above ? above : below);
    }

    public double FirstFrom(double low) => grid is null ? low : FirstIndexFrom(low) <= _lastIndex ? ValueOf(FirstIndexFrom(low)) : double.PositiveInfinity;

    /// <summary>Every allowed period up to this one is still allowed when multiplied by the factor.</summary>
    public double ScalableUpTo(int factor) =>
        grid is null ? double.PositiveInfinity : IsWhole(IndexOf(factor * grid.From)) ? ValueOf(_lastIndex) / factor : 0;

    public bool Allows(double period) => grid is null || (IsWhole(IndexOf(period)) && Math.Round(IndexOf(period)) <= _lastIndex);

    /// <summary>Without the last-bit noise of adding steps: 0.435, not 0.43500000000000005.</summary>
    public double Tidy(double period) => grid is null ? period : (double)(decimal)period;

    private static bool IsWhole(double index) => Math.Abs(index - Math.Round(index)) <= Rounding;

    private double FirstIndexFrom(double low) => Math.Max(0, Math.Ceiling(IndexOf(low) - Rounding));

    private double IndexOf(double period) => (period - grid!.From) / grid.Step;

    private double ValueOf(double index) => grid!.From + index * grid.Step;
}
