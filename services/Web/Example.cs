using YamlDotNet.RepresentationModel;

namespace SupplyChainAgents.Web;

/// <summary>A scenario from the <c>examples</c> folder.</summary>
/// <param name="Path">Within that folder.</param>
/// <param name="About">The first sentence of its opening comment.</param>
internal sealed record Example(string Path, string Model, string Name, string About)
{
    private const string Folder = "examples";

    private static readonly Lazy<Example[]> Found = new(() =>
        [.. Assets.Under(Folder).Where(path => path.EndsWith(".yaml", StringComparison.Ordinal)).Select(Describe).OfType<Example>()]);

    public static IReadOnlyList<Example> All => Found.Value;

    /// <summary>The tables beside it. A cell of one may name another, so the scenario's text does not show them all.</summary>
    public IEnumerable<string> Tables => Assets.Under(Folder)
        .Where(asset => System.IO.Path.GetExtension(asset) is ".csv" or ".xlsx" && System.IO.Path.GetDirectoryName(asset) == System.IO.Path.GetDirectoryName($"{Folder}/{Path}"))
        .Select(asset => System.IO.Path.GetFileName(asset));

    /// <summary>An example, or a table beside one.</summary>
    public static byte[]? File(string path) => Assets.Find($"{Folder}/{path}");

    private static Example? Describe(string asset)
    {
        var text = Assets.Text(asset);
        var yaml = new YamlStream();
        yaml.Load(new StringReader(text));
        string? Value(string key) =>
            yaml.Documents is [{ RootNode: YamlMappingNode root }] && root.Children.TryGetValue(key, out var node) ? (node as YamlScalarNode)?.Value : null;

        var comment = string.Join(' ', text.Split('\n').TakeWhile(line => line.StartsWith('#')).Select(line => line.TrimStart('#').Trim())
            .Where(line => !line.StartsWith("yaml-language-server", StringComparison.Ordinal)));
        return Value("model") is { } model
            ? new(asset[(Folder.Length + 1)..], model, Value("name") ?? System.IO.Path.GetFileNameWithoutExtension(asset), FirstSentence(comment))
            : null;
    }

    // A full stop counts only before a capital, so that "et al. (2013)" goes on.
    private static string FirstSentence(string text)
    {
        for (var i = 0; i + 2 < text.Length; i++)
        {
            if (text[i] is '.' or '?' && text[i + 1] == ' ' && char.IsUpper(text[i + 2]))
                return text[..(i + 1)];
        }
        return text;
    }
}
