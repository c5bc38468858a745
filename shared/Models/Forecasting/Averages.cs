namespace SupplyChainAgents.Models.Forecasting;

/// <summary>The rate expected after the values seen, for a party that keeps its whole history. Without any value it is 0.</summary>
internal static class Averages
{
    public static double Moving(ReadOnlySpan<double> seen, int window)
    {
        var recent = seen[^Math.Min(window, seen.Length)..];
        var sum = 0.0;
        foreach (var value in recent)
            sum += value;
        return recent.IsEmpty ? 0 : sum / recent.Length;
    }

    public static double Exponential(ReadOnlySpan<double> seen, double alpha)
    {
        if (seen.IsEmpty)
            return 0;
        var level = seen[0];
        foreach (var value in seen[1..])
            level += alpha * (value - level);
        return level;
    }
}
