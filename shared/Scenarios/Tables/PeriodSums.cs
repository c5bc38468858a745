namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>Adds up the rows of each period in decimals, so that their order does not matter and a sale and its return make exactly 0.</summary>
internal sealed class PeriodSums(int periods)
{
    /// <summary>Far beyond the limit on a number, and far enough within the range of a decimal.</summary>
    public const double Largest = 1e18;

    private readonly Sum[] _sums = new Sum[periods];

    public int CountAt(int slot) => _sums[slot].Count;

    /// <summary>The first cell that went into a period.</summary>
    public (int Row, int Column) FirstAt(int slot) => (_sums[slot].Row, _sums[slot].Column);

    // A decimal keeps only 15 digits of a double.
    public double ValueAt(int slot) => _sums[slot].Count == 1 ? _sums[slot].Greatest : (double)_sums[slot].Total;

    public void Add(int slot, double value, int row, int column)
    {
        ref var sum = ref _sums[slot];
        if (sum.Count++ == 0)
            (sum.Row, sum.Column) = (row, column);
        if (sum.Count == 1 || value >= sum.Greatest)
            (sum.Greatest, sum.RowOfGreatest) = (value, row);
        sum.Total += (decimal)value;
    }

    /// <summary>The rows that are the sum of the others in their period, if every period has one.</summary>
    public int[] UnmarkedTotals()
    {
        Sum[] filled = [.. _sums.Where(sum => sum.Total != 0)];
        return filled.Length > 1 && filled.All(sum => sum.Total == 2 * (decimal)sum.Greatest) ? [.. filled.Select(sum => sum.RowOfGreatest)] : [];
    }

    private struct Sum
    {
        public decimal Total;
        public double Greatest;
        public int Count, Row, Column, RowOfGreatest;
    }
}
