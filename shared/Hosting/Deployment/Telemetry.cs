using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Exporter;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using SupplyChainAgents.Contracts;

namespace SupplyChainAgents.Hosting.Deployment;

/// <summary>Logs as JSON lines, and one trace for each run with a span for each parcel. Neither holds the body of a message.</summary>
internal static class Telemetry
{
    public const string Header = "traceparent";

    private static readonly ActivitySource Source = new("SupplyChainAgents");

    public static void AddTelemetry(this IServiceCollection services, ServiceSettings settings)
    {
        services.AddLogging(logs => logs
            .AddFilter("Microsoft", LogLevel.Warning)
            .AddFilter("Microsoft.Hosting.Lifetime", LogLevel.Information)
            // It would repeat, at every probe, what the service has logged once.
            .AddFilter("Microsoft.Extensions.Diagnostics.HealthChecks", LogLevel.None)
            .AddJsonConsole(json =>
            {
                json.UseUtcTimestamp = true;
                json.TimestampFormat = "yyyy-MM-dd'T'HH:mm:ss.fff'Z'";
            }));
        if (settings.Traces is not { } endpoint)
            return;
        services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService(settings.Queue))
            .WithTracing(traces => traces.AddSource(Source.Name).AddOtlpExporter(otlp =>
            {
                otlp.Endpoint = endpoint;
                otlp.Protocol = OtlpExportProtocol.HttpProtobuf;
                otlp.BatchExportProcessorOptions.ScheduledDelayMilliseconds = 1000;
            }));
    }

    /// <summary>The trace's id is the run's, so the trace holds together across restarts and agents that pass no header on.</summary>
    public static Activity? StartStep(Parcel parcel, string? header)
    {
        if (!Source.HasListeners())
            return null;
        var run = parcel.Job.Run;
        if (!ActivityContext.TryParse($"00-{run.PadLeft(32, '0')}-{run.PadLeft(16, '0')}-01", null, isRemote: true, out var parent))
            return null;
        if (ActivityContext.TryParse(header, null, isRemote: true, out var sender) && sender.TraceId == parent.TraceId)
            parent = sender;
        var kind = parcel.Letters.FirstOrDefault()?.Message.GetType().Name ?? "Log";
        return Source.StartActivity(kind, ActivityKind.Consumer, parent)?
            .SetTag("sca.run", run).SetTag("sca.batch", parcel.Job.Batch).SetTag("sca.from", parcel.From.Party).SetTag("sca.to", parcel.To.Party)
            .SetTag("sca.sequence", parcel.Sequence).SetTag("sca.letters", parcel.Letters.Length);
    }
}
