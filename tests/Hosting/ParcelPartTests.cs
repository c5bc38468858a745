using System.Text.Json;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.ChipSupply;
using SupplyChainAgents.Hosting;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Hosting.Bus;

namespace SupplyChainAgents.Tests.Hosting;

public class ParcelPartTests
{
    private static readonly Parcel Large = new(
        new("run", 1, 0), new("S", "sawmill"), new("P", "paper-mill"), 4, [new(0, 1, new CapacityDeclared([.. Enumerable.Range(0, 150_000).Select(t => Math.Sqrt(t))]))]);

    private static readonly byte[] Whole = JsonSerializer.SerializeToUtf8Bytes(Large, Wire.Json);

    [Fact]
    public void Parts_are_small_and_join_to_the_same_parcel()
    {
        byte[][] sent = [.. ParcelParts.Cut(Large, Whole).Select(part => JsonSerializer.SerializeToUtf8Bytes(part, Wire.Json))];
        var received = Array.ConvertAll(sent, body => JsonSerializer.Deserialize<Parcel>(body, Wire.Json)!);

        var joined = ParcelParts.Join(received[^1], [.. received.SelectMany(part => ParcelParts.PartIn(part)!.Bytes)]);

        Assert.All(sent, body => Assert.InRange(body.Length, 1, ParcelParts.SmallBytes));
        Assert.Equal(Whole, JsonSerializer.SerializeToUtf8Bytes(joined, Wire.Json));
    }

    [Fact]
    public void Parts_cannot_smuggle_in_another_sender_or_other_bytes()
    {
        var label = ParcelParts.Cut(Large, Whole).First();
        Assert.Contains("another job, party", Assert.Throws<ProtocolException>(() => ParcelParts.Join(label with { From = new("B", "buyer") }, Whole)).Message);
        Assert.Contains("digest", Assert.Throws<ProtocolException>(() => ParcelParts.Join(label, Whole[1..])).Message);
    }
}
