using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>A series as the model gets it: the sums of its periods, scaled, and with returns dealt with.</summary>
/// <param name="Dropped">The returns that were not taken off any period, as a positive amount.</param>
internal sealed record SeriesValues(double[] Values, double Dropped)
{
    /// <param name="owner">Whose series it is, for errors; empty if the form names only one.</param>
    public static SeriesValues Of(Selection selection, PeriodSums sums, Allowed allowed, string owner = "")
    {
        var form = selection.Form;
        var values = new double[selection.Window.Count];
        var carried = 0.0;
        var dropped = 0.0;
        for (var slot = 0; slot < values.Length; slot++)
        {
            // Adding 0 turns -0 into 0.
            var value = sums.ValueAt(slot) * form.Scale + 0.0;
            if (carried > 0 && Math.Abs(value) < PeriodSums.Largest && carried < PeriodSums.Largest)
                value = (double)((decimal)value - (decimal)carried);
            carried = form.Negative == NegativePeriods.Carry ? Math.Max(0, -value) : 0;
            dropped += form.Negative == NegativePeriods.Zero ? Math.Max(0, -value) : 0;
            values[slot] = form.Negative is null ? value : Math.Max(0, value);
            if (allowed.Complaint(values[slot]) is { } complaint)
                throw NotAllowed(selection, sums, slot, values[slot] < 0 ? complaint + AdviceOnReturns(selection, sums) : complaint, owner);
        }
        return new(values, dropped + carried);
    }

    /// <summary>Whether <c>negative</c> would leave nothing, because it is the sales that have the minus sign.</summary>
    public static bool IsMostlyNegative(Selection selection, PeriodSums sums) =>
        Enumerable.Range(0, selection.Window.Count).Sum(slot => Math.Sign(sums.ValueAt(slot) * selection.Form.Scale)) < 0;

    private static string AdviceOnReturns(Selection selection, PeriodSums sums) => IsMostlyNegative(selection, sums)
        ? $". Most periods are negative; if they are issues from stock, {(selection.Form.Scale < 0 ? "make scale positive" : "add scale: -1")}"
        : ". For returns, add negative: zero to drop them, or negative: carry to take them off the next periods";

    private static InputException NotAllowed(Selection selection, PeriodSums sums, int slot, string complaint, string owner)
    {
        var (row, column) = sums.FirstAt(slot);
        var period = $"in {selection.Window.NameOf(slot)}{owner}";
        return sums.CountAt(slot) switch
        {
            0 => selection.Table.Grid.Wrong($"there is no row {period}, and {complaint}"),
            1 => selection.Table.Grid.Wrong(selection.Table[row][column], complaint),
            var count => selection.Table.Grid.Wrong(selection.Table[row][column], $"{count:N0} values {period} start here, and their sum {complaint}"),
        };
    }
}
