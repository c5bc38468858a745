namespace SupplyChainAgents.Models.Replenishment.Levels;

/// <summary>The quantities of one product that a party may order: 0, or at least its least order, in whole packs.</summary>
/// <param name="Pack">0 if any quantity will do.</param>
internal readonly record struct Lots(double Pack, double MinOrder)
{
    public bool AreFree => Pack == 0 && MinOrder == 0;

    /// <summary>The least order above 0; 0 if there is none.</summary>
    public double Smallest => Pack == 0 ? MinOrder : Pack * Math.Max(1, Quantities.Containers(MinOrder, Pack));

    public double Up(double quantity)
    {
        if (quantity <= Quantities.Least)
            return 0;
        quantity = Math.Max(quantity, MinOrder);
        return Pack == 0 ? quantity : Pack * Quantities.Containers(quantity, Pack);
    }

    public double Down(double quantity)
    {
        var fitting = Pack == 0 ? quantity : Pack * Math.Floor(quantity / Pack * (1 + 1e-9));
        return fitting > Quantities.Least && fitting >= MinOrder * (1 - 1e-9) ? fitting : 0;
    }

    /// <summary>A planner's wish as it would write it down: in whole units if demand is, else to four digits of the demand.</summary>
    public static double Written(double quantity, Exposure exposure, int cycle) => quantity <= 2 * Quantities.Least ? 0
        : exposure.IsWhole ? Math.Floor(quantity + 0.5)
        : Quantities.Round(quantity, 4, Math.Max(exposure[cycle].Mean, exposure[cycle].Deviation) / cycle);
}
