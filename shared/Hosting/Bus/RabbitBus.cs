using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Deployment;

namespace SupplyChainAgents.Hosting.Bus;

/// <summary>Takes the heartbeats of all services. The broker gives them to one replica of the coordinator at a time.</summary>
public interface IHeartbeatListener
{
    Task Hear(string service, Heartbeat heartbeat, CancellationToken cancellation);
}

/// <summary>Connects a deployed service to its queues on RabbitMQ.</summary>
internal static class RabbitBus
{
    private const int SignalsAtOnce = 4;

    public static void AddRabbitBus(this IServiceCollection services, ServiceSettings settings) => services.AddBus(bus => bus.UsingRabbitMq((provider, rabbit) =>
    {
        Connect(rabbit, settings);
        rabbit.UseParcels(settings.LargestParcelMegabytes);
        var poison = new PoisonQueue(Queues.Poison(settings.Queue));
        rabbit.SendTopology.ErrorQueueNameFormatter = poison;
        rabbit.SendTopology.DeadLetterQueueNameFormatter = poison;
        rabbit.SendTopology.ConfigureErrorSettings = queue => queue.SetQueueArgument("x-max-priority", null);
        rabbit.SendTopology.ConfigureDeadLetterSettings = queue => queue.SetQueueArgument("x-max-priority", null);

        Listen(rabbit, settings.Queue, settings.Slots, context => provider.GetRequiredService<Inbox>().TakeWork(context), queue => queue.EnablePriority(1));
        Listen(rabbit, Queues.Signals(settings.Queue), SignalsAtOnce, context => provider.GetRequiredService<Inbox>().TakeSignal(context));
        if (settings.Queue != Services.Coordinator)
            return;
        Listen(rabbit, Queues.Heartbeats, 1, context => Hear(provider.GetRequiredService<IHeartbeatListener>(), context), queue =>
        {
            queue.PrefetchCount = 64;
            queue.SingleActiveConsumer = true;
            queue.SetQueueArgument("x-message-ttl", 10_000);
            queue.DiscardFaultedMessages();
            queue.DiscardSkippedMessages();
        });
    }));

    private static void Connect(IRabbitMqBusFactoryConfigurator rabbit, ServiceSettings settings)
    {
        var broker = settings.Broker;
        var secure = settings.Broker.Scheme == "amqps";
        var login = Array.ConvertAll(broker.UserInfo.Split(':', 2), Uri.UnescapeDataString);
        var port = broker.Port > 0 ? broker.Port : secure ? 5671 : 5672;
        var virtualHost = broker.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(broker.AbsolutePath[1..]) : "/";
        rabbit.Host(broker.IdnHost, (ushort)port, virtualHost, settings.Queue, host =>
        {
            host.Username(login[0]);
            host.Password(login.ElementAtOrDefault(1) ?? "");
            host.PublisherConfirmation = true;
            // The broker takes back the parcels of a frozen or vanished replica once it has missed two of these.
            host.Heartbeat(TimeSpan.FromSeconds(15));
            if (secure)
            {
                host.UseSsl(tls =>
                {
                    tls.ServerName = broker.IdnHost;
                    tls.EnforcePolicyErrors(System.Net.Security.SslPolicyErrors.RemoteCertificateChainErrors);
                });
            }
        });
    }

    private static void Listen(
        IRabbitMqBusFactoryConfigurator rabbit, string name, int atOnce, MessageHandler<Parcel> take, Action<IRabbitMqReceiveEndpointConfigurator>? adjust = null) =>
        rabbit.ReceiveEndpoint(name, queue =>
        {
            queue.ConfigureConsumeTopology = false;
            queue.PublishFaults = false;
            queue.PrefetchCount = atOnce;
            queue.ConcurrentMessageLimit = atOnce;
            adjust?.Invoke(queue);
            queue.Handler(take);
        });

    private static Task Hear(IHeartbeatListener listener, ConsumeContext<Parcel> context) => context.Message.Letters is [{ Message: Heartbeat heartbeat }]
        ? listener.Hear(context.Message.From.Service, heartbeat, context.CancellationToken)
        : throw new Agents.ProtocolException($"{context.Message.From.Service} sent a heartbeat that cannot be read.");

    private sealed class PoisonQueue(string name) : IErrorQueueNameFormatter, IDeadLetterQueueNameFormatter
    {
        public string FormatErrorQueueName(string queueName) => name;

        public string FormatDeadLetterQueueName(string queueName) => name;
    }
}
