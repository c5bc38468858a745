namespace SupplyChainAgents.Coordinator.Results;

/// <summary>How answers and doubts write lists and amounts.</summary>
internal static class Wording
{
    private const int MostNamed = 4;

    /// <param name="rest">Follows "and 3 others" in a long list.</param>
    public static string List(IEnumerable<string> names, string rest = "") => names.ToList() switch
    {
        { Count: <= 1 } items => string.Concat(items),
        { Count: <= MostNamed } items => $"{string.Join(", ", items[..^1])} and {items[^1]}",
        var items => $"{string.Join(", ", items[..(MostNamed - 1)])} and {items.Count - MostNamed + 1} others {rest}".TrimEnd(),
    };

    public static string Money(double amount) => $"{Math.Round(amount, 2) + 0.0:N2}";

    public static string Signed(double amount) => $"{Math.Round(amount, 2):+#,0.00;-#,0.00;0.00}";
}
