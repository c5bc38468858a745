using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlDotNet.RepresentationModel;

namespace SupplyChainAgents.Scenarios.Reading;

/// <summary>Writes a scenario's tree as YAML that reads back as the same tree.</summary>
internal static class YamlWriter
{
    private const int Width = 140;

    public static string Write(Mapping root)
    {
        var text = new StringWriter { NewLine = "\n" };
        var settings = EmitterSettings.Default.WithBestWidth(Width).WithIndentedSequences().WithNewLine("\n");
        new YamlStream(new YamlDocument(ToYaml(root, isTop: true))).Save(new Emitter(text, settings), assignAnchors: false);
        var yaml = text.ToString();
        return yaml.EndsWith("\n...\n", StringComparison.Ordinal) ? yaml[..^4] : yaml;
    }

    private static YamlNode ToYaml(Node node, bool isTop = false) => node switch
    {
        Scalar scalar => new YamlScalarNode(scalar.Text) { Style = scalar.Quoted ? ScalarStyle.DoubleQuoted : ScalarStyle.Any },
        Sequence list => new YamlSequenceNode(list.Items.Select(item => ToYaml(item)))
        {
            Style = list.Items.All(item => item is Scalar) ? SequenceStyle.Flow : SequenceStyle.Block,
        },
        _ => ToYaml((Mapping)node, isTop),
    };

    private static YamlMappingNode ToYaml(Mapping mapping, bool isTop) =>
        new(mapping.Entries.Select(entry => KeyValuePair.Create((YamlNode)new YamlScalarNode(entry.Key), ToYaml(entry.Value))))
        {
            Style = !isTop && mapping.Entries.Count <= 5 && mapping.Entries.All(entry => entry.Value is Scalar) ? MappingStyle.Flow : MappingStyle.Block,
        };
}
