using System.Globalization;
using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Deals;

/// <summary>Names a model's terms, and writes them into a scenario. Without a subclass, money is the only term.</summary>
internal class DealTerms
{
    public const string UnitPrice = "chip_price";

    public virtual SearchEffort EffortFor(object scenario) => new(1, 8, 40, 4);

    /// <summary>
    /// Whether the later part of a history is played as a run of its own. Otherwise the earlier part is its warm-up, which suits a model
    /// that learns from the past or has goods under way.
    /// </summary>
    public virtual bool StartsAfresh => false;

    public virtual Term[] Of(string policy, object scenario) => [];

    /// <summary>By party, today's price of a unit, where this agreement may move money by changing it.</summary>
    public virtual Dictionary<string, double> UnitPrices(string policy, object scenario) => [];

    /// <summary>The scenario's keys that the terms replace wherever they stand.</summary>
    public virtual IReadOnlyList<string> ReplacedKeys(string policy) => [];

    /// <summary>The scenario as written, with every entry that <see cref="Write"/> writes into. It means the same.</summary>
    public virtual Mapping WithRoomForTerms(Mapping written, object scenario) => written;

    /// <param name="values">By <see cref="Term.Key"/>.</param>
    public virtual IEnumerable<Override> Write(string policy, object scenario, IReadOnlyDictionary<string, double> values) => [];

    public static Scalar Number(double value) => new(default, value.ToString("R", CultureInfo.InvariantCulture));

    public static Mapping Keys(params IEnumerable<(string Key, Node Value)> entries) =>
        new(default, [.. entries.Select(entry => new Entry(entry.Key, default, entry.Value))]);

    protected static string[] BandLimits { get; } = ["min_stock", "max_stock"];

    /// <summary>The least and the most stock, in periods of demand. The search starts with neither, since a limit can cost more than it protects.</summary>
    protected static Term[] Band(string party) =>
    [
        new(party, "min_stock", "periods of demand", 0, 0, 30, Resolution: 0.5, FirstStep: 1) { NotAbove = "max_stock", IsOptional = true },
        new(party, "max_stock", "periods of demand", 0, 0, 90, Resolution: 0.5, FirstStep: 8) { IsOptional = true },
    ];

    protected static Override Signing(string buyer, IReadOnlyDictionary<string, double> values) =>
        new($"buyers.{buyer}.{Term.Signs}", new Scalar(default, values[$"{buyer}.{Term.Signs}"] > 0 ? "true" : "false"));
}
