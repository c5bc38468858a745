namespace SupplyChainAgents.Models.LotSizing.Solving;

/// <summary>
/// Raises the relaxation's bound on one branch by the volume algorithm (Barahona and Anbil, 2000). It also averages the vendor's
/// answers, which shows the periods where the relaxation wavers.
/// </summary>
internal sealed class Ascent(Problem problem, Relaxation relaxation, Branch branch, double[] start)
{
    public double[] Multipliers { get; private set; } = [.. start];

    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>By period, how often each segment was picked, with no load first.</summary>
    public double[][] SegmentShares { get; } = [.. Enumerable.Range(0, problem.Periods).Select(_ => new double[problem.Tariff.Segments.Length + 1])];

    public double[] SetupShares { get; } = new double[problem.Periods];

    /// <summary>The buyers' answers at the best multipliers. Together they are a plan.</summary>
    public Schedule[]? Answers { get; private set; }

    public Modes LikeliestModes() => new(
        Array.ConvertAll(SegmentShares, shares => Array.IndexOf(shares, shares.Max()) - 1), Array.ConvertAll(SetupShares, share => share > 0.5));

    /// <param name="bestCost">Of the best plan known; it sets the length of the steps.</param>
    /// <param name="target">A bound that is high enough.</param>
    public void Run(int iterations, double bestCost, double target, Func<bool> mustStop)
    {
        relaxation.ClearSettledTolls(Multipliers, branch);
        var (trial, direction, mean) = (Multipliers.ToArray(), new double[relaxation.Size], new double[relaxation.Size]);
        var (answers, modes) = (new Schedule[problem.Outlets.Length], new Modes(new int[problem.Periods], new bool[problem.Periods]));
        bool[] isFree = [.. Enumerable.Range(0, relaxation.Size).Select(relaxation.MayBeNegative)];
        var (pace, failures, checkpoint) = (0.1, 0, double.NegativeInfinity);

        for (var iteration = 0; iteration < iterations && (iteration == 0 || !mustStop()); iteration++)
        {
            var bound = relaxation.Evaluate(trial, branch, direction, answers, modes);
            var rose = bound > Bound;
            if (rose)
                (Bound, Multipliers, trial, Answers) = (bound, trial, Multipliers, double.IsFinite(bound) ? [.. answers] : null);
            if (double.IsPositiveInfinity(bound))
                return;

            var weight = Math.Max(1.0 / (iteration + 1), iteration < 100 ? 0.1 : 0.04);
            Average(modes, weight);
            if (Bound >= target)
                return;
            double agreement = 0, length = 0;
            for (var index = 0; index < mean.Length; index++)
            {
                var rise = mean[index] += weight * (direction[index] - mean[index]);
                if (rise > 0 || Multipliers[index] > 0 || isFree[index])
                    (agreement, length) = (agreement + rise * direction[index], length + rise * rise);
            }
            (pace, failures) = rose ? (agreement >= 0 ? Math.Min(2, pace * 1.3) : pace, 0) : failures == 9 ? (pace * 0.66, 0) : (pace, failures + 1);
            if (length < 1e-14)
                return;
            if (iteration % 50 == 49)
            {
                // At the pace of the last fifty steps the target is out of reach, so branching will do more.
                if (iteration > iterations / 4 && (Bound - checkpoint) * 12 < target - Bound)
                    return;
                checkpoint = Bound;
            }

            var step = pace * (bestCost + 0.002 * Math.Abs(bestCost) - Bound) / length;
            for (var index = 0; index < mean.Length; index++)
                trial[index] = isFree[index] ? Multipliers[index] + step * mean[index] : Math.Max(0, Multipliers[index] + step * mean[index]);
        }
    }

    private void Average(Modes modes, double weight)
    {
        for (var t = 0; t < problem.Periods; t++)
        {
            SetupShares[t] += weight * ((modes.Setups[t] ? 1 : 0) - SetupShares[t]);
            for (var mode = 0; mode < SegmentShares[t].Length; mode++)
                SegmentShares[t][mode] += weight * ((modes.Segments[t] + 1 == mode ? 1 : 0) - SegmentShares[t][mode]);
        }
    }
}
