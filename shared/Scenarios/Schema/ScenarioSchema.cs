using System.Text.Json.Nodes;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Scenarios.Reading;
using SupplyChainAgents.Scenarios.Tables;

namespace SupplyChainAgents.Scenarios.Schema;

/// <summary>
/// A JSON Schema of scenario files, made by running the readers themselves. It marks no key of a model as required, because a variant
/// or an override may supply it and a sealed party leaves it out; <c>sca check</c> has the last word.
/// </summary>
public static class ScenarioSchema
{
    public static string Json => new JsonObject
    {
        ["$schema"] = "http://json-schema.org/draft-07/schema#",
        ["title"] = "SupplyChainAgents scenario",
        ["oneOf"] = new JsonArray([.. ModelFormat.All.Select(Model)]),
        ["definitions"] = new JsonObject
        {
            ["parameter"] = new JsonObject { ["type"] = "string", ["pattern"] = @"^\$" },
            ["table"] = new JsonObject { ["type"] = "object", ["required"] = new JsonArray("file") },
            ["series"] = new JsonObject
            {
                ["description"] = SeriesReader.Forms,
                ["anyOf"] = new JsonArray(
                    SchemaProbe.Of("number"),
                    new JsonObject { ["type"] = "array", ["items"] = new JsonObject { ["anyOf"] = new JsonArray(SchemaProbe.Of("number"), SchemaProbe.Named("parameter")) } },
                    SeriesForm(form => RandomSeries.Normal(form, Allowed.Any, 1)),
                    SeriesForm(form => RandomSeries.Uniform(form, Allowed.Any, 1)),
                    SeriesForm(form => RandomSeries.Poisson(form, Allowed.Any, 1)),
                    SeriesForm(form => RandomSeries.NegativeBinomial(form, Allowed.Any, 1)),
                    SeriesForm(form => TableSeries.Read(form, Allowed.Any))),
            },
        },
    }.ToJsonString(new() { WriteIndented = true, NewLine = "\n" });

    private static JsonObject Model(ModelFormat format)
    {
        var schema = Probe((root, probe) =>
        {
            root.Whole("version", 1, 1);
            root.OptionalText("name");
            root.OptionalWhole("seed", 0, int.MaxValue);
            Experiments.ReplicationPlan.Read(root);
            root.OptionalChoice("side_payments", GainSharing.Rules);
            root.OptionalChoice("policies", format.PolicyNames);
            probe.Add(root, "policies", new() { ["type"] = "array", ["items"] = new JsonObject { ["enum"] = new JsonArray([.. format.PolicyNames.Select(name => JsonValue.Create(name))]) } });
            foreach (var key in (string[])["parameters", "variants", "sweep"])
                probe.Add(root, key, SchemaProbe.Of("object"));
            format.Read(root);
            root.Fees(format.PolicyNames);
            Labels.Read(root);
            AssumedValue.Read(root, new(default, []));
        });
        schema["properties"]!["model"] = new JsonObject { ["enum"] = new JsonArray(format.Name), ["description"] = format.Summary };
        schema["required"] = new JsonArray("version", "model");
        return KeyMeanings.Describe(schema, format.Name);
    }

    private static JsonObject SeriesForm(Action<Section> read) => KeyMeanings.Describe(Probe((form, _) => read(form)), model: "");

    private static JsonObject Probe(Action<Section, SchemaProbe> read)
    {
        var probe = new SchemaProbe();
        var section = new Section(null, "", new(new(_ => []), replication: 1) { Probe = probe });
        read(section, probe);
        return probe.ObjectFor(section);
    }
}
