using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Deals;

/// <summary>Changes that reach into every corner of a scenario.</summary>
internal static class Trees
{
    /// <param name="replacement">Null leaves a node to be looked into.</param>
    public static Mapping Rewritten(this Mapping mapping, Func<Node, Node?> replacement) =>
        new(mapping.Place, [.. mapping.Entries.Select(entry => entry with { Value = Rewritten(entry.Value, replacement) })]);

    public static Mapping Without(this Mapping mapping, IReadOnlyList<string> keys) =>
        new Mapping(mapping.Place, [.. mapping.Entries.Where(entry => !keys.Contains(entry.Key))])
            .Rewritten(node => node is Mapping inner && inner["file"] is null ? inner.Without(keys) : null);

    private static Node Rewritten(Node node, Func<Node, Node?> replacement) => replacement(node) ?? node switch
    {
        Sequence list => new Sequence(list.Place, [.. list.Items.Select(item => Rewritten(item, replacement))]),
        Mapping mapping => mapping.Rewritten(replacement),
        _ => node,
    };
}
