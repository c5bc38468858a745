namespace SupplyChainAgents.Coordinator.Results;

/// <summary>
/// What a gain would come to if the whole run were like its middle. That is the slope of a straight line through the gain's running
/// total, by least squares, which cares little on which side of a cut a truck falls.
/// </summary>
internal sealed class PaceTally(int looks)
{
    private readonly Sample _swing = new();

    public Sample Gain { get; } = new(looks);

    /// <summary>Where costs come in lots: how much of the pace may be due to where the lots fall. It averages out over the replications.</summary>
    public double Blur => _swing.Mean / Math.Sqrt(Math.Max(1, _swing.Count));

    /// <param name="course">The running total at the end of each stretch.</param>
    /// <returns>This replication's gain at that pace.</returns>
    public double Add(double[] course, bool comesInLots)
    {
        double[] totals = [0, .. course];
        var centre = course.Length / 2.0;
        var slope = totals.Select((total, step) => total * (step - centre)).Sum() / totals.Select((_, step) => Math.Pow(step - centre, 2)).Sum();
        double[] offLine = [.. totals.Select((total, step) => total - slope * step)];
        _swing.Add(comesInLots ? offLine.Max() - offLine.Min() : 0);
        Gain.Add(slope * course.Length);
        return slope * course.Length;
    }
}
