using System.IO.Compression;
using System.Security.Cryptography;

namespace SupplyChainAgents.Scenarios.Tables.Files;

/// <summary>The bytes of a table. A large text file is kept packed with gzip, because it is sent and stored with every run.</summary>
internal sealed class TableFile
{
    private const int LargestUnpacked = 32 << 20;

    private readonly string _name;
    private byte[]? _content;

    public TableFile(string name, byte[] bytes)
    {
        _name = name;
        if (bytes.Length > Limits.TableBytes)
            throw TooLarge();
        _content = IsPacked(bytes) ? null : bytes;
        Stored = _content?.Length > LargestUnpacked && !IsWorkbook(bytes) ? Packed(bytes) : bytes;
        Hash = Convert.ToHexString(SHA256.HashData(Stored));
    }

    public byte[] Stored { get; }

    public string Hash { get; }

    public static bool IsWorkbook(byte[] bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    public byte[] Content() => _content ??= IsPacked(Stored) ? Unpacked() : Stored;

    /// <summary>Frees the unpacked bytes until they are needed again.</summary>
    public void Release() => _content = null;

    private static bool IsPacked(byte[] bytes) => bytes is [0x1F, 0x8B, ..];

    private static byte[] Packed(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    // It is measured first, so that too much is refused before any of it is held.
    private byte[] Unpacked()
    {
        try
        {
            using var measured = new GZipStream(new MemoryStream(Stored), CompressionMode.Decompress);
            var buffer = new byte[1 << 16];
            var length = 0;
            for (int count; length <= Limits.TableBytes && (count = measured.Read(buffer)) > 0;)
                length += count;
            if (length > Limits.TableBytes)
                throw TooLarge();
            // GZipStream ends without an error where a file was cut short, but a whole one ends with its length.
            if (Stored.Length < 18 || BitConverter.ToInt32(Stored.AsSpan(^4)) != length)
                throw new InvalidDataException();
            using var gzip = new GZipStream(new MemoryStream(Stored), CompressionMode.Decompress);
            var content = GC.AllocateUninitializedArray<byte>(length);
            gzip.ReadExactly(content);
            return content;
        }
        catch (InvalidDataException)
        {
            throw new InputException(new(_name), "", "this gzip file is damaged, cut short or made of several; pack it again, or use it unpacked");
        }
    }

    private InputException TooLarge() => new(new(_name), "", $"the file is larger than the limit of {Limits.TableBytes >> 20} MB");
}
