using System.Collections.Frozen;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using SupplyChainAgents.Contracts;

namespace SupplyChainAgents.Hosting;

/// <summary>A message that arrived but could not be read. It fails its own run and no other.</summary>
internal sealed record Unreadable(string Kind, string Reason) : Message;

/// <summary>The JSON form of messages and of agents' stored state.</summary>
public static class Wire
{
    private const string Root = "SupplyChainAgents.Contracts.";

    private static readonly FrozenDictionary<Type, string> KindsByType = typeof(Message).Assembly.GetTypes()
        .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(Message)))
        .ToFrozenDictionary(type => type, type => type.FullName![Root.Length..]);

    private static readonly FrozenDictionary<string, Type> TypesByKind = KindsByType.ToFrozenDictionary(pair => pair.Value, pair => pair.Key);

    public static JsonSerializerOptions Json { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
        Converters = { new MessageConverter(), new NumberListConverter() },
    };

    internal static IEnumerable<string> Kinds => TypesByKind.Keys;

    public static string KindOf(Message message) => KindOf(message.GetType());

    internal static string KindOf(Type type) => KindsByType[type];

    /// <summary>What the receiver of this kind of message learns; null for a kind that this version does not know.</summary>
    public static string? Disclosure(string kind) => TypesByKind.GetValueOrDefault(kind)?.GetCustomAttribute<DisclosesAttribute>()?.What;

    /// <summary>Writes a message as <c>{"kind": …, "body": {…}}</c>, and reads the two fields in either order.</summary>
    private sealed class MessageConverter : JsonConverter<Message>
    {
        public override Message Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            if (reader.TokenType != JsonTokenType.StartObject)
                throw new JsonException("A message is an object with a kind and a body.");
            string? kind = null;
            Utf8JsonReader body = default;
            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                var isKind = reader.ValueTextEquals("kind"u8);
                var isBody = reader.ValueTextEquals("body"u8);
                reader.Read();
                if (isKind && reader.TokenType == JsonTokenType.String)
                    kind = reader.GetString();
                else if (isBody)
                    body = reader;
                reader.TrySkip();
            }
            if (kind is null || !TypesByKind.TryGetValue(kind, out var type))
                return new Unreadable(kind ?? "(no kind)", "this kind is not in the protocol");
            if (body.TokenType != JsonTokenType.StartObject)
                return new Unreadable(kind, "it has no body");
            try
            {
                return (Message)JsonSerializer.Deserialize(ref body, type, options)!;
            }
            catch (JsonException error)
            {
                return new Unreadable(kind, error.Message);
            }
        }

        public override void Write(Utf8JsonWriter writer, Message value, JsonSerializerOptions options)
        {
            writer.WriteStartObject();
            writer.WriteString("kind"u8, KindOf(value));
            writer.WritePropertyName("body"u8);
            JsonSerializer.Serialize(writer, value, value.GetType(), options);
            writer.WriteEndObject();
        }
    }
}
