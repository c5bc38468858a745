namespace SupplyChainAgents.Models.Replenishment;

/// <summary>Arithmetic on goods. A crumb left by rounding would count as an order or fill a truck, so none may survive.</summary>
internal static class Quantities
{
    /// <summary>Less than this is nothing at all.</summary>
    public const double Least = 1e-9;

    /// <summary>As a share of a quantity.</summary>
    private const double Crumb = 1e-10;

    private static readonly double[] PowersOfTen = [.. Enumerable.Range(0, 23).Select(power => Math.Pow(10, power))];

    /// <summary>The difference, which is 0 if the two differ only by rounding.</summary>
    public static double Less(double from, double taken)
    {
        var difference = from - taken;
        return Math.Abs(difference) <= Least + Crumb * Math.Abs(taken) ? 0 : difference;
    }

    /// <summary>How many whole containers of this size the quantity needs.</summary>
    public static double Containers(double quantity, double size) => Math.Ceiling(quantity / size * (1 - 10 * Crumb));

    public static double Round(double value, int digits) => Round(value, digits, Math.Abs(value));

    /// <summary>To as many decimals as give <paramref name="scale"/> this many significant digits, or one more; never to less than whole units.</summary>
    public static double Round(double value, int digits, double scale)
    {
        if (scale == 0 || double.IsInteger(value))
            return value + 0.0;
        const double DigitsPerBit = 0.30103;
        var decimals = Math.Max(0, digits - 1 - (int)Math.Floor(Math.ILogB(scale) * DigitsPerBit));
        return decimals >= PowersOfTen.Length ? value : Math.Round(value * PowersOfTen[decimals]) / PowersOfTen[decimals] + 0.0;
    }

    public static bool Any(double[]? quantities) => quantities is not null && quantities.AsSpan().ContainsAnyExcept(0.0);

    /// <summary>As messages carry it.</summary>
    public static double[]? OrNull(double[]? quantities) => Any(quantities) ? quantities : null;

    public static void Add(double[] to, double[]? quantities)
    {
        for (var p = 0; p < quantities?.Length; p++)
            to[p] += quantities[p];
    }
}
