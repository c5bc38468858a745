using MassTransit;
using RabbitMQ.Client;
using SupplyChainAgents.Hosting.Deployment;

namespace SupplyChainAgents.Hosting.Bus;

/// <summary>
/// Moves a message to the service's poison queue. MassTransit's own move keeps the sender's <c>user_id</c>, which the broker refuses from
/// anyone else, and the message would then come back for ever.
/// </summary>
internal sealed class SetAside<TContext>(ServiceSettings settings) : IFilter<TContext>
    where TContext : class, ReceiveContext
{
    private const int LongestCause = 1000;

    public async Task Send(TContext context, IPipe<TContext> next)
    {
        var queue = Queues.Poison(settings.Queue);
        var received = context.GetPayload<RabbitMqBasicConsumeContext>().Properties;
        var cause = (context as ExceptionReceiveContext)?.Exception.Message ?? "It is no parcel.";
        var properties = new BasicProperties
        {
            ContentType = received.ContentType,
            Persistent = true,
            Headers = new Dictionary<string, object?> { ["sender"] = received.UserId ?? "", ["cause"] = cause[..Math.Min(cause.Length, LongestCause)] },
        };
        await OwnChannel.Use(settings, Publish, context.CancellationToken);
        await next.Send(context);

        async Task Publish(IChannel channel)
        {
            await channel.QueueDeclareAsync(queue, durable: true, exclusive: false, autoDelete: false, cancellationToken: context.CancellationToken);
            await channel.BasicPublishAsync("", queue, mandatory: true, properties, context.Body.GetBytes(), context.CancellationToken);
        }
    }

    public void Probe(ProbeContext context) => context.CreateFilterScope("set-aside");
}
