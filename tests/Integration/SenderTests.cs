using System.Text.Json;
using RabbitMQ.Client.Exceptions;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting;
using SupplyChainAgents.Hosting.Bus;

namespace SupplyChainAgents.Integration;

public sealed class SenderTests(Deployed deployed)
{
    private const string Stranger = "buyer.Spare";

    [Fact]
    public async Task Parcels_in_another_s_name_are_set_aside_and_the_honest_run_ends_with_its_own_numbers()
    {
        await deployed.Only();
        deployed.RequireOwnServers();
        Task<Replica> StartStrictly(string service) => deployed.Start(service, new() { ["SCA_STRICT_SENDERS"] = "true" });
        await StartStrictly(Services.Coordinator);
        await StartStrictly(Services.PaperMill);
        await deployed.AllReady();
        await using var stranger = await deployed.LineOf(Stranger);
        await using var mill = await deployed.LineOf(Services.PaperMill);
        await using var coordinator = await deployed.LineOf(Services.Coordinator);
        var run = await deployed.Submit(Same.Short);
        Parcel From(Address sender, Address receiver, int sequence, Message message) => new(new(run.Run, 1, 0), sender, receiver, sequence, [new(0, 2, message)]);
        var north = new Address("North", Services.Sawmill);
        var paperMill = new Address("Mill", Services.PaperMill);
        var noCapacity = new Contracts.ChipSupply.CapacityDeclared([0, 0, 0]);
        (Parcel Parcel, string? User)[] forgeries =
        [
            (From(north, paperMill, 1, noCapacity), Stranger),
            (From(north, paperMill, 1, noCapacity), null),
            (From(north with { Service = Stranger }, paperMill, 1, noCapacity), Stranger),
            (From(Address.Coordinator, paperMill, 0, new RunEnded()), Stranger),
            (From(new("Spare", Stranger), paperMill, 0, new RunEnded()), Stranger),
            (From(north, Address.Coordinator, 0, new PlayFailed("made up", Unsatisfiable: false)), Stranger),
        ];

        foreach (var (parcel, user) in forgeries)
        {
            var body = JsonSerializer.Serialize(parcel, Wire.Json);
            await stranger.Send(Queues.For(parcel), body, user);
            Assert.Equal(body, await (parcel.To == paperMill ? mill : coordinator).Take(Queues.Poison(parcel.To.Service), run.Run));
        }
        await PoseWithAnAccountOfItsOwn(run.Run, north, paperMill, coordinator);
        await using var bold = await deployed.LineOf(Stranger);
        await Assert.ThrowsAnyAsync<OperationInterruptedException>(() => bold.Send(Services.PaperMill, "{}", user: Services.Sawmill));
        await StartStrictly(Services.Sawmill);

        await Same.AsEmbedded(Same.Short, await deployed.Results(run));
    }

    /// <summary>The broker vouches for all of these, since the shared account of the buyers names itself as their service.</summary>
    private async Task PoseWithAnAccountOfItsOwn(string run, Address north, Address paperMill, Line coordinator)
    {
        await using var buyer = await deployed.LineOf(Services.Buyer);
        var posing = north with { Service = Services.Buyer };
        var job = new Job(run, 1, 0);
        var failure = new Parcel(job, posing, Address.Coordinator, 0, [new(0, 2, new PlayFailed("made up", Unsatisfiable: false))]);
        var offer = new Parcel(job, posing, paperMill, 1, [new(0, 2, new Contracts.ChipSupply.CapacityDeclared([0, 0, 0]))]);
        await buyer.Send(Services.PaperMill, JsonSerializer.Serialize(offer, Wire.Json), Services.Buyer);
        foreach (var parcel in (Parcel[])[failure, failure with { Job = job with { Attempt = 9 } }, offer with { Protocol = 2 }])
        {
            await buyer.Send(Queues.For(parcel), JsonSerializer.Serialize(parcel, Wire.Json), Services.Buyer);
            await coordinator.Take(Queues.Poison(Services.Coordinator), run);
        }
    }
}
