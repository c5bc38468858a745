namespace SupplyChainAgents.Models.LotSizing.Solving;

/// <summary>Raises the relaxation's bound on one branch by the volume algorithm (Barahona and Anbil, 2000).</summary>
/// <remarks>
/// It is a subgradient method that steps from the best multipliers so far along a running mean of the subgradients, which zigzags less.
/// Every evaluation is a valid bound, so the rules for the step affect only the speed. The same mean of the vendor's answers is close to a
/// fractional solution, which shows where to branch.
/// </remarks>
internal sealed class VolumeAlgorithm(Problem problem, Relaxation relaxation, Branch branch, double[] start)
{
    private const int FailuresUntilShorter = 10;

    private readonly bool[] _mayBeNegative = [.. Enumerable.Range(0, relaxation.Size).Select(relaxation.MayBeNegative)];
    private double _stepFactor = 0.1;
    private int _failures;

    public double[] Multipliers { get; private set; } = [.. start];

    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>By period, how often each segment was picked, with no load first.</summary>
    public double[][] SegmentShares { get; } = [.. Enumerable.Range(0, problem.Periods).Select(_ => new double[problem.Tariff.Segments.Length + 1])];

    public double[] SetupShares { get; } = new double[problem.Periods];

    /// <summary>By buyer, how often its answer was to be managed.</summary>
    public double[] SignedShares { get; } = new double[problem.Buyers.Length];

    /// <summary>By buyer and period, how often its answer had a delivery.</summary>
    public double[][] DeliveryShares { get; } = Array.ConvertAll(problem.Buyers, _ => new double[problem.Periods]);

    /// <summary>The buyers' answers at the best multipliers. Together they are a plan.</summary>
    public Schedule[]? Answers { get; private set; }

    public Pattern LikeliestPattern() => new(
        Array.ConvertAll(SegmentShares, shares => Array.IndexOf(shares, shares.Max()) - 1), Array.ConvertAll(SetupShares, share => share > 0.5));

    /// <param name="bestCost">Of the best plan known; it sets the length of the steps.</param>
    /// <param name="target">A bound that is high enough.</param>
    public void Run(int iterations, double bestCost, double target, Func<bool> mustStop)
    {
        relaxation.ClearSettledTolls(Multipliers, branch);
        var trial = Multipliers.ToArray();
        var subgradient = new double[relaxation.Size];
        var direction = new double[relaxation.Size];
        var answers = new Schedule[problem.Buyers.Length];
        var pattern = new Pattern(new int[problem.Periods], new bool[problem.Periods]);
        var checkpoint = double.NegativeInfinity;

        for (var iteration = 0; iteration < iterations && (iteration == 0 || !mustStop()); iteration++)
        {
            var bound = relaxation.Evaluate(trial, branch, subgradient, answers, pattern);
            var rose = bound > Bound;
            if (rose)
            {
                Bound = bound;
                Answers = double.IsFinite(bound) ? [.. answers] : null;
                (Multipliers, trial) = (trial, Multipliers);
            }
            if (double.IsPositiveInfinity(bound))
                return;

            var weight = Math.Max(1.0 / (iteration + 1), iteration < 100 ? 0.1 : 0.04);
            Average(pattern, answers, weight);
            if (Bound >= target)
                return;
            var (agreement, squaredLength) = Blend(direction, subgradient, weight);
            AdaptStepFactor(rose, agreement);
            if (squaredLength < 1e-14)
                return;
            if (iteration % 50 == 49)
            {
                // At the pace of the last fifty steps the target is out of reach, so branching will do more.
                if (iteration > iterations / 4 && (Bound - checkpoint) * 12 < target - Bound)
                    return;
                checkpoint = Bound;
            }

            // Polyak's step, towards a little more than the best cost.
            var step = _stepFactor * (bestCost + relaxation.Overshoot(bestCost) - Bound) / squaredLength;
            Move(trial, direction, step);
        }
    }

    /// <summary>Mixes the subgradient into the direction. The two sums leave out the multipliers that the direction only presses against 0.</summary>
    /// <returns>The scalar products of the new direction with the subgradient, and with itself.</returns>
    private (double Agreement, double SquaredLength) Blend(double[] direction, double[] subgradient, double weight)
    {
        var agreement = 0.0;
        var squaredLength = 0.0;
        for (var index = 0; index < direction.Length; index++)
        {
            direction[index] += weight * (subgradient[index] - direction[index]);
            if (direction[index] > 0 || Multipliers[index] > 0 || _mayBeNegative[index])
            {
                agreement += direction[index] * subgradient[index];
                squaredLength += direction[index] * direction[index];
            }
        }
        return (agreement, squaredLength);
    }

    /// <summary>Steps grow after a rise that could have gone further, and shrink after a run of failures.</summary>
    private void AdaptStepFactor(bool rose, double agreement)
    {
        _failures = rose ? 0 : _failures + 1;
        if (rose && agreement >= 0)
            _stepFactor = Math.Min(2, _stepFactor * 1.3);
        if (_failures == FailuresUntilShorter)
        {
            _stepFactor *= 0.66;
            _failures = 0;
        }
    }

    private void Move(double[] trial, double[] direction, double step)
    {
        for (var index = 0; index < trial.Length; index++)
        {
            var moved = Multipliers[index] + step * direction[index];
            trial[index] = _mayBeNegative[index] ? moved : Math.Max(0, moved);
        }
    }

    private void Average(Pattern pattern, Schedule[] answers, double weight)
    {
        for (var buyer = 0; buyer < answers.Length; buyer++)
        {
            SignedShares[buyer] += weight * ((answers[buyer].Managed ? 1 : 0) - SignedShares[buyer]);
            for (var t = 0; t < problem.Periods; t++)
                DeliveryShares[buyer][t] += weight * ((answers[buyer].Quantities[t] > 0 ? 1 : 0) - DeliveryShares[buyer][t]);
        }
        for (var t = 0; t < problem.Periods; t++)
        {
            SetupShares[t] += weight * ((pattern.Setups[t] ? 1 : 0) - SetupShares[t]);
            for (var choice = 0; choice < SegmentShares[t].Length; choice++)
                SegmentShares[t][choice] += weight * ((pattern.Segments[t] + 1 == choice ? 1 : 0) - SegmentShares[t][choice]);
        }
    }
}
