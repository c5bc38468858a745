using System.Collections;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace SupplyChainAgents.Models;

/// <summary>
/// The part of an agent's state that only grows, such as what it carried out in each period. A deployed agent stores each entry once,
/// so an entry must not change after it was added. As plain JSON it is an array.
/// </summary>
[JsonConverter(typeof(JournalAsArray))]
public sealed class Journal<T> : IReadOnlyList<T>
{
    private readonly List<T> _entries;

    public Journal() => _entries = [];

    public Journal(ReadOnlySpan<T> entries) => _entries = [.. entries];

    public int Count => _entries.Count;

    public T this[int index] => _entries[index];

    public void Add(T entry) => _entries.Add(entry);

    public void AddRange(ReadOnlySpan<T> entries) => _entries.AddRange(entries);

    /// <summary>Makes room at once, so that a long journal is not copied as it grows.</summary>
    internal void Reserve(int entries) => _entries.EnsureCapacity(entries);

    /// <summary>The entries so far, without a copy.</summary>
    public ReadOnlySpan<T> AsSpan() => CollectionsMarshal.AsSpan(_entries);

    public IEnumerator<T> GetEnumerator() => _entries.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

internal sealed class JournalAsArray : JsonConverterFactory
{
    public override bool CanConvert(Type typeToConvert) => true;

    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        (JsonConverter)Activator.CreateInstance(typeof(Of<>).MakeGenericType(typeToConvert.GenericTypeArguments))!;

    private sealed class Of<T> : JsonConverter<Journal<T>>
    {
        public override Journal<T> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new(JsonSerializer.Deserialize<T[]>(ref reader, options));

        public override void Write(Utf8JsonWriter writer, Journal<T> value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize<IEnumerable<T>>(writer, value, options);
    }
}
