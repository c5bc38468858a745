using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models;

namespace SupplyChainAgents.Hosting.Desks;

/// <summary>
/// The JSON of a desk's changing part, in which each fixed value and journal is a reference into the desk's <see cref="Archive"/>.
/// It also reads them written out in full, as release 0.1.0 stored them.
/// </summary>
internal static class DeskJson
{
    private static readonly JsonSerializerOptions Options = new(Wire.Json)
    {
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { ReferToFixedValues } },
        Converters = { new JournalReferences() },
    };

    // Converters are shared by all desks, and System.Text.Json has no other way to hand them a context.
    [ThreadStatic]
    private static Archive? _archive;

    public static byte[] Write(Desk desk, Archive archive) => With(archive, () => Packed.Pack(JsonSerializer.SerializeToUtf8Bytes(desk, Options)));

    public static Desk Read(byte[] stored, Archive archive) => With(archive, () => JsonSerializer.Deserialize<Desk>(Packed.Unpack(stored), Options)!);

    public static T ReadState<T>(JsonElement state, Archive? archive) => With(archive, () => state.Deserialize<T>(Options)!);

    private static T With<T>(Archive? archive, Func<T> convert)
    {
        _archive = archive;
        try
        {
            return convert();
        }
        finally
        {
            _archive = null;
        }
    }

    private static void ReferToFixedValues(JsonTypeInfo type)
    {
        // A message is stored as it travels.
        if (type.Type.Assembly == typeof(Message).Assembly)
            return;
        foreach (var property in type.Properties.Where(IsFixed))
            property.CustomConverter = Make(typeof(FixedReference<>), property.PropertyType);
    }

    private static bool IsFixed(JsonPropertyInfo property) =>
        property.PropertyType.IsSubclassOf(typeof(Brief)) || property.AttributeProvider?.IsDefined(typeof(FixedAttribute), inherit: true) == true;

    private static JsonConverter Make(Type converter, Type argument) => (JsonConverter)Activator.CreateInstance(converter.MakeGenericType(argument))!;

    private sealed class FixedReference<T> : JsonConverter<T>
        where T : class
    {
        public override T? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.Number ? _archive!.FixedValue<T>(reader.GetInt32()) : JsonSerializer.Deserialize<T>(ref reader, Wire.Json);

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WriteNumberValue(_archive!.NumberOfFixed(value));
    }

    private sealed class JournalReferences : JsonConverterFactory
    {
        public override bool CanConvert(Type typeToConvert) => typeToConvert.IsGenericType && typeToConvert.GetGenericTypeDefinition() == typeof(Journal<>);

        public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
            Make(typeof(JournalReference<>), typeToConvert.GenericTypeArguments[0]);
    }

    private sealed class JournalReference<T> : JsonConverter<Journal<T>>
    {
        public override Journal<T>? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            if (reader.TokenType == JsonTokenType.StartArray)
                return JsonSerializer.Deserialize<Journal<T>>(ref reader, Wire.Json);
            var (slot, entries) = JsonSerializer.Deserialize<Extent>(ref reader, Wire.Json);
            var journal = _archive!.Journal<T>(slot);
            return journal.Count == entries
                ? journal
                : throw new InvalidDataException($"The party's stored history is damaged: it has {journal.Count} entries in place of {entries}.");
        }

        public override void Write(Utf8JsonWriter writer, Journal<T> value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, new Extent(_archive!.NumberOfJournal(value), value.Count), Wire.Json);
    }

    private readonly record struct Extent(int Slot, int Entries);
}
