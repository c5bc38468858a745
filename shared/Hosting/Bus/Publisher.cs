using RabbitMQ.Client;
using SupplyChainAgents.Hosting.Deployment;

namespace SupplyChainAgents.Hosting.Bus;

/// <summary>A message for the default exchange, through which a sender needs no right on the receiver's queue.</summary>
/// <param name="IsMandatory">Whether it is an error if the queue does not exist.</param>
internal sealed record Publication(string Queue, BasicProperties Properties, byte[] Body, bool IsMandatory);

/// <summary>Publishes on one channel, which it opens again after a failure. The broker's refusal of one message does no harm to the others.</summary>
internal sealed class Publisher(ServiceSettings settings) : IAsyncDisposable
{
    private readonly SemaphoreSlim _opening = new(1);
    private OwnChannel? _shared;

    /// <summary>Completes when the broker has confirmed the message, or with false if it is too large for the broker.</summary>
    public async Task<bool> TryPublish(Publication message, CancellationToken cancellation)
    {
        if (message.Body.Length <= ParcelParts.SmallBytes && await TryOn(await Shared(cancellation), message, cancellation))
            return true;
        // A refusal closes the channel, with every message on it. So one that may be refused travels alone.
        await using var alone = await OwnChannel.Open(settings, cancellation);
        return await TryOn(alone, message, cancellation);
    }

    public async ValueTask DisposeAsync()
    {
        if (_shared is not null)
            await _shared.DisposeAsync();
        _opening.Dispose();
    }

    private static async Task<bool> TryOn(OwnChannel own, Publication message, CancellationToken cancellation)
    {
        try
        {
            await own.Channel.BasicPublishAsync("", message.Queue, message.IsMandatory, message.Properties, message.Body, cancellation);
            return true;
        }
        catch (Exception) when (own.MetRefusal)
        {
            return false;
        }
    }

    private async Task<OwnChannel> Shared(CancellationToken cancellation)
    {
        if (_shared is { Channel.IsOpen: true } open)
            return open;
        await _opening.WaitAsync(cancellation);
        try
        {
            if (_shared is { Channel.IsOpen: false } closed)
            {
                _shared = null;
                await closed.DisposeAsync();
            }
            return _shared ??= await OwnChannel.Open(settings, cancellation);
        }
        finally
        {
            _opening.Release();
        }
    }
}
