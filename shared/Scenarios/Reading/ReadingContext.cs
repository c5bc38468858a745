using SupplyChainAgents.Scenarios.Tables;

namespace SupplyChainAgents.Scenarios.Reading;

/// <summary>What all sections share while one replication is read.</summary>
internal sealed class ReadingContext(TableLibrary tables, int replication)
{
    public TableLibrary Tables { get; } = tables;

    /// <summary>Counted from 1.</summary>
    public int Replication { get; } = replication;

    public IReadOnlyList<string> Policies { get; init; } = [];

    /// <summary>The scenario's rule for side payments pays each party by what it adds.</summary>
    public bool NeedsContributions { get; init; }

    /// <summary>Set only while the JSON Schema is made.</summary>
    public Schema.SchemaProbe? Probe { get; init; }

    public int Seed { get; set; } = 1;

    /// <summary>Null until it is read, and if it is wrong: no series is then held to a length.</summary>
    public int? Periods { get; set; }

    /// <summary>Of the first series from a table that shows how long its periods are; null until one is read.</summary>
    public SeriesCalendar? Calendar { get; set; }

    /// <summary>The first series from a table with dates. The others should start with it.</summary>
    public (string Path, SeriesCalendar Calendar)? FirstDated { get; set; }

    /// <summary>Of that series, the first day of each period.</summary>
    public IReadOnlyList<DateOnly>? PeriodStarts { get; set; }

    public Labels? Labels { get; set; }

    public AssumedValue[] Assumed { get; set; } = [];

    public int WarmUp { get; set; }

    public Models.Books.Fee[] Fees { get; set; } = [];

    /// <summary>If given, it collects the lists that were read from tables, by the nodes that name them.</summary>
    public Dictionary<Node, Sequence>? TableLists { get; init; }

    /// <summary>If given, it collects the series that were written out or read from tables, with their keys.</summary>
    public Dictionary<Node, (string Key, double[] Values)>? Histories { get; init; }

    public bool DrewRandomly { get; set; }

    /// <summary>Required keys that were not found. They become errors when their sections finish.</summary>
    public int MissingKeys { get; set; }

    public long SeriesValues { get; set; }

    public List<InputError> Errors { get; } = [];

    public List<string> Sealed { get; } = [];

    public List<Section> Sections { get; } = [];

    public OrderedDictionary<string, Place> Parties { get; } = [];
}
