using System.Collections.Concurrent;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>The tables that a scenario names. Each is fetched once, however many series and replications use it.</summary>
/// <param name="fetch">Gives the bytes for a path as the scenario writes it, or throws an <see cref="IOException"/> that says why not.</param>
internal sealed class TableLibrary(Func<string, byte[]> fetch)
{
    private readonly ConcurrentDictionary<string, byte[]> _files = [];
    private readonly ConcurrentDictionary<string, byte> _readings = [];

    public IReadOnlyDictionary<string, byte[]> Files => _files;

    /// <summary>How each table was read, for <c>sca check</c>.</summary>
    public IEnumerable<string> Readings => _readings.Keys.Order(StringComparer.Ordinal);

    public byte[] Bytes(string path) => _files.GetOrAdd(path, fetch);

    public void NoteReading(string sentence) => _readings.TryAdd(sentence, 0);
}
