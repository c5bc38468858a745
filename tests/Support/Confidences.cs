using System.Collections.Concurrent;
using System.Text.Json;
using SupplyChainAgents.Hosting;

namespace SupplyChainAgents.Tests.Support;

/// <summary>Who gets to see a value of the scenario.</summary>
internal static class Confidences
{
    /// <param name="secrets">An override with a value that occurs nowhere else, and exactly the parties that must receive it.</param>
    public static async Task AssertKnownOnlyBy(string yaml, string[] set, params (string Override, string[] Parties)[] secrets)
    {
        var received = new ConcurrentBag<(string Party, string Json)>();
        await using var chain = new Chain();
        chain.Bus.Interceptor = (parcel, transmit) =>
        {
            received.Add((parcel.To.Party, JsonSerializer.Serialize(parcel, Wire.Json)));
            return transmit(parcel);
        };

        await chain.Run(Chain.Request(yaml, [.. set, .. secrets.Select(secret => secret.Override)]));

        foreach (var (change, parties) in secrets)
        {
            var knowers = received.Where(parcel => parcel.Json.Contains(change.Split('=')[1])).Select(parcel => parcel.Party);
            Assert.Equal($"{change}: {string.Join(", ", parties.Order())}", $"{change}: {string.Join(", ", knowers.Except(["coordinator"]).Order())}");
        }
    }
}
