using SupplyChainAgents.Contracts.ChipSupply;

namespace SupplyChainAgents.Models.ChipSupply;

/// <summary>A report is a party's history so far. A rolling plan starts from its last stocks and adds its own first period.</summary>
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

    internal static double Closing(this double[] stock) => stock.Length == 0 ? 0 : stock[^1];
}
