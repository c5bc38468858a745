using System.Net.Security;
using RabbitMQ.Client;
using SupplyChainAgents.Hosting.Deployment;

namespace SupplyChainAgents.Hosting.Bus;

/// <summary>
/// A confirmed channel on a connection of its own. MassTransit receives, but cannot send for us: it declares whatever it sends to,
/// which needs rights on the receiver's queue, and it retries a message that the broker refuses for ever.
/// </summary>
internal sealed class OwnChannel(IConnection connection, IChannel channel) : IAsyncDisposable
{
    /// <summary>Of every connection to the broker.</summary>
    public static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(15);

    private static readonly TimeSpan TimeToClose = TimeSpan.FromSeconds(1);

    public IChannel Channel => channel;

    /// <summary>Whether the broker closed it because of a message that it would not take.</summary>
    public bool MetRefusal => channel.CloseReason?.ReplyCode == Constants.PreconditionFailed;

    public static async Task<OwnChannel> Open(ServiceSettings settings, CancellationToken cancellation)
    {
        var factory = new ConnectionFactory { Uri = settings.Broker, AutomaticRecoveryEnabled = false, RequestedHeartbeat = Heartbeat };
        factory.Password = settings.BrokerPassword;
        factory.Ssl.AcceptablePolicyErrors = SslPolicyErrors.None;
        var connection = await factory.CreateConnectionAsync($"{settings.Queue} sending", cancellation);
        try
        {
            return new(connection, await connection.CreateChannelAsync(new(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true), cancellation));
        }
        catch
        {
            await connection.AbortAsync(TimeToClose);
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await connection.AbortAsync(TimeToClose);
        await connection.DisposeAsync();
    }
}
