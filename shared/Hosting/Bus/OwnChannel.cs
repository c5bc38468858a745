using System.Net.Security;
using RabbitMQ.Client;
using SupplyChainAgents.Hosting.Deployment;

namespace SupplyChainAgents.Hosting.Bus;

/// <summary>A confirmed channel on a connection of its own, for the rare sends that MassTransit cannot make.</summary>
internal static class OwnChannel
{
    public static async Task Use(ServiceSettings settings, Func<IChannel, Task> send, CancellationToken cancellation)
    {
        var factory = new ConnectionFactory { Uri = settings.Broker, AutomaticRecoveryEnabled = false };
        factory.Password = settings.BrokerPassword;
        factory.Ssl.AcceptablePolicyErrors = SslPolicyErrors.None;
        await using var connection = await factory.CreateConnectionAsync(cancellation);
        await using var channel = await connection.CreateChannelAsync(new(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true), cancellation);
        await send(channel);
        await connection.CloseAsync(cancellation);
    }
}
