using SupplyChainAgents.Contracts;

namespace SupplyChainAgents.Integration;

public sealed class LargeParcelTests(Deployed deployed)
{
    [Fact]
    public async Task A_long_log_travels_in_parts_and_a_parcel_beyond_the_limit_fails_only_its_own_run()
    {
        await deployed.Only();
        foreach (var service in (string[])[Services.Coordinator, Services.Vendor, Services.Buyer])
            await deployed.Start(service, new() { ["SCA_LARGEST_PARCEL_MB"] = "1" });
        await deployed.AllReady();
        var logsMuch = Negotiation(buyers: 30, periods: 60, segments: 6);

        var played = await deployed.Run(logsMuch);
        var tooLarge = await deployed.Finish(await deployed.Submit(Negotiation(buyers: 1, periods: 1000, segments: 20)));
        var small = Negotiation(buyers: 2, periods: 4, segments: 1);

        Assert.True(played.Files["messages.jsonl"].Length > 2_000_000);
        await Same.AsEmbedded(logsMuch, played);
        Assert.Contains("the limit is 1 MB", tooLarge.Error);
        await Same.AsEmbedded(small, await deployed.Run(small));
        await deployed.Only();
    }

    private static Coordinator.Runs.RunRequest Negotiation(int buyers, int periods, int segments) => Chain.Request($$"""
        version: 1
        model: lot-sizing
        periods: {{periods}}
        max_rounds: 1
        policies: [negotiated]
        vendor:
          name: V
          setup_cost: 300
          holding_cost: 0.6
          freight: [{{string.Join(", ", Enumerable.Range(0, segments).Select(step => $"{{from: {100 * step}, fixed: 40, per_unit: {140 - 3 * step}e-2}}"))}}]
        buyers: [{{string.Join(", ", Enumerable.Range(0, buyers).Select(number => $"{{name: B{number}, demand: {{min: 20, max: 180}}, order_cost: 25, storage_cost: 0.7}}"))}}]
        """);
}
