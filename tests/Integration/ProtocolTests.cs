using System.Text.Json;
using System.Text.Json.Nodes;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting;
using SupplyChainAgents.Hosting.Bus;

namespace SupplyChainAgents.Integration;

public sealed class ProtocolTests(Deployed deployed)
{
    [Fact]
    public async Task A_sawmill_written_on_the_broker_s_client_alone_completes_runs_in_place_of_ours()
    {
        await deployed.Only(Services.Coordinator, Services.PaperMill);
        await deployed.Start(Services.Sawmill, executable: Repository.Executable("examples/outside-agent", "outside-sawmill"));
        var request = Same.Starter("chip-supply", "periods=6", "replications=16", "policies=[sawmill-led, paper-mill-led, stability-contract, centralized]");

        var theirs = await deployed.Run(request);
        var ours = await Same.Expected(request);

        // Where the paper mill leads, its orders do not depend on how a sawmill plans, and the conversation is the same.
        Assert.Equal(ours.Plan("paper-mill-led", "North", "chips_shipped"), theirs.Plan("paper-mill-led", "North", "chips_shipped"));
        Assert.Equal(ours.Plan("stability-contract", "South", "chips_shipped"), theirs.Plan("stability-contract", "South", "chips_shipped"));
        Assert.Equal(new double[6], theirs.Plan("sawmill-led", "North", "lumber_stock"));
        Assert.Equal(ours.Messages.Select(message => message.GetProperty("kind").GetString()), theirs.Messages.Select(message => message.GetProperty("kind").GetString()));
        var refused = await deployed.Finish(await deployed.Submit(Same.Starter("chip-supply", "policies=[negotiated]")));
        Assert.Contains("failed (policy negotiated). The example sawmill has no answer", refused.Error);
        Assert.DoesNotContain("ProjectReference", Repository.Read("examples/outside-agent/OutsideSawmill.csproj"));
    }

    [Fact]
    public async Task A_poison_message_is_set_aside_and_fails_only_its_own_run()
    {
        await deployed.Only(Services.Coordinator, Services.PaperMill);
        await using var sawmill = await deployed.LineOf(Services.Sawmill);
        await using var paperMill = await deployed.LineOf(Services.PaperMill);
        var bystander = await deployed.Submit(Same.Short);
        (Action<JsonNode> Damage, string Cause)[] poisons =
        [
            (parcel => parcel["letters"]![0]!["message"]!["kind"] = "ChipSupply.Haggle", "North (ChipSupply.Haggle): this kind is not in the protocol"),
            (parcel => parcel["letters"]![0]!["message"]!["body"]!["capacity"] = "plenty", "North (ChipSupply.CapacityDeclared): The JSON value"),
            (parcel => parcel["protocol"] = 2, "it is in protocol 2, and this service speaks protocol 1"),
            (parcel => parcel["letters"] = null, "It could not read a message from North (parcel)"),
        ];
        foreach (var (damage, cause) in poisons)
        {
            var run = await deployed.Submit(Same.Short);
            var letter = new Letter(0, 2, new Contracts.ChipSupply.CapacityDeclared([90, 90, 90]));
            var parcel = JsonSerializer.SerializeToNode(new Parcel(new(run.Run, 1, 0), new("North", "sawmill"), new("Mill", "paper-mill"), 1, [letter]), Wire.Json)!;
            damage(parcel);
            await sawmill.Send(Services.PaperMill, parcel.ToJsonString());

            run = await deployed.Finish(run);
            Assert.StartsWith("Mill failed (policy paper-mill-led).", run.Error);
            Assert.Contains(cause, run.Error);
            Assert.Equal(parcel.ToJsonString(), await paperMill.Take(Queues.Poison(Services.PaperMill), run.Run));
        }
        foreach (var garbage in (string[])["not JSON at all", """{"no": "job"}""", "[1, 2]"])
        {
            await sawmill.Send(Services.PaperMill, garbage);
            await paperMill.Take(Queues.Poison(Services.PaperMill), garbage);
        }

        await deployed.Start(Services.Sawmill);
        await Same.AsEmbedded(Same.Short, await deployed.Results(bystander));
    }
}
