using SupplyChainAgents.Models.Replenishment.Outlooks;

namespace SupplyChainAgents.Models.Replenishment.Levels;

/// <summary>A stock point's exposure to each product in the present period, worked out as far ahead as its planners ask.</summary>
/// <param name="periodsAtRisk">The periods of demand that come before a new order is of any use, and the first that it serves.</param>
/// <param name="delay">How late the supplier tends to be; null if it never is.</param>
internal sealed class Exposures(int products, int periodsAtRisk, IOutlook outlook, SupplyDelay? delay, bool isLost = false)
{
    /// <summary>Sales that are lost in a long delay need not be made up, so only this share of the delay's variance is covered.</summary>
    private const double ShareOfDelayIfLost = 0.4;

    private readonly Exposure[] _exposures = [.. Enumerable.Range(0, products).Select(_ => new Exposure())];
    private double[] _mean = [], _variance = [];
    private int _cycle;

    public int PeriodsAtRisk { get; } = periodsAtRisk;

    public int LongestCycle => outlook.LongestCycle();

    public Exposure this[int product] => _exposures[product];

    /// <summary>To be called whenever the outlook has learned something.</summary>
    public void Renew(int cycle)
    {
        _cycle = 0;
        Cover(cycle);
    }

    public void Cover(int cycle)
    {
        if (cycle <= _cycle)
            return;
        _cycle = _cycle == 0 ? cycle : cycle + cycle / 2;
        for (var p = 0; p < _exposures.Length; p++)
            Fill(_exposures[p], p);
    }

    /// <summary>A late supplier lengthens the lead time by its mean delay, and the spread of that delay adds to the spread of demand.</summary>
    private void Fill(Exposure exposure, int product)
    {
        var (late, lateVariance) = delay?.Of(product) ?? default;
        var foresight = outlook.Foresight(product);
        var length = Math.Max(2, PeriodsAtRisk + _cycle + (int)Math.Ceiling(late) + foresight);
        if (_mean.Length < length)
        {
            _mean = new double[2 * length];
            _variance = new double[2 * length];
        }
        outlook.Totals(product, _mean.AsSpan(0, length), _variance.AsSpan(0, length));
        exposure.Reserve(_cycle);
        exposure.PeriodsOffSeason = 2 * foresight;
        exposure.Next = _mean[1];
        exposure.IsWhole = outlook.IsWhole(product);
        // The rate may not depend on how far ahead the planners happen to have asked.
        var rate = late == 0 ? 0 : At(_mean, PeriodsAtRisk + late) / (PeriodsAtRisk + late);
        var lateRisk = rate * rate * lateVariance * (isLost ? ShareOfDelayIfLost : 1);
        for (var j = 0; j <= _cycle; j++)
        {
            var periods = PeriodsAtRisk + j - 1;
            var variance = At(_variance, periods);
            exposure.UsableSafetyStock(j) = foresight == 0 || periods < 1 ? double.PositiveInfinity : Usable(periods + late, foresight);
            exposure[j] = late == 0
                ? TotalOf(product, At(_mean, periods), variance)
                : TotalOf(product, At(_mean, periods + late), Math.Max(variance + lateRisk, At(_variance, periods + late)));
        }
        exposure.WithoutDelay = late == 0 ? exposure[1] : TotalOf(product, _mean[PeriodsAtRisk], _variance[PeriodsAtRisk]);
    }

    /// <summary>Safety stock goes with the square root of demand. As demand falls, the part that is no longer needed must be sold on the way.</summary>
    private double Usable(double periods, int foresight)
    {
        var atRisk = At(_mean, periods);
        var end = At(_mean, periods + foresight);
        var rateThen = (end - At(_mean, periods + foresight / 2.0)) / (foresight / 2.0);
        var rateNow = atRisk / periods;
        return rateThen < rateNow ? (end - atRisk) / (1 - Math.Sqrt(Math.Max(0, rateThen) / rateNow)) : double.PositiveInfinity;
    }

    private Total TotalOf(int product, double mean, double variance)
    {
        var deviation = Math.Sqrt(variance);
        return new(mean, deviation, Shape.With(deviation > 0 ? outlook.Skew(product, mean, deviation) : 0));
    }

    private static double At(double[] totals, double periods)
    {
        if (periods <= 0)
            return 0;
        var whole = (int)periods;
        return periods == whole ? totals[whole] : totals[whole] + (periods - whole) * (totals[whole + 1] - totals[whole]);
    }
}
