namespace SupplyChainAgents.Models.Pricing;

/// <summary>Finds where a function of one price is highest, even if it is not concave.</summary>
internal static class LineSearch
{
    private const int Steps = 400;
    private const int Refinements = 60;
    private const int MostRefined = 8;

    /// <summary>
    /// Scans the range in equal ratios, since it may span many orders of magnitude, then narrows in on the best local maxima of the scan.
    /// Each of those has a maximum between its neighbours. One that is narrower than a step can be missed.
    /// </summary>
    public static double ArgMax(Func<double, double> value, double from, double to)
    {
        var least = Math.Max(from, 1e-9 * to);
        double[] points = [from, .. Enumerable.Range(1, Steps).Select(step => least * Math.Pow(to / least, (double)step / Steps))];
        var values = Array.ConvertAll(points, point => value(point));
        return Enumerable.Range(0, Steps + 1)
            .Select(step => (Step: step, Before: Math.Max(0, step - 1), After: Math.Min(Steps, step + 1)))
            .Where(at => values[at.Step] >= values[at.Before] && values[at.Step] >= values[at.After])
            .OrderByDescending(at => values[at.Step])
            .Take(MostRefined)
            .SelectMany(at => (double[])[GoldenSection(value, points[at.Before], points[at.After]), points[at.Step]])
            .MaxBy(value);
    }

    private static double GoldenSection(Func<double, double> value, double low, double high)
    {
        var ratio = (Math.Sqrt(5) - 1) / 2;
        for (var step = 0; step < Refinements; step++)
        {
            var (left, right) = (high - ratio * (high - low), low + ratio * (high - low));
            (low, high) = value(left) >= value(right) ? (low, right) : (left, high);
        }
        return (low + high) / 2;
    }
}
