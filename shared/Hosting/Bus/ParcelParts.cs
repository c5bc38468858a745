using System.Security.Cryptography;
using System.Text.Json;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Agents;

namespace SupplyChainAgents.Hosting.Bus;

/// <summary>Cuts a parcel that is too large for a broker into parts, and joins them again.</summary>
internal static class ParcelParts
{
    /// <summary>A parcel up to this size fits any broker that the manual allows, and is never cut.</summary>
    public const int SmallBytes = 1_000_000;

    /// <summary>Base 64 adds a third, which leaves each part a small parcel.</summary>
    private const int BytesInPart = 700_000;

    private const int MostParts = 1_500;

    /// <param name="whole">The parcel's JSON.</param>
    /// <exception cref="ProtocolException">It is too large even so.</exception>
    public static IEnumerable<Parcel> Cut(Parcel parcel, byte[] whole)
    {
        var count = (whole.Length + BytesInPart - 1) / BytesInPart;
        if (count > MostParts)
            throw new ProtocolException($"A parcel to {parcel.To.Party} has {whole.Length / 1e6:N0} MB, more than a service takes. Make the scenario smaller.");
        var digest = DigestOf(whole);
        return whole.Chunk(BytesInPart).Select((bytes, index) => parcel with { Letters = [new(0, 0, new ParcelPart(index + 1, count, digest, bytes))], Log = null });
    }

    /// <summary>Null for a whole parcel.</summary>
    public static ParcelPart? PartIn(Parcel parcel) => parcel.Letters is [{ Message: ParcelPart part }] ? part : null;

    /// <exception cref="ProtocolException">It cannot be a part of anything.</exception>
    public static void Check(Parcel label, ParcelPart part)
    {
        if (part.Number < 1 || part.Number > part.Count || part.Count > MostParts || part.Bytes.Length > BytesInPart || part.Digest.Length != 2 * SHA256.HashSizeInBytes)
            throw new ProtocolException($"A part from {label.From.Party} is not one of at most {MostParts:N0}, each with up to {BytesInPart:N0} bytes and a digest.");
    }

    /// <param name="label">The parcel of any one part.</param>
    /// <param name="whole">The bytes of all parts, in order.</param>
    /// <exception cref="ProtocolException">They do not make the parcel that the label promises.</exception>
    public static Parcel Join(Parcel label, byte[] whole)
    {
        ProtocolException Wrong(string fault) => new($"The parts of a parcel from {label.From.Party} {fault}.");
        if (DigestOf(whole) != PartIn(label)!.Digest)
            throw Wrong("do not match their digest");
        var parcel = JsonSerializer.Deserialize<Parcel>(whole, ParcelConverter.Options)!;
        if (parcel.Letters is [{ Message: Unreadable }])
            return label with { Letters = parcel.Letters };
        return parcel with { Letters = label.Letters, Log = label.Log } == label ? parcel : throw Wrong("name another job, party or number than the whole");
    }

    private static string DigestOf(byte[] whole) => Convert.ToHexStringLower(SHA256.HashData(whole));
}
