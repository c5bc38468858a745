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
        rabbit.UseParcels();
        var setAside = new SetAside(settings);
        var sizeLimit = new SizeLimit(settings, setAside, provider.GetRequiredService<IPost>);
        void SetFaultsAside(IRabbitMqReceiveEndpointConfigurator queue)
        {
            queue.ConfigureReceive(pipe => pipe.UseFilter(sizeLimit));
            queue.ConfigureError(pipe => pipe.UseFilter(setAside));
            queue.ConfigureDeadLetter(pipe => pipe.UseFilter(setAside));
        }

        Listen(rabbit, settings.Queue, settings.Slots, context => provider.GetRequiredService<Inbox>().TakeWork(context), queue =>
        {
            queue.EnablePriority(1);
            SetFaultsAside(queue);
        });
        Listen(rabbit, Queues.Signals(settings.Queue), SignalsAtOnce, context => provider.GetRequiredService<Inbox>().TakeSignal(context), SetFaultsAside);
        if (settings.Queue != Services.Coordinator)
            return;
        Listen(rabbit, Queues.Heartbeats, 1, context => Hear(provider.GetRequiredService<IHeartbeatListener>(), context, settings), queue =>
        {
            queue.PrefetchCount = 64;
            queue.SingleActiveConsumer = true;
            queue.SetQueueArgument("x-message-ttl", 10_000);
            queue.ConfigureReceive(pipe => pipe.UseFilter(sizeLimit));
            queue.DiscardFaultedMessages();
            queue.DiscardSkippedMessages();
        });
    }));

    private static void Connect(IRabbitMqBusFactoryConfigurator rabbit, ServiceSettings settings)
    {
        var broker = settings.Broker;
        var secure = settings.Broker.Scheme == "amqps";
        var port = broker.Port > 0 ? broker.Port : secure ? 5671 : 5672;
        var virtualHost = broker.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(broker.AbsolutePath[1..]) : "/";
        rabbit.Host(broker.IdnHost, (ushort)port, virtualHost, settings.Queue, host =>
        {
            host.Username(settings.BrokerUser);
            host.Password(settings.BrokerPassword);
            host.MaxMessageSize(SizeLimit.MostReceived);
            // The broker takes back the parcels of a frozen or vanished replica once it has missed two of these.
            host.Heartbeat(OwnChannel.Heartbeat);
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

    private static Task Hear(IHeartbeatListener listener, ConsumeContext<Parcel> context, ServiceSettings settings) =>
        context.Message.Letters is [{ Message: Heartbeat heartbeat }]
        && SenderCheck.Complaint(context.Message, SenderCheck.UserOf(context), settings.RequiresVouchedSenders) is null
            ? listener.Hear(context.Message.From.Service, heartbeat, context.CancellationToken)
            : throw new Agents.ProtocolException($"A heartbeat in the name of {context.Message.From.Service} cannot be read, or is not its own.");
}
