namespace SupplyChainAgents.Models.Replenishment.Levels;

/// <summary>
/// The demand for one product that today's position must meet. Entry j is the total from today through the j-th period that an order placed
/// today can serve, so entry 0 is what comes before it arrives. If the next order comes n periods later, a position of S leaves
/// (S − entry j)⁺ in stock and (entry j − S)⁺ short in each period j from 1 to n. All that follows is that sentence, in means.
/// </summary>
internal sealed class Exposure
{
    private const int MostIterations = 40;

    private Total[] _totals = new Total[2];

    /// <summary>By cycle, the most safety stock that the demand after it would use up.</summary>
    private double[] _usable = new double[2];

    private enum Condition
    {
        PeriodsShort,
        LostSalesBalance,
        NewShortage,
        Backlog,
    }

    /// <summary>The forecast for the next period.</summary>
    public double Next { get; set; }

    /// <summary>Whether demand comes in whole units.</summary>
    public bool IsWhole { get; set; }

    /// <summary>The demand of entry 1 as it would be if the supplier were never late.</summary>
    public Total WithoutDelay { get; set; }

    /// <summary>About how many periods stock lies that is left over from a season.</summary>
    public int PeriodsOffSeason { get; set; }

    public ref Total this[int j] => ref _totals[j];

    public void Reserve(int cycle)
    {
        if (_totals.Length > cycle)
            return;
        _totals = new Total[2 * cycle];
        _usable = new double[2 * cycle];
    }

    /// <summary>The most safety stock that will not be left over as the season ends; infinite while demand is not about to fall.</summary>
    public ref double UsableSafetyStock(int cycle) => ref _usable[cycle];

    /// <summary>The mean demand between the arrival of today's order and that of the next.</summary>
    public double CycleDemand(int cycle) => _totals[cycle].Mean - _totals[0].Mean;

    /// <summary>Over the cycle, the units in closing stock and the units waiting, each counted once for every period.</summary>
    public (double Held, double Waiting) Over(int cycle, double level)
    {
        double surplus = 0, waiting = 0;
        for (var j = 1; j <= cycle; j++)
        {
            surplus += level - _totals[j].Mean;
            waiting += _totals[j].Excess(level);
        }
        return (surplus + waiting, waiting);
    }

    /// <summary>The mean number of the cycle's periods that end short.</summary>
    public double PeriodsShort(int cycle, double level)
    {
        var periods = 0.0;
        for (var j = 1; j <= cycle; j++)
            periods += _totals[j].ChanceAbove(level);
        return periods;
    }

    /// <summary>The newsvendor's level: one more unit costs as much to hold as it saves.</summary>
    /// <param name="odds">The shortage cost over the holding cost.</param>
    /// <param name="isLost">Whether a unit short is charged once, and not in each period.</param>
    public double LevelForOdds(int cycle, double odds, bool isLost)
    {
        if (cycle == 1)
            return _totals[1].Quantile(1 / (1 + odds));
        var periodsShort = cycle / (1 + odds);
        return isLost
            ? Solve(Condition.LostSalesBalance, cycle, odds, chanceGuess: cycle / (cycle + odds))
            : Solve(Condition.PeriodsShort, cycle, periodsShort, chanceGuess: periodsShort);
    }

    /// <summary>The inverse of <see cref="LevelForOdds"/>: the odds at which this level would be the best.</summary>
    public double OddsForLevel(int cycle, double level, bool isLost)
    {
        var periodsShort = PeriodsShort(cycle, level);
        return (cycle - periodsShort) / Math.Max(1e-12, isLost ? _totals[cycle].ChanceAbove(level) : periodsShort);
    }

    /// <summary>The level at which this share of demand finds no stock.</summary>
    /// <param name="demand">That of a cycle, which the share refers to.</param>
    public double LevelForShortShare(int cycle, double share, double demand) => Solve(Condition.NewShortage, cycle, share * demand, cycle * share);

    /// <summary>The level at which this many units wait in a mean period.</summary>
    public double LevelForBacklog(int cycle, double backlog) => Solve(Condition.Backlog, cycle, cycle * backlog, 0.5);

    /// <summary>Positive while the level is too low, and falling as it rises.</summary>
    private double Shortfall(Condition condition, int cycle, double target, double level) => condition switch
    {
        Condition.PeriodsShort => PeriodsShort(cycle, level) - target,
        Condition.LostSalesBalance => target * _totals[cycle].ChanceAbove(level) - (cycle - PeriodsShort(cycle, level)),
        Condition.NewShortage => _totals[cycle].Excess(level) - _totals[0].Excess(level) - target,
        _ => Over(cycle, level).Waiting - target,
    };

    /// <summary>The least level from 0 without a shortfall: bracketed from a guess, then found by false position.</summary>
    private double Solve(Condition condition, int cycle, double target, double chanceGuess)
    {
        var last = _totals[cycle];
        if (last.Deviation == 0 && condition is Condition.PeriodsShort or Condition.LostSalesBalance)
            return FirstSufficientMean(condition, cycle, target);
        var step = Math.Max(last.Deviation / 2, last.Mean * 1e-4);
        if (step == 0)
            return 0;
        var tolerance = step / 50;
        var high = Math.Max(0, last.Quantile(Math.Clamp(chanceGuess, 1e-4, 0.6)));
        var atHigh = Shortfall(condition, cycle, target, high);
        var low = high;
        var atLow = atHigh;
        for (var i = 0; atHigh > 0 && i < MostIterations; i++, step *= 2)
        {
            (low, atLow) = (high, atHigh);
            high += step;
            atHigh = Shortfall(condition, cycle, target, high);
        }
        for (; atLow <= 0; step *= 2)
        {
            if (low == 0)
                return 0;
            (high, atHigh) = (low, atLow);
            low = Math.Max(0, low - step);
            atLow = Shortfall(condition, cycle, target, low);
        }

        var level = high;
        for (var i = 0; i < MostIterations; i++)
        {
            var before = level;
            // Kept off the ends, so that a flat stretch cannot stall it.
            level = low + (high - low) * Math.Clamp(atLow / (atLow - atHigh), 0.02, 0.98);
            var at = Shortfall(condition, cycle, target, level);
            if (at > 0)
                (low, atLow, atHigh) = (level, at, atHigh / 2);
            else
                (high, atHigh, atLow) = (level, at, atLow / 2);
            if (high - low < 4 * tolerance || (i > 0 && Math.Abs(level - before) < tolerance && high - low < last.Deviation))
                break;
        }
        return level;
    }

    /// <summary>With certain demand the cost is piecewise linear, so the best level covers a whole number of periods.</summary>
    private double FirstSufficientMean(Condition condition, int cycle, double target)
    {
        var j = cycle;
        while (j > 1 && Shortfall(condition, cycle, target, _totals[j - 1].Mean) <= 0)
            j--;
        return _totals[j].Mean;
    }
}
