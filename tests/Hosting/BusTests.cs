using System.Text.Json;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.ChipSupply;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Hosting;
using SupplyChainAgents.Hosting.Bus;
using SupplyChainAgents.Hosting.Desks;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Hosting;

public class BusTests
{
    private static readonly RunRequest Short = Chain.Request(Repository.CoteNord, "periods=4", "policies=[paper-mill-led]");

    [Fact]
    public async Task Usage_telemetry_is_off()
    {
        await using var chain = new Chain();
        await chain.Bus.Start();
        Assert.False(chain.Bus.Provider!.GetRequiredService<IOptions<UsageTelemetryOptions>>().Value.Enabled);
    }

    [Fact]
    public async Task A_failed_solve_names_the_party_the_period_and_the_likely_cause()
    {
        var run = await Tampered<PlaceOrders>("S2", orders => orders.Period == 3 ? orders with { Quantities = [1e4, 0] } : orders);
        Assert.Equal(RunStatus.Failed, run.Status);
        Assert.Contains("S2's plan in period 3 has no feasible solution. Likely cause: more chips were ordered than its capacity allows", run.Error);
    }

    [Fact]
    public async Task A_short_delivery_fails_the_run()
    {
        var run = await Tampered<ChipsDelivered>("P", delivery => delivery with { Quantity = delivery.Quantity + 1 });
        Assert.Contains("S1 delivered", run.Error);
    }

    [Fact]
    public async Task A_report_that_does_not_balance_fails_the_run_and_names_the_replication()
    {
        var request = Short with { Scenario = Short.Scenario with { Set = [.. Short.Scenario.Set, "replications=2"] } };
        var run = await Tampered<SawmillReport>("coordinator", report => report with { LumberStock = [.. report.LumberStock.Select(stock => stock + 1)] }, request);
        Assert.Matches(@"replication \d.*The books do not balance: S1 in period 1 breaks the rule that lumber is sold or stored", run.Error);
    }

    [Fact]
    public async Task A_party_s_name_at_another_service_is_not_that_party_before_the_brief_or_after_it()
    {
        var honest = await Chain.Play(Repository.CoteNord, "periods=4", "policies=[paper-mill-led]", "replications=1");
        await using var chain = new Chain();
        chain.Bus.Interceptor = async (parcel, transmit) =>
        {
            if (parcel.To.Party == "P" && parcel.Sequence > 0)
            {
                await transmit(parcel with { From = new("S1", Services.Buyer), Letters = [new(0, 1, new CapacityDeclared([0, 0, 0, 0]))] });
                await Task.Delay(20);
            }
            await transmit(parcel);
        };
        var played = await chain.Run(Short with { Scenario = Short.Scenario with { Set = [.. Short.Scenario.Set, "replications=1"] } });
        Assert.Equal(honest["paper-mill-led"].Total, played["paper-mill-led"].Total);
    }

    [Fact]
    public async Task No_desk_outlives_its_run()
    {
        await using var chain = new Chain();
        await chain.Run(Short);
        var desks = (MemoryDeskStore)chain.Bus.Desks;
        for (var waits = 0; desks.OpenJobs > 0 && waits < 1000; waits++)
            await Task.Delay(10);
        Assert.Equal(0, desks.OpenJobs);
    }

    [Fact]
    public void An_embedded_receiver_gets_equal_messages_that_share_no_array_with_the_sender()
    {
        var report = new PaperMillReport([1], [2], [3], [new([4], [5], [6], [7])]) { Negotiation = new(1, 2, 0.5, 0, [8], ["S1"], 0) };
        var masked = new SealedReport(9, new() { ["P"] = [10] }) { Terms = new() { ["rounds"] = 11 } };
        var sent = new Parcel(new("run", 1, 0), Address.Coordinator, Address.Coordinator, 1, [new(0, 1, report), new(1, 1, masked)]);
        var asSent = JsonSerializer.Serialize(sent, Wire.Json);

        var received = MessageCopy.Of(sent);
        foreach (var array in (double[][])[report.PaperMade, report.Chips[0].Stock, report.Negotiation.Convergence, masked.Traded["P"]])
            array[0] = -1;
        report.Negotiation.Declined[0] = "S2";
        masked.Terms.Clear();

        Assert.Equal(asSent, JsonSerializer.Serialize(received, Wire.Json));
    }

    private static async Task<RunInfo> Tampered<T>(string receiver, Func<T, T> change, RunRequest? request = null)
        where T : Message
    {
        await using var chain = new Chain();
        chain.Bus.Interceptor = (parcel, transmit) => transmit(parcel.To.Party != receiver ? parcel : parcel with
        {
            Letters = [.. parcel.Letters.Select(letter => letter.Message is T message ? letter with { Message = change(message) } : letter)],
        });
        return await chain.Finish(await chain.Runs.Submit(request ?? Short, default));
    }
}
