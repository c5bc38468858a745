using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Text;

namespace SupplyChainAgents.Web;

/// <summary>The files that Web.csproj embeds, by paths such as <c>page/index.html</c> and <c>examples/cote-nord.yaml</c>. No disk is read.</summary>
internal static class Assets
{
    // A build on Windows names resources with backslashes.
    private static readonly FrozenDictionary<string, string> Resources =
        typeof(Assets).Assembly.GetManifestResourceNames().ToFrozenDictionary(name => name.Replace('\\', '/'));

    private static readonly ConcurrentDictionary<string, byte[]> Loaded = [];

    public static IEnumerable<string> Under(string folder) =>
        Resources.Keys.Where(path => path.StartsWith(folder + "/", StringComparison.Ordinal)).Order(StringComparer.Ordinal);

    public static byte[]? Find(string path) => Resources.TryGetValue(path, out var resource) ? Loaded.GetOrAdd(resource, Load) : null;

    public static string Text(string path) => Encoding.UTF8.GetString(Find(path) ?? throw new FileNotFoundException($"{path} is not embedded."));

    private static byte[] Load(string resource)
    {
        using var stream = typeof(Assets).Assembly.GetManifestResourceStream(resource)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
