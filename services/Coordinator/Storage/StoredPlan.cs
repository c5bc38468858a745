using System.IO.Compression;
using System.Text.Json;
using SupplyChainAgents.Hosting;
using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Coordinator.Storage;

/// <summary>A plan as the store's text: JSON, and for a large one that JSON packed with gzip, in base 64.</summary>
internal static class StoredPlan
{
    private const int MostPlainValues = 500_000;

    public static string Write(PlanLine[] plan)
    {
        if (plan.Sum(line => (long)line.Values.Length) <= MostPlainValues)
            return JsonSerializer.Serialize(plan, Wire.Json);
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
            JsonSerializer.Serialize(packer, plan, Wire.Json);
        return Convert.ToBase64String(packed.GetBuffer().AsSpan(0, (int)packed.Length));
    }

    public static PlanLine[] Read(string text)
    {
        if (text.StartsWith('['))
            return JsonSerializer.Deserialize<PlanLine[]>(text, Wire.Json)!;
        using var unpacker = new GZipStream(new MemoryStream(Convert.FromBase64String(text)), CompressionMode.Decompress);
        return JsonSerializer.Deserialize<PlanLine[]>(unpacker, Wire.Json)!;
    }
}
