using System.Collections.Concurrent;
using System.Net;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using SupplyChainAgents.Contracts;

namespace SupplyChainAgents.Integration;

public sealed class TelemetryTests(Deployed deployed)
{
    [Fact]
    public async Task One_trace_follows_a_run_through_its_services_and_logs_are_JSON()
    {
        var exports = new ConcurrentQueue<byte[]>();
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        await using var collector = builder.Build();
        collector.Run(async context =>
        {
            using var body = new MemoryStream();
            await context.Request.Body.CopyToAsync(body);
            exports.Enqueue(body.ToArray());
        });
        await collector.StartAsync();
        await deployed.Only();
        string[] services = [Services.Coordinator, Services.Sawmill, Services.PaperMill];
        foreach (var service in services)
            await deployed.Start(service, new() { ["SCA_OTLP_ENDPOINT"] = $"{collector.Urls.Single()}/v1/traces" });
        await deployed.AllReady();

        var run = (await deployed.Run(Same.Short)).Results.Run;

        // In protocol buffers, field 1 of a span is its trace, 2 its own id, 4 its parent's id and 5 its name.
        var trace = Encoding.Latin1.GetString(Convert.FromHexString(run.PadLeft(32, '0')));
        List<(string Id, string Parent)> Spans(string name) =>
        [
            .. exports.Select(Encoding.Latin1.GetString).SelectMany(export => export.Split("\x0A\x10" + trace).Skip(1))
                .Where(span => span.Contains(name)).Select(span => (span.Substring(2, 8), span.Substring(span.IndexOf("\x22\x08", 10, StringComparison.Ordinal) + 2, 8))),
        ];
        await Shell.Until("every service has exported", () => Spans("SawmillReport").Count == 2 && Spans("PlaceOrders").Count == 6 && Spans("ChipsDelivered").Count == 6);
        Assert.Equal(Spans("PlaceOrders").Select(span => span.Id).Order(), Spans("ChipsDelivered").Select(span => span.Parent).Order());
        var lines = services.SelectMany(service => deployed.Replicas(service)[0].Log).ToList();
        Assert.All(lines, line => Assert.True(JsonElement.Parse(line).TryGetProperty("LogLevel", out _)));
        Assert.Contains(lines, line => line.Contains($"\"Run\":\"{run}\""));
    }
}
