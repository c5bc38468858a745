namespace SupplyChainAgents.Models.Books;

/// <summary>Turns quantities by period into amounts for the <see cref="Ledger"/>.</summary>
internal static class ByPeriod
{
    public static double[] At(this double[] quantities, double price) => Array.ConvertAll(quantities, quantity => quantity * price);

    public static double[] At(this double[] quantities, double[] prices) => [.. quantities.Zip(prices, (quantity, price) => quantity * price)];

    /// <summary>1 in each period with a quantity, else 0.</summary>
    public static double[] Occasions(this double[] quantities) => Array.ConvertAll(quantities, quantity => quantity > 0 ? 1.0 : 0);

    /// <summary>By how much a level rises in each period, starting from nothing.</summary>
    public static double[] Rises(this double[] levels) => [.. levels.Select((level, t) => level - (t == 0 ? 0 : levels[t - 1]))];
}
