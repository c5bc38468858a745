using System.Text.Json;

namespace OutsideSawmill;

internal static class Protocol
{
    public const int Version = 1;

    public static JsonSerializerOptions Json { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static Address Coordinator { get; } = new("coordinator", "coordinator");

    public static Message Say(string kind, object body) => new(kind, JsonSerializer.SerializeToElement(body, Json));
}

internal sealed record Parcel(Job Job, Address From, Address To, int Sequence, Letter[] Letters, int Protocol = Protocol.Version, LogEntry[]? Log = null);

internal sealed record Job(string Run, int Attempt, int Batch);

internal sealed record Address(string Party, string Service);

internal sealed record Letter(int Play, int Clock, Message Message, Settings? Settings = null);

internal sealed record Message(string Kind, JsonElement Body);

internal sealed record Settings(Address[] Partners, bool Logged);

internal sealed record LogEntry(int Play, int Clock, int Number, string To, string Kind, int? Period, JsonElement Body);
