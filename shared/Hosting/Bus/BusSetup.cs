using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Agents;

namespace SupplyChainAgents.Hosting.Bus;

/// <summary>The one place that configures a bus, whatever its transport.</summary>
internal static class BusSetup
{
    public static IServiceCollection AddBus(this IServiceCollection services, Action<IBusRegistrationConfigurator> useTransport) =>
        services.AddMassTransit(bus =>
        {
            bus.DisableUsageTelemetry();
            useTransport(bus);
        });

    /// <summary>Parcels travel as plain JSON, with no MassTransit envelope, so that an agent in any language can read them.</summary>
    public static void UseParcels(this IBusFactoryConfigurator bus)
    {
        bus.ConfigureJsonSerializerOptions(options =>
        {
            if (!options.Converters.OfType<ParcelConverter>().Any())
                options.Converters.Insert(0, new ParcelConverter());
            options.WriteIndented = false;
            return options;
        });
        bus.UseRawJsonSerializer(RawSerializerOptions.AnyMessageType, isDefault: true);
    }

    /// <summary>Answers a parcel. The transport acknowledges it only after this has returned, so only once the answers are sent.</summary>
    public static async Task Deliver(Parcel parcel, Service service, IPost post, CancellationToken shutdown)
    {
        if (Array.Find(parcel.Letters, letter => letter.Message is Unreadable) is { Message: Unreadable poison } letter)
        {
            var cause = $"It could not read a message from {parcel.From.Party} ({poison.Kind}): {poison.Reason}";
            await post.Send([Failure(parcel, letter.Play, cause)], shutdown);
            throw new ProtocolException(cause);
        }
        await post.Send(await service.Receive(parcel, shutdown), shutdown);
    }

    /// <summary>Tells the coordinator that the receiver of a parcel cannot go on.</summary>
    public static Parcel Failure(Parcel parcel, int play, string cause) =>
        new(parcel.Job, parcel.To, Address.Coordinator, 0, [new(play, 0, new PlayFailed(cause, Unsatisfiable: false) { CausedBy = parcel.From })]);
}
