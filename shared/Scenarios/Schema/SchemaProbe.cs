using System.Text.Json.Nodes;
using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Schema;

/// <summary>Watches a reader go through an empty scenario, and writes down each key that it asks for and in which forms.</summary>
internal sealed class SchemaProbe
{
    private readonly Dictionary<Section, JsonObject> _keys = [];

    public static JsonObject Named(string definition) => new() { ["$ref"] = $"#/definitions/{definition}" };

    public static JsonObject Of(string type) => new() { ["type"] = type };

    /// <summary>The section's schema. It goes on filling in as the section is read.</summary>
    public JsonObject ObjectFor(Section section) => new() { ["type"] = "object", ["additionalProperties"] = false, ["properties"] = KeysOf(section) };

    public void Number(Section section, string key, Allowed allowed)
    {
        var form = Of("number");
        form["minimum"] = allowed.Least;
        form["maximum"] = allowed.Most;
        form["description"] = allowed.Words;
        Add(section, key, form);
    }

    public void Whole(Section section, string key, int least, int most) => Add(section, key, new() { ["type"] = "integer", ["minimum"] = least, ["maximum"] = most });

    public void Words(Section section, string key, IEnumerable<string> words) =>
        Add(section, key, words.Contains("true") ? Of("boolean") : new() { ["enum"] = new JsonArray([.. words.Select(word => JsonValue.Create(word))]) });

    // YAML reads a name such as 2026 as a number, and the reader takes it as text all the same.
    public void Text(Section section, string key) => Add(section, key, new() { ["type"] = new JsonArray("string", "number") });

    public void TextOrList(Section section, string key) =>
        Add(section, key, new() { ["type"] = "array", ["items"] = new JsonObject { ["type"] = new JsonArray("string", "number") } });

    public void Series(Section section, string key) => Add(section, key, Named("series"));

    public void ObjectWith(Section section, string key, string innerKey) => Add(section, key, new() { ["type"] = "object", ["required"] = new JsonArray(innerKey) });

    public Section Child(Section section, string key)
    {
        var child = new Section(null, section.PathOf(key), section.Context);
        Add(section, key, ObjectFor(child));
        return child;
    }

    public Section[] List(Section section, string key)
    {
        var item = new Section(null, section.PathOf(key), section.Context);
        Add(section, key, new() { ["type"] = "array", ["items"] = ObjectFor(item) });
        Add(section, key, Named("table"));
        return [item];
    }

    public void Add(Section section, string key, JsonObject form)
    {
        var forms = (KeysOf(section)[key] ??= new JsonObject { ["anyOf"] = new JsonArray(Named("parameter")) })["anyOf"]!.AsArray();
        if (form["properties"] is not null || form["items"] is not null || !forms.Any(known => JsonNode.DeepEquals(known, form)))
            forms.Insert(forms.Count - 1, form);
    }

    private JsonObject KeysOf(Section section) => _keys.TryGetValue(section, out var keys) ? keys : _keys[section] = [];
}
