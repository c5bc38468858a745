using SupplyChainAgents.Scenarios.Reading;
using SupplyChainAgents.Scenarios.Schema;

namespace SupplyChainAgents.Scenarios;

/// <summary>A value that nobody gave, and that stands in the scenario only so that it can run.</summary>
/// <param name="Key">Its path, as <c>--set</c> names it.</param>
public sealed record AssumedValue(string Key, string Value)
{
    /// <summary>For an answer and a term sheet alike.</summary>
    public static string Sentence(IEnumerable<AssumedValue> values) =>
        $"This rests on values that were assumed, not given: {string.Join(", ", values.Select(value => $"{value.Key} {value.Value}"))}.";

    /// <summary>The key <c>assumed</c> holds each with the value that was assumed, so that one stops being assumed when it is changed, wherever that is done.</summary>
    internal static AssumedValue[] Read(Section root, Mapping scenario)
    {
        root.Context.Probe?.Add(root, "assumed", SchemaProbe.Of("object"));
        if (root.Find("assumed") is not { } written)
            return [];
        if (written is not Mapping listed || listed.Entries.Any(entry => entry.Value is not Scalar || entry.Key.Any(char.IsControl)))
        {
            root.Error("assumed", "it must list paths with their assumed values, like {vendor.lead_time: 2}");
            return [];
        }
        return
        [
            .. from entry in listed.Entries
               let assumed = (Scalar)entry.Value
               where At(scenario, entry.Key) is Scalar now && (now.Text == assumed.Text || (now.Number is not null && now.Number == assumed.Number))
               select new AssumedValue(entry.Key, assumed.Text),
        ];
    }

    private static Node? At(Node scenario, string path) => path.Split('.').Aggregate((Node?)scenario, (node, step) => node switch
    {
        Mapping keys => keys[step],
        Sequence list => list.Items.Where((item, index) => Overrides.LabelOf(item, index) == step).FirstOrDefault(),
        _ => null,
    });
}
