using System.Collections.Immutable;
using System.Globalization;
using System.Text.Json.Nodes;

namespace SupplyChainAgents.Scenarios.Reading;

/// <summary>A value of a scenario, with the place where it was written. Nodes never change; an override makes a new tree.</summary>
internal abstract record Node(Place Place)
{
    /// <summary>The value as an error message quotes it.</summary>
    public abstract string Shown { get; }

    public abstract JsonNode? ToJson();
}

internal sealed record Scalar(Place Place, string Text, bool Quoted = false) : Node(Place)
{
    public bool IsEmpty => !Quoted && Text is ("" or "~" or "null");

    public double? Number { get; } =
        double.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value) ? value + 0.0 : null;

    public override string Shown => IsEmpty ? "nothing" : Number is null ? Spelling.Quote(Text) : Text;

    public override JsonNode? ToJson() => Number is { } number ? number : IsEmpty ? null : Text is "true" or "false" ? Text == "true" : Text;
}

internal sealed record Sequence(Place Place, IReadOnlyList<Node> Items) : Node(Place)
{
    public override string Shown => "a list";

    public override JsonNode ToJson() => new JsonArray([.. Items.Select(item => item.ToJson())]);
}

internal sealed record Entry(string Key, Place Place, Node Value);

internal sealed record Mapping(Place Place, IReadOnlyList<Entry> Entries) : Node(Place)
{
    public override string Shown => "a set of keys";

    /// <summary>For a row of a table: the keys that it leaves empty, and where.</summary>
    public ImmutableDictionary<string, Place> EmptyCells { get; init; } = ImmutableDictionary<string, Place>.Empty;

    public Node? this[string key]
    {
        get
        {
            for (var index = 0; index < Entries.Count; index++)
            {
                if (Entries[index].Key == key)
                    return Entries[index].Value;
            }
            return null;
        }
    }

    public Mapping With(string key, Node value) => this with
    {
        Entries = this[key] is null
            ? [.. Entries, new(key, value.Place, value)]
            : [.. Entries.Select(entry => entry.Key == key ? entry with { Value = value } : entry)],
    };

    public override JsonNode ToJson() => new JsonObject(Entries.Select(entry => KeyValuePair.Create(entry.Key, entry.Value.ToJson())));
}
