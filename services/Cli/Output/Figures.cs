using SupplyChainAgents.Coordinator.Results;

namespace SupplyChainAgents.Cli.Output;

/// <summary>Numbers and lists as the terminal writes them.</summary>
internal static class Figures
{
    private const int MostListed = 12;

    public static string Count(int count, string one, string? several = null) => $"{count:N0} {(count == 1 ? one : several ?? one + "s")}";

    public static string Words(string key) => key.Replace('_', ' ');

    public static string Money(double? amount) => amount is { } known ? $"{Math.Round(known, 2) + 0.0:N2}" : "sealed";

    public static string Signed(double amount) => $"{Math.Round(amount, 2):+#,0.00;-#,0.00;0.00}";

    public static string Interval(double? half) => half is null ? "" : $"±{half:N2}";

    public static string Percent(double? share) => share is null ? "" : $"{100 * share:0.00}%";

    public static string Gain(Difference gain) => $"{Signed(gain.Mean)} {Interval(gain.Ci95)}".TrimEnd();

    /// <summary>For a figure of unknown size: two decimals, or more where it is small.</summary>
    public static string Figure(double value) => Math.Abs(value) >= 1 ? $"{value:#,0.##}" : $"{value + 0.0:0.####}";

    /// <summary>Such as "A, B and C". A long list is cut.</summary>
    public static string Listed(IEnumerable<string> items) => items.ToList() switch
    {
        [] => "none",
        [var only] => only,
        { Count: > MostListed } many => $"{string.Join(", ", many.Take(MostListed))} and {many.Count - MostListed:N0} more (see --json)",
        var few => $"{string.Join(", ", few[..^1])} and {few[^1]}",
    };

    /// <summary>In the words of the page.</summary>
    public static string Verdict(string? verdict) => verdict switch
    {
        Verdicts.Efficient => "No party loses",
        Verdicts.PotentiallyEfficient => "A party loses",
        Verdicts.Inefficient => "No gain",
        _ => verdict ?? "",
    };
}
