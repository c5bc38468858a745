namespace SupplyChainAgents.Scenarios.Reading;

/// <summary>The numbers that a key accepts.</summary>
/// <param name="Words">Completes "it must be …".</param>
internal sealed record Allowed(double Least, double Most, string Words, bool ExcludesLeast = false, bool ExcludesMost = false)
{
    public static Allowed NonNegative { get; } = new(0, Limits.Magnitude, "0 or more");

    public static Allowed Positive { get; } = new(0, Limits.Magnitude, "more than 0", ExcludesLeast: true);

    public static Allowed Share { get; } = new(0, 1, "between 0 and 1");

    public static Allowed Any { get; } = new(-Limits.Magnitude, Limits.Magnitude, "a number");

    /// <summary>What stands in for a wrong value, so that reading can go on and find the other errors.</summary>
    public double Placeholder => Most <= 1 ? (Least + Most) / 2 : Math.Max(1, Least);

    /// <summary>Null if the value is allowed.</summary>
    public string? Complaint(double value)
    {
        if (Math.Abs(value) > Limits.Magnitude && Most >= Limits.Magnitude)
            return $"{value} is beyond the limit of {Limits.Magnitude:0e0}; use larger units";
        var fits = (ExcludesLeast ? value > Least : value >= Least) && (ExcludesMost ? value < Most : value <= Most);
        return fits ? null : $"{value} is not allowed; it must be {Words}";
    }
}
