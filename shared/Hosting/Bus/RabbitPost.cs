using System.Diagnostics;
using System.Text.Json;
using RabbitMQ.Client;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Hosting.Deployment;

namespace SupplyChainAgents.Hosting.Bus;

/// <summary>Sends parcels through RabbitMQ, large ones in parts, and returns once the broker has confirmed them.</summary>
internal sealed class RabbitPost(Publisher publisher, Outages outages, ServiceSettings settings) : IPost
{
    /// <summary>An outside agent may know nothing of parts, so it gets whole what RabbitMQ 4 takes by default, unless this broker refuses that.</summary>
    private const int MostWholeToAgent = 16 << 20;

    // A confirmation that has not come by then is taken as lost. Sending twice does no harm.
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(30);

    /// <summary>Sequence numbers order the letters, so those travel side by side. Endings follow, because they erase the stored answer.</summary>
    public async Task Send(IEnumerable<Parcel> parcels, CancellationToken cancellation)
    {
        foreach (var wave in parcels.GroupBy(IsNotice).OrderBy(wave => wave.Key))
            await Task.WhenAll(wave.Select(parcel => Send(parcel, cancellation)));
    }

    /// <summary>Nobody waits for these, so they are dropped if their queue does not exist.</summary>
    private static bool IsNotice(Parcel parcel) => parcel.Letters is [{ Message: JobEnded or RunEnded or Heartbeat }];

    private static byte[] BodyOf(Parcel parcel) => JsonSerializer.SerializeToUtf8Bytes(parcel, Wire.Json);

    private async Task Send(Parcel parcel, CancellationToken cancellation)
    {
        var whole = BodyOf(parcel);
        var mostWhole = parcel.To == Address.Coordinator ? ParcelParts.SmallBytes : MostWholeToAgent;
        if (whole.Length <= mostWhole && await TryPublish(parcel, whole, cancellation))
            return;
        foreach (var part in ParcelParts.Cut(parcel, whole))
        {
            if (!await TryPublish(parcel, BodyOf(part), cancellation))
                throw new ProtocolException($"The broker refuses a parcel to {parcel.To.Party} of less than 1 MB. Set its max_message_size to at least 1048576.");
        }
    }

    /// <param name="body">Of the parcel, or of a part of it.</param>
    private Task<bool> TryPublish(Parcel parcel, byte[] body, CancellationToken cancellation)
    {
        var queue = Queues.For(parcel);
        var properties = new BasicProperties
        {
            ContentType = "application/json",
            Persistent = queue != Queues.Heartbeats,
            Priority = Queues.PriorityOf(parcel),
            UserId = settings.VouchedName,
            Headers = Activity.Current?.Id is { } trace ? new Dictionary<string, object?> { [Telemetry.Header] = trace } : null,
        };
        return outages.Retry(TryOnce, cancellation);

        async Task<bool> TryOnce()
        {
            using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            timeout.CancelAfter(TimeLimit);
            try
            {
                return await publisher.TryPublish(new(queue, properties, body, IsMandatory: !IsNotice(parcel)), timeout.Token).WaitAsync(timeout.Token);
            }
            catch (RabbitMQ.Client.Exceptions.PublishException error) when (error.IsReturn)
            {
                throw new ProtocolException($"{parcel.To.Party} cannot be reached, because the broker has no queue {queue}.");
            }
            catch (Exception error) when (!cancellation.IsCancellationRequested)
            {
                throw new OutageException("The broker", error);
            }
        }
    }
}
