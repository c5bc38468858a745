using System.Text;
using System.Text.Json;
using RabbitMQ.Client;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting;
using SupplyChainAgents.Hosting.Bus;

namespace SupplyChainAgents.Integration.Rig;

/// <summary>A plain connection to the broker, through which a test plays a party.</summary>
internal sealed class Line(IConnection connection, IChannel channel) : IAsyncDisposable
{
    public IChannel Channel => channel;

    public static async Task<Line> Open(string broker)
    {
        var connection = await new ConnectionFactory { Uri = new(broker), AutomaticRecoveryEnabled = false }.CreateConnectionAsync();
        return new(connection, await connection.CreateChannelAsync(new(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true)));
    }

    public Task Send(Parcel parcel) => Send(Queues.For(parcel), JsonSerializer.Serialize(parcel, Wire.Json));

    public async Task Send(string queue, string body, string? user = null) =>
        await channel.BasicPublishAsync("", queue, mandatory: true, new BasicProperties { ContentType = "application/json", UserId = user }, Encoding.UTF8.GetBytes(body));

    /// <summary>Waits for the next message of a queue that holds this text, and throws away those before it.</summary>
    public async Task<string> Take(string queue, string holding)
    {
        var body = "";
        await Shell.Until($"{queue} has a message with {holding}", async () =>
        {
            while (await channel.BasicGetAsync(queue, autoAck: true) is { } message)
            {
                if ((body = Encoding.UTF8.GetString(message.Body.Span)).Contains(holding))
                    return true;
            }
            return false;
        });
        return body;
    }

    public async ValueTask DisposeAsync()
    {
        await connection.CloseAsync();
        await connection.DisposeAsync();
    }
}
