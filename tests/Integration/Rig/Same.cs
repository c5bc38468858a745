using System.Collections.Concurrent;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Integration.Rig;

/// <summary>Scenarios for the tests, and the check that a deployed run equals an embedded one.</summary>
internal static class Same
{
    public static readonly string[] Files = ["summary.csv", "plan.csv", "messages.jsonl"];

    private static readonly ConcurrentDictionary<RunRequest, Task<Played>> Embedded = [];

    /// <summary>North and South sell to Mill for three periods.</summary>
    public static RunRequest Short { get; } = Starter("chip-supply", "periods=3", "policies=[paper-mill-led]");

    public static RunRequest Starter(string model, params string[] set) =>
        Chain.Request(ModelFormat.All.Single(format => format.Name == model).Starter, ["replications=1", .. set]);

    public static Task<Played> Expected(RunRequest request) => Embedded.GetOrAdd(request, Chain.Play);

    /// <summary>Every number, every planned quantity and every logged message, byte for byte.</summary>
    public static async Task AsEmbedded(RunRequest request, Played deployed)
    {
        var embedded = await Expected(request);
        Assert.Equal(embedded.Numbers, deployed.Numbers);
        Assert.All(Files, file => Assert.Equal(embedded.Files[file], deployed.Files[file]));
    }
}
