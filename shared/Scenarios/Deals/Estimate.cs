using System.Text.RegularExpressions;
using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Deals;

/// <summary>A cost, a market price or a demand that the user had to estimate, wherever the scenario states it.</summary>
public sealed partial class Estimate
{
    /// <summary>With more than this many, those under the same key move together.</summary>
    private const int MostApart = 24;

    private readonly Override[] _values;

    private Estimate(string name, Override[] values)
    {
        Name = name;
        _values = values;
    }

    /// <summary>Its path, as <c>--set</c> names it.</summary>
    public string Name { get; }

    // The prices that the parties pay each other are terms, not estimates.
    [GeneratedRegex("^(.*_cost|cost|.*demand|demand_intercept|sales|holding_rate|fixed|per_unit|(lumber|paper|retail|second_source|selling)_price)$")]
    private static partial Regex EstimatedKey { get; }

    internal static Estimate[] In(Mapping scenario)
    {
        var found = Under(scenario, "", "").ToList();
        IEnumerable<Estimate> GroupedBy(Func<(string Kind, Override Value), string> name) =>
            found.GroupBy(name, one => one.Value).Select(same => new Estimate(same.Count() == 1 ? same.First().Path : same.Key, [.. same]));
        return [.. GroupedBy(one => found.Count > MostApart ? one.Kind : one.Value.Path)];
    }

    internal IEnumerable<Override> Times(double factor) => _values.Select(value => value with { Value = Scaled(value.Value, factor) });

    /// <param name="kind">The path with a star for each item of a list.</param>
    private static IEnumerable<(string Kind, Override Value)> Under(Node node, string path, string kind) => node switch
    {
        Sequence list => list.Items.SelectMany((item, index) => Under(item, $"{path}{Overrides.LabelOf(item, index)}.", $"{kind}*.")),
        Mapping mapping when mapping["file"] is null => mapping.Entries.Where(entry => entry.Key is not ("max_stock" or "min_stock" or "fees" or "assumed")).SelectMany(entry =>
            !IsEstimate(kind, entry.Key) ? Under(entry.Value, $"{path}{entry.Key}.", $"{kind}{entry.Key}.")
            : entry.Value is Scalar { Number: 0 } ? []
            : [(kind + entry.Key, new Override(path + entry.Key, entry.Value))]),
        _ => [],
    };

    /// <summary>A buyer's <c>price</c> is what its market pays.</summary>
    private static bool IsEstimate(string kind, string key) => EstimatedKey.IsMatch(key) || (key == "price" && kind.Split('.')[0] is "buyers" or "each_buyer");

    private static Node Scaled(Node node, double factor) => node switch
    {
        Scalar { Number: { } number } => DealTerms.Number(number * factor),
        Sequence list => new Sequence(list.Place, [.. list.Items.Select(item => Scaled(item, factor))]),
        Mapping table when table["file"] is not null => table.With("scale", DealTerms.Number(((table["scale"] as Scalar)?.Number ?? 1) * factor)),
        Mapping form => new Mapping(form.Place, [.. form.Entries.Select(entry => entry.Key is "cv" or "autocorrelation" ? entry : entry with { Value = Scaled(entry.Value, factor) })]),
        _ => node,
    };
}
