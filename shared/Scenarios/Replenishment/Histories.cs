using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Replenishment;

/// <summary>
/// Makes other histories that could as well have happened, by a local block bootstrap (after Paparoditis and Politis, 2002).
/// <para>
/// A series is its <see cref="Baseline"/> times a surprise in each period. The baseline stays, and with it the trend, the season and the periods in
/// which the series starts and stops. The surprises are taken in blocks from nearby periods of any year, and from the same periods for all
/// series, so that runs of good weeks survive and shops and products move together as they did.
/// </para>
/// </summary>
internal sealed class Histories
{
    /// <summary>A season this short or shorter is a week of days, and a day's surprise is taken from the same day of another week.</summary>
    private const int LongestWeek = 7, ShortestWeek = 5;

    private readonly int _season;
    private readonly int _stride;

    /// <summary>For each period, the one whose surprise it gets. It may lie outside the history.</summary>
    private readonly int[] _sources;

    /// <param name="season">Below 2 if there is none.</param>
    public Histories(int periods, int season, RandomStream draws)
    {
        _season = season;
        _stride = season is >= ShortestWeek and <= LongestWeek ? season : 1;
        _sources = new int[periods];
        var block = Math.Max(2, (int)Math.Round(Math.Cbrt(periods)));
        var reach = Math.Max(4, 2 * block / _stride);
        int Below(int count) => (int)(draws.Uniform() * count);
        for (var start = -Below(block); start < periods; start += block)
        {
            var shift = _stride * (Below(2 * reach + 1) - reach);
            if (season > 1 && _stride == 1 && periods > season)
            {
                var phase = Math.Max(0, start) % season;
                shift += phase + season * Below((periods - 1 - phase) / season + 1) - Math.Max(0, start);
            }
            for (var t = Math.Max(0, start); t < Math.Min(periods, start + block); t++)
                _sources[t] = t + shift;
        }
    }

    /// <param name="draws">For rounding a series of whole units.</param>
    public double[] Another(double[] history, RandomStream draws)
    {
        var first = Array.FindIndex(history, value => value > 0);
        if (first < 0)
            return history;
        var active = history[first..(Array.FindLastIndex(history, value => value > 0) + 1)];
        var baseline = Baseline.Of(active, _season);
        var isWhole = Array.TrueForAll(active, double.IsInteger);
        var another = new double[history.Length];
        for (var t = 0; t < active.Length; t++)
        {
            var source = Inside(_sources[first + t] - first, active.Length);
            // Where far less was to be expected, the surprise says nothing about this period.
            var value = source < 0 || !(baseline[source] > baseline[t] / 4) ? active[t] : baseline[t] * active[source] / baseline[source];
            another[first + t] = isWhole ? Math.Floor(value + draws.Uniform()) : Math.Round(value, Math.Clamp(5 - (int)Math.Log10(value + 1e-9), 0, 15));
        }
        return another;
    }

    /// <summary>Mirrors a period at the ends of a series, keeping the day of the week; −1 if it is still outside.</summary>
    private int Inside(int period, int length)
    {
        if (period < 0)
            period += _stride * ((-2 * period - 1 + _stride - 1) / _stride);
        else if (period >= length)
            period -= _stride * ((2 * (period - length) + 1 + _stride - 1) / _stride);
        return period >= 0 && period < length ? period : -1;
    }
}
