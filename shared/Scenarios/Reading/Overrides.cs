namespace SupplyChainAgents.Scenarios.Reading;

/// <summary>A value to put at a path such as <c>sawmills.S3.capacity</c> or <c>buyers.*.order_cost</c>.</summary>
internal sealed record Override(string Path, Node Value)
{
    public string FirstKey => Path.Split('.')[0];

    public static Override Parse(string assignment)
    {
        var source = $"--set {assignment}";
        return assignment.Split('=', 2) is [var path, var value] && path.Trim().Length > 0
            ? new(path.Trim(), YamlTree.Parse(value, source, hasLines: false))
            : throw new InputException(new(source), "", "write it as PATH=VALUE, such as horizon=5 or sawmills.S3.capacity=100");
    }
}

internal static class Overrides
{
    /// <summary>How a path names an item of a list: by its name, or else by its position from 1.</summary>
    public static string LabelOf(Node item, int index) =>
        item is Mapping mapping && mapping["name"] is Scalar { IsEmpty: false } name ? name.Text : $"{index + 1}";

    public static Mapping Apply(Mapping root, Override change) => change.Path.Count('.') < Limits.Nesting
        ? (Mapping)Put(root, change.Path, change)
        : throw Wrong(change, $"the path is more than {Limits.Nesting} keys long, which is the limit");

    private static Node Put(Node? node, string path, Override change)
    {
        if (path.Length == 0)
            return change.Value;
        switch (node)
        {
            case Sequence list:
                return PutInList(list, path, change);
            case Scalar scalar:
                throw Wrong(change, $"there is no '{path}' inside the single value {scalar.Shown}; set that value as a whole");
            case Mapping table when table["file"] is not null && path.Contains('.') && !path.StartsWith("where.", StringComparison.Ordinal):
                // The rows are not read yet, so the change waits as a last entry, with its path as the key.
                return table with { Entries = [.. table.Entries.Where(entry => entry.Key != path), new(path, change.Value.Place, change.Value)] };
            default:
                var mapping = (Mapping?)node ?? new(change.Value.Place, []);
                var key = mapping[path] is not null ? path : path.Split('.')[0];
                return mapping.With(key, Put(mapping[key], Rest(path, key), change));
        }
    }

    public static Sequence PutInList(Sequence list, string path, Override change)
    {
        string[] labels = [.. list.Items.Select(LabelOf)];
        // A name may itself hold dots, so the longest label that the path starts with wins.
        var label = labels.Append("*").Where(label => path == label || path.StartsWith(label + ".", StringComparison.Ordinal)).MaxBy(label => label.Length)
            ?? throw Wrong(change, Spelling.NotOneOf(path.Split('.')[0], "item", labels));
        return new(list.Place, [.. list.Items.Select((item, index) => label == "*" || labels[index] == label ? Put(item, Rest(path, label), change) : item)]);
    }

    private static string Rest(string path, string head) => path[Math.Min(path.Length, head.Length + 1)..];

    private static InputException Wrong(Override change, string message) => new(change.Value.Place, change.Path, message);
}
