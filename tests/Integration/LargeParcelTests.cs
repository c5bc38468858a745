using SupplyChainAgents.Contracts;
using SupplyChainAgents.Coordinator.Runs;

namespace SupplyChainAgents.Integration;

public sealed class LargeParcelTests(Deployed deployed)
{
    [Fact]
    public async Task On_a_broker_with_a_limit_of_1_MB_a_long_log_travels_in_parts_and_a_larger_parcel_fails_only_its_own_run()
    {
        await deployed.Only();
        deployed.RequireOwnServers();
        var local = (LocalServers)deployed.Servers;
        var logsMuch = Lots("negotiated", buyers: 40, periods: 90, segments: 6);
        var reportsMuch = Lots("independent", buyers: 90, periods: 1000, segments: 1) with { Detail = 0 };
        await local.Script("limit", $"{1 << 20}");
        try
        {
            await deployed.Only(Services.Coordinator, Services.Vendor, Services.Buyer);
            Assert.Contains("more than the broker's max_message_size", (await deployed.Finish(await deployed.Submit(reportsMuch))).Error);
            var played = await deployed.Run(logsMuch);
            Assert.True(played.Files["messages.jsonl"].Length > 2_000_000);
            await Same.AsEmbedded(logsMuch, played);
        }
        finally
        {
            await local.Script("limit", $"{64 << 20}");
        }

        Assert.Equal(RunStatus.Done, (await deployed.Finish(await deployed.Submit(reportsMuch))).Status);
        await deployed.Only();
    }

    private static RunRequest Lots(string policy, int buyers, int periods, int segments) => Chain.Request($$"""
        version: 1
        model: lot-sizing
        periods: {{periods}}
        max_rounds: 1
        policies: [{{policy}}]
        vendor:
          name: V
          setup_cost: 300
          holding_cost: 0.6
          freight: [{{string.Join(", ", Enumerable.Range(0, segments).Select(step => $"{{from: {100 * step}, fixed: 40, per_unit: {140 - 3 * step}e-2}}"))}}]
        buyers: [{{string.Join(", ", Enumerable.Range(0, buyers).Select(number => $"{{name: B{number}, demand: {{min: 20, max: 180}}, order_cost: 25, storage_cost: 0.7}}"))}}]
        """);
}
