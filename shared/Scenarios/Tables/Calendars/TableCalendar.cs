namespace SupplyChainAgents.Scenarios.Tables.Calendars;

/// <summary>The keys that bear on a table's calendar. No filter is among them, so all series of a table share it.</summary>
/// <param name="Missing">What a period without a row means; null if that is an error.</param>
internal sealed record CalendarKeys(DateFormat? Format, TimeUnit? Per, MissingPeriods? Missing, bool SumsRepeats);

internal enum MissingPeriods
{
    Zero,
    Skip,
}

/// <summary>
/// Which period each entry of a table is in. An entry is a row, or a column where the periods run across. Periods are counted from 0,
/// the first that has an entry, and those without one are counted too.
/// </summary>
internal abstract class TableCalendar(Grid grid, TableColumn labels)
{
    /// <summary>The period of an entry whose label is empty or not understood.</summary>
    public const long None = long.MinValue;

    private long[] _periodsByCode = [];

    public Grid Grid => grid;

    public TableColumn Labels => labels;

    /// <summary>The periods that have an entry, ascending.</summary>
    public long[] Present { get; protected set; } = [];

    public long Count => Present.Length == 0 ? 0 : Present[^1] + 1;

    public Step Step { get; protected init; } = Step.Unknown;

    /// <summary>What was settled about the way the labels are written, such as "day first".</summary>
    public string How { get; init; } = "";

    /// <summary>From the table's first period to its last.</summary>
    public virtual string Range => $"{NameOf(0)} to {NameOf(Count - 1)}";

    public List<string> Warnings { get; } = [];

    public virtual long PeriodOf(int entry) => _periodsByCode[labels.Codes[entry]];

    public abstract string NameOf(long period);

    /// <summary>Null if the periods have no dates.</summary>
    public virtual DateTime? StartOf(long period) => null;

    /// <summary>The period that the key <c>from</c> names.</summary>
    public abstract long Find(string from);

    /// <summary>Refuses what is wrong only if these periods are used, and gives warnings about them.</summary>
    public virtual IEnumerable<string> Review(long first, long last, string? from) => [];

    /// <summary>The first label in a period that is present.</summary>
    public Cell LabelOf(long period) => labels.Values[Array.IndexOf(_periodsByCode, period)];

    protected long PeriodOfCode(int code) => _periodsByCode[code];

    protected void Assign(long[] periodsByCode)
    {
        _periodsByCode = periodsByCode;
        Present = [.. periodsByCode.Where(period => period != None).Distinct().Order()];
    }

    protected InputException Outside(string from) => grid.Wrong($"from: {from} is outside the table, which runs from {Range}");
}
