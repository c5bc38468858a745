using System.Text.Json;
using RabbitMQ.Client;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Hosting.Deployment;

namespace SupplyChainAgents.Hosting.Bus;

internal sealed class LargeParcelException : Exception;

/// <summary>
/// Sends a parcel that the broker may refuse for its size. A refusal closes the channel, with every other parcel on it, and MassTransit
/// would then retry for ever. So each of these has a connection of its own.
/// </summary>
internal sealed class LargeParcels(ServiceSettings settings)
{
    public const int LeastBytes = 1_000_000;

    /// <summary>RabbitMQ.Client drops its connection at a larger message, and then meets the same message again.</summary>
    private const int MostThatIsRead = 64 << 20;

    /// <exception cref="ProtocolException">It is too large.</exception>
    public async Task Publish(Parcel parcel, string? trace, CancellationToken cancellation)
    {
        var body = JsonSerializer.SerializeToUtf8Bytes(parcel, Wire.Json);
        ProtocolException TooLarge(string limit) =>
            new($"A parcel to {parcel.To.Party} has {body.Length / 1e6:0.#} MB, which is more than {limit}. Make the scenario smaller, or run it embedded.");
        if (body.Length > MostThatIsRead)
            throw TooLarge("a service can read");

        var properties = new BasicProperties
        {
            ContentType = "application/json",
            Persistent = true,
            Priority = Queues.PriorityOf(parcel),
            UserId = settings.VouchedName,
            Headers = trace is null ? null : new Dictionary<string, object?> { [Telemetry.Header] = trace },
        };
        await OwnChannel.Use(settings, Send, cancellation);

        async Task Send(IChannel channel)
        {
            try
            {
                await channel.BasicPublishAsync("", Queues.For(parcel), mandatory: true, properties, body, cancellation);
            }
            catch (Exception) when (channel.CloseReason?.ReplyCode == Constants.PreconditionFailed)
            {
                throw TooLarge("the broker's max_message_size");
            }
        }
    }
}
