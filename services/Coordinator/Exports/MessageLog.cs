using System.Buffers;
using System.Text.Json;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Coordinator.Storage;

namespace SupplyChainAgents.Coordinator.Exports;

/// <summary>Writes <c>messages.jsonl</c>: one message a line, each after those that led to it.</summary>
internal static class MessageLog
{
    /// <param name="party">If given, only what it sent or received.</param>
    public static async Task Write(LoadedRun run, OutcomeStore store, Stream output, CancellationToken cancellation, string? party = null)
    {
        var buffer = new ArrayBufferWriter<byte>();
        foreach (var instance in run.DetailedInstances)
        {
            foreach (var policy in run.Study.Policies)
            {
                foreach (var message in store.Messages(run.Row.Id, instance, policy))
                {
                    if (party is null || message.Sender == party || message.Receiver == party)
                        WriteLine(buffer, message, run.Study.Replications);
                }
                await output.WriteAsync(buffer.WrittenMemory, cancellation);
                buffer.ResetWrittenCount();
            }
        }
    }

    public static void WriteLine(IBufferWriter<byte> buffer, MessageRow message, int replications)
    {
        using (var json = new Utf8JsonWriter(buffer, new() { Encoder = RunResults.Json.Encoder }))
        {
            json.WriteStartObject();
            json.WriteNumber("point", message.Instance / replications + 1);
            json.WriteNumber("replication", message.Instance % replications + 1);
            json.WriteString("policy", message.Policy);
            json.WriteNumber("clock", message.Clock);
            json.WritePropertyName("period");
            json.WriteRawValue(message.Period is { } period ? $"{period}" : "null");
            json.WriteString("from", message.Sender);
            json.WriteString("to", message.Receiver);
            json.WriteString("kind", message.Kind);
            json.WritePropertyName("body");
            json.WriteRawValue(message.Body ?? "null");
            json.WriteEndObject();
        }
        buffer.Write("\n"u8);
    }
}
