using SupplyChainAgents.Contracts.ChipSupply;

namespace SupplyChainAgents.Models.ChipSupply;

/// <summary>
/// A report holds what a party carried out over some periods. A rolling plan needs only the closing stocks of the latest one,
/// so a party keeps a report for each period and joins them at the end.
/// </summary>
public static class History
{
    public static SawmillReport OfNewSawmill { get; } = new([], [], [], [], [], [], [], []);

    public static PaperMillReport OfNewPaperMill(int sawmills) => new([], [], [], [.. Enumerable.Repeat(new ChipFlow([], [], [], []), sawmills)]);

    public static SawmillReport ThenFirstOf(this SawmillReport past, SawmillReport plan) => new(
        [.. past.Wood, plan.Wood[0]],
        [.. past.LumberMade, plan.LumberMade[0]],
        [.. past.LumberSold, plan.LumberSold[0]],
        [.. past.LumberStock, plan.LumberStock[0]],
        [.. past.ChipsMade, plan.ChipsMade[0]],
        [.. past.ChipsShipped, plan.ChipsShipped[0]],
        [.. past.ChipsDiscarded, plan.ChipsDiscarded[0]],
        [.. past.ChipsStock, plan.ChipsStock[0]]);

    public static PaperMillReport ThenFirstOf(this PaperMillReport past, PaperMillReport plan) => past with
    {
        PaperMade = [.. past.PaperMade, plan.PaperMade[0]],
        PaperSold = [.. past.PaperSold, plan.PaperSold[0]],
        PaperStock = [.. past.PaperStock, plan.PaperStock[0]],
        Chips =
        [
            .. past.Chips.Zip(plan.Chips, (before, next) => new ChipFlow(
                [.. before.Received, next.Received[0]],
                [.. before.Used, next.Used[0]],
                [.. before.Discarded, next.Discarded[0]],
                [.. before.Stock, next.Stock[0]])),
        ],
    };

    /// <summary>The period of a plan that is carried out.</summary>
    public static SawmillReport FirstPeriod(this SawmillReport plan) => plan.Period(0);

    public static PaperMillReport FirstPeriod(this PaperMillReport plan) => OfNewPaperMill(plan.Chips.Length).ThenFirstOf(plan);

    public static SawmillReport Join(IReadOnlyList<SawmillReport> parts) => new(
        parts.Series(part => part.Wood),
        parts.Series(part => part.LumberMade),
        parts.Series(part => part.LumberSold),
        parts.Series(part => part.LumberStock),
        parts.Series(part => part.ChipsMade),
        parts.Series(part => part.ChipsShipped),
        parts.Series(part => part.ChipsDiscarded),
        parts.Series(part => part.ChipsStock));

    /// <summary>The contracts and the negotiation's summary are those of the last part.</summary>
    public static PaperMillReport Join(IReadOnlyList<PaperMillReport> parts) => parts[^1] with
    {
        PaperMade = parts.Series(part => part.PaperMade),
        PaperSold = parts.Series(part => part.PaperSold),
        PaperStock = parts.Series(part => part.PaperStock),
        Cuts = parts.SelectMany(part => part.Cuts ?? []).ToArray() is [_, ..] cuts ? cuts : null,
        Chips =
        [
            .. parts[^1].Chips.Select((_, i) => new ChipFlow(
                parts.Series(part => part.Chips[i].Received),
                parts.Series(part => part.Chips[i].Used),
                parts.Series(part => part.Chips[i].Discarded),
                parts.Series(part => part.Chips[i].Stock))),
        ],
    };

    internal static SawmillReport Period(this SawmillReport report, int t) => new(
        [report.Wood[t]],
        [report.LumberMade[t]],
        [report.LumberSold[t]],
        [report.LumberStock[t]],
        [report.ChipsMade[t]],
        [report.ChipsShipped[t]],
        [report.ChipsDiscarded[t]],
        [report.ChipsStock[t]]);

    internal static double OpeningChipsFrom(this PaperMillData mill, Supplier supplier) => mill.OpeningChips?.GetValueOrDefault(supplier.Name) ?? 0;

    internal static double Closing(this double[] stock, double opening) => stock.Length == 0 ? opening : stock[^1];

    private static double[] Series<T>(this IReadOnlyList<T> parts, Func<T, double[]> measure) => [.. parts.SelectMany(measure)];
}
