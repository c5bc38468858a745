namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>
/// The series that this process has lately read from large tables. A scenario is loaded again to start its run and for each export, and a
/// million rows should not be parsed each time. Keys hold the hash of the file, so an entry is never out of date.
/// </summary>
internal static class RecentSeries
{
    private const int MostValues = 2 * Limits.SeriesValues, ValuesForAnEntry = 200;

    private static readonly Dictionary<object, object> Known = [];
    private static readonly Lock Gate = new();
    private static long _values;

    /// <param name="sizeOf">In values.</param>
    public static T Get<T>(object key, Func<T> read, Func<T, int> sizeOf)
        where T : notnull
    {
        lock (Gate)
        {
            if (Known.TryGetValue(key, out var known))
                return (T)known;
        }
        var series = read();
        lock (Gate)
        {
            if (_values > MostValues)
            {
                Known.Clear();
                _values = 0;
            }
            _values += sizeOf(series) + ValuesForAnEntry;
            Known[key] = series;
        }
        return series;
    }
}
