namespace SupplyChainAgents.Scenarios.Reading;

/// <summary>Keys of the steady-state models, whose closed forms divide by rates and costs.</summary>
internal static class RateKeys
{
    private const double Smallest = 1 / Limits.Magnitude;

    /// <summary>A number that is 0 or large enough for no quotient to overflow.</summary>
    /// <param name="fallback">Null if the key is required.</param>
    public static double Amount(this Section section, string key, Allowed allowed, double? fallback = null)
    {
        var value = fallback is { } given ? section.Number(key, allowed, given) : section.Number(key, allowed);
        if (value is > 0 and < Smallest)
            section.Error(key, $"{value} is below the limit of {Smallest:0e0}; use smaller units");
        return value;
    }

    public static double Cost(this Section section, string key, double? fallback = null) => section.Amount(key, Allowed.NonNegative, fallback);

    /// <summary>Reads <c>buyers</c> for a model that has exactly one.</summary>
    /// <param name="hint">What to do with more.</param>
    public static (Section Section, T Data) OnlyBuyer<T>(this Section root, Func<Section, T> read, string hint)
    {
        var buyers = Array.ConvertAll(root.List("buyers"), buyer => (buyer, read(buyer)));
        if (buyers.Length > 1)
            root.Error("buyers", $"found {buyers.Length} buyers; this model has exactly one, so {hint}");
        return buyers[0];
    }
}
