using System.Diagnostics;
using MassTransit;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Hosting.Deployment;
using Amqp = RabbitMQ.Client;

namespace SupplyChainAgents.Hosting.Bus;

/// <summary>Sends parcels through RabbitMQ, and returns once the broker has confirmed them.</summary>
internal sealed class RabbitPost(IBus bus, Outages outages, LargeParcels large, ServiceSettings settings) : IPost
{
    // MassTransit sends to this address through the default exchange and declares nothing, so a sender needs no right on the receiver's queue.
    private static readonly Uri DefaultExchange = new("exchange:amq.rabbitmq.reply-to");

    // A confirmation that has not come by then is taken as lost. Sending twice does no harm.
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(30);

    /// <summary>Sequence numbers order the letters, so those travel side by side. Endings follow, because they erase the stored answer.</summary>
    public async Task Send(IEnumerable<Parcel> parcels, CancellationToken cancellation)
    {
        foreach (var wave in parcels.GroupBy(IsNotice).OrderBy(wave => wave.Key))
            await Task.WhenAll(wave.Select(parcel => outages.Retry(() => Publish(parcel, cancellation), cancellation)));
    }

    /// <summary>Nobody waits for these, so they are dropped if their queue does not exist.</summary>
    private static bool IsNotice(Parcel parcel) => parcel.Letters is [{ Message: JobEnded or RunEnded or Heartbeat }];

    private static IEnumerable<Exception> Causes(Exception error) => error.InnerException is { } inner ? [error, .. Causes(inner)] : [error];

    private async Task Publish(Parcel parcel, CancellationToken cancellation)
    {
        var queue = Queues.For(parcel);
        var trace = Activity.Current?.Id;
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(TimeLimit);
        try
        {
            await SendByItsSize();
        }
        catch (Exception error) when (Causes(error).Any(cause => cause is MessageReturnedException or Amqp.Exceptions.PublishException { IsReturn: true }))
        {
            throw new ProtocolException($"{parcel.To.Party} cannot be reached, because the broker has no queue {queue}.");
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested && !Causes(error).Any(IsFaultOfParcel))
        {
            throw new OutageException("The broker", error);
        }

        async Task SendByItsSize()
        {
            try
            {
                var endpoint = await bus.GetSendEndpoint(DefaultExchange);
                await endpoint.Send(parcel, Label, timeout.Token).WaitAsync(timeout.Token);
            }
            catch (Exception error) when (Causes(error).Any(cause => cause is LargeParcelException))
            {
                await large.Publish(parcel, trace, timeout.Token);
            }
        }

        void Label(SendContext<Parcel> context)
        {
            var rabbit = context.GetPayload<RabbitMqSendContext>();
            rabbit.RoutingKey = queue;
            rabbit.Mandatory = !IsNotice(parcel);
            rabbit.Durable = queue != Queues.Heartbeats;
            rabbit.BasicProperties.Priority = Queues.PriorityOf(parcel);
            rabbit.BasicProperties.UserId = settings.VouchedName;
            if (trace is not null)
                context.Headers.Set(Telemetry.Header, trace);
        }
    }

    /// <summary>It cannot be written, or is larger than the broker allows.</summary>
    private static bool IsFaultOfParcel(Exception error) =>
        error is ProtocolException or System.Runtime.Serialization.SerializationException
            or Amqp.Exceptions.OperationInterruptedException { ShutdownReason.ReplyCode: Amqp.Constants.PreconditionFailed };
}
