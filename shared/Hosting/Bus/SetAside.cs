using MassTransit;
using RabbitMQ.Client;
using SupplyChainAgents.Hosting.Deployment;

namespace SupplyChainAgents.Hosting.Bus;

/// <summary>
/// Moves a message to the service's poison queue. MassTransit's own move keeps the sender's <c>user_id</c>, which the broker refuses from
/// anyone else, and the message would then come back for ever.
/// </summary>
internal sealed class SetAside(ServiceSettings settings) : IFilter<ReceiveContext>, IFilter<ExceptionReceiveContext>
{
    private const int LongestCause = 1000;

    public async Task Send(ReceiveContext context, IPipe<ReceiveContext> next)
    {
        await Move(context, "It is no parcel.");
        await next.Send(context);
    }

    public async Task Send(ExceptionReceiveContext context, IPipe<ExceptionReceiveContext> next)
    {
        await Move(context, context.Exception.Message);
        await next.Send(context);
    }

    /// <summary>Of a large message only the beginning is kept, so that any broker takes it and any client can read the queue.</summary>
    public async Task Move(ReceiveContext context, string cause)
    {
        var queue = Queues.Poison(settings.Queue);
        var received = context.GetPayload<RabbitMqBasicConsumeContext>().Properties;
        var properties = new BasicProperties
        {
            ContentType = received.ContentType,
            Persistent = true,
            Headers = new Dictionary<string, object?> { ["sender"] = received.UserId ?? "", ["cause"] = cause[..Math.Min(cause.Length, LongestCause)] },
        };
        var body = context.Body.GetBytes();
        var kept = body.AsMemory(0, Math.Min(body.Length, ParcelParts.SmallBytes));
        await using var own = await OwnChannel.Open(settings, context.CancellationToken);
        await own.Channel.QueueDeclareAsync(queue, durable: true, exclusive: false, autoDelete: false, cancellationToken: context.CancellationToken);
        await own.Channel.BasicPublishAsync("", queue, mandatory: true, properties, kept, context.CancellationToken);
    }

    public void Probe(ProbeContext context) => context.CreateFilterScope("set-aside");
}
