using System.Text.Json;
using System.Text.Json.Serialization;
using SupplyChainAgents.Contracts;

namespace SupplyChainAgents.Hosting.Bus;

/// <summary>Has MassTransit write parcels in the protocol's JSON, and keeps a damaged parcel traceable to its run.</summary>
/// <param name="mostBytes">A larger parcel is refused here, and must go by way of <see cref="LargeParcels"/>.</param>
internal sealed class ParcelConverter(int mostBytes = int.MaxValue) : JsonConverter<Parcel>
{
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
        var label = JsonSerializer.Deserialize<Label>(ref reader, Wire.Json)!;
        var unknown = new Address("an unnamed party", "");
        return new(label.Job, label.From ?? unknown, label.To ?? unknown, 0, [new(0, 0, new Unreadable("parcel", reason))]);
    }

    public override void Write(Utf8JsonWriter writer, Parcel value, JsonSerializerOptions options)
    {
        JsonSerializer.Serialize(writer, value, Wire.Json);
        if (writer.BytesCommitted + writer.BytesPending > mostBytes)
            throw new LargeParcelException();
    }

    private sealed record Label(Job Job, Address? From = null, Address? To = null);
}
