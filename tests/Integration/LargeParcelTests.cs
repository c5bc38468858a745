using SupplyChainAgents.Contracts;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Hosting.Bus;

namespace SupplyChainAgents.Integration;

public sealed class LargeParcelTests(Deployed deployed)
{
    [Fact]
    public async Task On_a_broker_with_a_limit_of_1_MB_long_logs_briefs_and_reports_travel_in_parts()
    {
        await deployed.Only();
        deployed.RequireOwnServers();
        var local = (LocalServers)deployed.Servers;
        var logsMuch = Lots("negotiated", buyers: 40, periods: 90, segments: 6);
        var products = string.Join(", ", Enumerable.Range(0, 2000).Select(number => $"{{name: P{number}}}"));
        var briefsAndReportsMuch = Chain.Request($$"""
            version: 1
            model: replenishment
            periods: 40
            policies: [independent]
            products: [{{products}}]
            vendor: {name: V}
            buyers: [{name: S, storage_cost: 1, shortage_cost: 9, rule: {up_to: 20}, demand: {mean: 10, cv: 0.3} }]
            """) with { Detail = 0 };
        await local.Script("limit", $"{1 << 20}");
        try
        {
            await deployed.Only(Services.Coordinator, Services.Vendor, Services.Buyer, Services.Buyer);
            await CountStoredParts(Services.Buyer);
            await CountStoredParts(Services.Coordinator);
            foreach (var request in (RunRequest[])[logsMuch, briefsAndReportsMuch])
            {
                var run = await deployed.Submit(request);
                await Same.AsEmbedded(request, await deployed.Results(run));
                await deployed.Forgotten(run.Run, Services.Coordinator, Services.Buyer);
            }
            Assert.InRange(await StoredParts(Services.Buyer), 2, 100);
            Assert.InRange(await StoredParts(Services.Coordinator), 2, 100);
        }
        finally
        {
            await local.Script("limit", $"{64 << 20}");
            await deployed.Only();
        }
    }

    [Fact]
    public async Task An_oversized_parcel_from_elsewhere_is_set_aside_and_the_next_run_works()
    {
        await deployed.Only();
        deployed.RequireOwnServers();
        var local = (LocalServers)deployed.Servers;
        await local.Script("limit", $"{90 << 20}");
        try
        {
            await deployed.Only(Services.Coordinator, Services.PaperMill);
            await using var sawmill = await deployed.LineOf(Services.Sawmill);
            await using var coordinator = await deployed.LineOf(Services.Coordinator);
            var run = await deployed.Submit(Same.Short);
            var letter = new Letter(0, 2, new StartPlay(new('x', 75 << 20)));

            await sawmill.Send(new(new(run.Run, 1, 0), new("North", Services.Sawmill), Address.Coordinator, 1, [letter]));

            Assert.Contains("from North: it has 75 MiB", (await deployed.Finish(run)).Error);
            await coordinator.Take(Queues.Poison(Services.Coordinator), run.Run);
            await deployed.Start(Services.Sawmill);
            await Same.AsEmbedded(Same.Short, await deployed.Run(Same.Short));
        }
        finally
        {
            await local.Script("limit", $"{64 << 20}");
        }
    }

    /// <summary>Parts are erased with their job, so a column that numbers them keeps the count.</summary>
    private Task<int> CountStoredParts(string service) => deployed.Query<int>(service, "ALTER TABLE parcel_parts ADD IF NOT EXISTS counted serial");

    private Task<long> StoredParts(string service) => deployed.Query<long>(service, "SELECT last_value FROM parcel_parts_counted_seq");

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
