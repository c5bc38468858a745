using System.Text.Json;
using MassTransit;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Deployment;

namespace SupplyChainAgents.Hosting.Bus;

/// <summary>Sets an oversized message aside before it is parsed, which would take many times its size in memory, and fails its run.</summary>
internal sealed class SizeLimit(ServiceSettings settings, SetAside setAside, Func<IPost> post) : IFilter<ReceiveContext>
{
    /// <summary>The most that any RabbitMQ passes on. A client that takes less drops its connection, and then meets the same message again.</summary>
    public const uint MostReceived = 512 << 20;

    private const int MostParsed = 64 << 20;

    public async Task Send(ReceiveContext context, IPipe<ReceiveContext> next)
    {
        if (context.Body.Length is not > MostParsed)
        {
            await next.Send(context);
            return;
        }
        var reason = $"it has {context.Body.Length >> 20} MiB, and a parcel of more than {MostParsed >> 20} must be sent in parts";
        var user = context.GetPayload<RabbitMqBasicConsumeContext>().Properties.UserId;
        if (LabelOf(context.Body.GetBytes(), reason) is { } label && SenderCheck.Complaint(label, user, settings.RequiresVouchedSenders) is null)
            await post().Send([BusSetup.Failure(label, 0, $"It could not read a message from {label.From.Party}: {reason}.")], context.CancellationToken);
        await setAside.Move(context, $"It is too large: {reason}.");
    }

    public void Probe(ProbeContext context) => context.CreateFilterScope("size-limit");

    private static Parcel? LabelOf(byte[] body, string reason)
    {
        var reader = new Utf8JsonReader(body);
        try
        {
            return ParcelConverter.Unread(ref reader, reason);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
