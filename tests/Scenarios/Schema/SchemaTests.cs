using System.Text.Json.Nodes;
using NJsonSchema;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Scenarios.Reading;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Scenarios.Schema;

public class SchemaTests
{
    private static readonly Task<JsonSchema> Schema = Load();

    public static TheoryData<string> Models => [.. ModelFormat.All.Select(format => format.Name)];

    [Fact]
    public async Task Every_example_fits()
    {
        foreach (var path in Directory.EnumerateFiles(Repository.PathOf("examples"), "*.yaml", SearchOption.AllDirectories))
            Assert.True((await Schema).Validate(AsJson(File.ReadAllText(path)).ToJsonString()).Count == 0, path);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public async Task The_schema_and_the_reader_both_refuse_a_stray_key_or_a_word_for_a_number_anywhere(string model)
    {
        var schema = await Schema;
        var starter = AsJson(ModelFormat.Named(model, default).Starter);
        Assert.Empty(schema.Validate(starter.ToJsonString()));
        void AssertRefused()
        {
            Assert.Throws<InputException>(() => Study.Load(new("s.json", starter.ToJsonString())));
            Assert.True(schema.Validate(starter.ToJsonString()).Count > 0, starter.ToJsonString());
        }

        foreach (var keys in ObjectsIn(starter).ToList())
        {
            keys["stray"] = 1;
            AssertRefused();
            keys.Remove("stray");
            foreach (var (key, value) in keys.Where(entry => entry.Value!.GetValueKind() == System.Text.Json.JsonValueKind.Number).ToList())
            {
                keys[key] = "plenty";
                AssertRefused();
                keys[key] = value;
            }
        }
    }

    private static async Task<JsonSchema> Load() => await JsonSchema.FromJsonAsync((await Command.Run("schema")).Output);

    private static JsonNode AsJson(string yaml) => YamlTree.Parse(yaml, "test").ToJson()!;

    private static IEnumerable<JsonObject> ObjectsIn(JsonNode? node) => node switch
    {
        JsonObject keys => keys.SelectMany(entry => ObjectsIn(entry.Value)).Prepend(keys),
        JsonArray list => list.SelectMany(ObjectsIn),
        _ => [],
    };
}
