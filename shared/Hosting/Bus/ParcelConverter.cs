using System.Text.Json;
using System.Text.Json.Serialization;
using SupplyChainAgents.Contracts;

namespace SupplyChainAgents.Hosting.Bus;

/// <summary>Reads parcels in the protocol's JSON, and keeps a damaged parcel traceable to its run.</summary>
internal sealed class ParcelConverter : JsonConverter<Parcel>
{
    public static JsonSerializerOptions Options { get; } = new() { Converters = { new ParcelConverter() } };

    /// <summary>A parcel that holds nothing but the reason why it is not read. Only its job and addresses are taken from the JSON.</summary>
    /// <exception cref="JsonException">It names no job.</exception>
    public static Parcel Unread(ref Utf8JsonReader reader, string reason)
    {
        var label = JsonSerializer.Deserialize<Label>(ref reader, Wire.Json) ?? throw new JsonException("It is null.");
        var unknown = new Address("an unnamed party", "");
        return new(label.Job, label.From ?? unknown, label.To ?? unknown, 0, [new(0, 0, new Unreadable("parcel", reason))]);
    }

    public override Parcel? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var start = reader;
        string reason;
        try
        {
            var parcel = JsonSerializer.Deserialize<Parcel>(ref reader, Wire.Json)!;
            if (parcel.Protocol == Parcel.CurrentProtocol && Array.TrueForAll(parcel.Letters, letter => letter is not null))
                return parcel;
            reason = parcel.Protocol == Parcel.CurrentProtocol
                ? "one of its letters is null"
                : $"it is in protocol {parcel.Protocol}, and this service speaks protocol {Parcel.CurrentProtocol}";
        }
        catch (JsonException error)
        {
            reason = error.Message;
        }
        reader = start;
        return Unread(ref reader, reason);
    }

    public override void Write(Utf8JsonWriter writer, Parcel value, JsonSerializerOptions options) => JsonSerializer.Serialize(writer, value, Wire.Json);

    private sealed record Label(Job Job, Address? From = null, Address? To = null);
}
