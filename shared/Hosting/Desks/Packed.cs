using System.IO.Compression;
using System.Text.Json;

namespace SupplyChainAgents.Hosting.Desks;

/// <summary>JSON as it lies in the database. The plays of a job are much alike, so Brotli at its fastest shrinks it severalfold.</summary>
internal static class Packed
{
    /// <summary>No JSON starts with this byte, so what was stored without compression still reads.</summary>
    private const byte BrotliMark = 1;

    private const int SmallestWorthCompressing = 256;
    private const int Quality = 1;
    private const int WindowBits = 20;

    public static byte[] Of<T>(T value) => Pack(JsonSerializer.SerializeToUtf8Bytes(value, Wire.Json));

    public static T Read<T>(byte[] stored) => JsonSerializer.Deserialize<T>(Unpack(stored), Wire.Json)!;

    public static byte[] Pack(ReadOnlySpan<byte> json)
    {
        if (json.Length < SmallestWorthCompressing)
            return json.ToArray();
        var buffer = GC.AllocateUninitializedArray<byte>(json.Length);
        buffer[0] = BrotliMark;
        return BrotliEncoder.TryCompress(json, buffer.AsSpan(1), out var length, Quality, WindowBits) ? buffer[..(length + 1)] : json.ToArray();
    }

    public static ReadOnlySpan<byte> Unpack(byte[] stored)
    {
        if (stored[0] != BrotliMark)
            return stored;
        using var brotli = new BrotliStream(new MemoryStream(stored, 1, stored.Length - 1), CompressionMode.Decompress);
        using var json = new MemoryStream();
        brotli.CopyTo(json);
        return json.GetBuffer().AsSpan(0, (int)json.Length);
    }
}
