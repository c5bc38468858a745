using System.Text.Json.Nodes;
using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Schema;

/// <summary>Gives each key of a schema its description from <c>meanings.yaml</c>.</summary>
internal static class KeyMeanings
{
    private const string File = "meanings.yaml";

    private static readonly Dictionary<string, string> Known = Load();

    /// <param name="model">Empty for the forms of a series, which all models share.</param>
    public static JsonObject Describe(JsonObject schema, string model)
    {
        var isSteady = model.Length > 0 && schema["properties"]!["periods"] is null;
        Describe(schema, model, parent: "", isSteady ? "year" : "period");
        return schema;
    }

    private static void Describe(JsonNode? schema, string model, string parent, string period)
    {
        foreach (var (key, property) in schema?["properties"]?.AsObject() ?? [])
        {
            string[] names = [$"{model}/{parent}.{key}", $"{parent}.{key}", $"{parent}.*", $"{model}/{key}", key];
            if (names.FirstOrDefault(Known.ContainsKey) is { } name)
                property!["description"] ??= Known[name].Replace("PERIOD", period, StringComparison.Ordinal);
            foreach (var form in property!["anyOf"]?.AsArray() ?? [])
                Describe(form!["items"] ?? form, model, key, period);
        }
    }

    private static Dictionary<string, string> Load()
    {
        using var text = new StreamReader(typeof(KeyMeanings).Assembly.GetManifestResourceStream(File)!);
        return ((Mapping)YamlTree.Parse(text.ReadToEnd(), File)).Entries.ToDictionary(entry => entry.Key, entry => ((Scalar)entry.Value).Text);
    }
}
