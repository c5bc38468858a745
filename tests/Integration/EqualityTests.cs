using SupplyChainAgents.Contracts;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Integration;

public sealed class EqualityTests(Deployed deployed)
{
    public static TheoryData<string> Models => [.. ModelFormat.All.Select(format => format.Name)];

    [Theory]
    [MemberData(nameof(Models))]
    public async Task Every_policy_gives_the_embedded_results_and_leaves_no_working_state(string model)
    {
        var policies = ModelFormat.All.Single(format => format.Name == model).PolicyNames;
        var request = Same.Starter(model, $"policies=[{string.Join(", ", policies)}]");
        await deployed.Standard();

        var played = await deployed.Run(request);

        Assert.Equal(policies, played.Results.Points[0].Policies.Select(result => result.Policy));
        await Same.AsEmbedded(request, played);
        await deployed.Forgotten(played.Results.Run, Deployed.AllServices);
    }

    [Fact]
    public async Task Four_tiers_give_the_embedded_results_with_two_replicas_of_the_middle_ones()
    {
        var request = Chain.Request(Repository.Read("examples/beer-game.yaml"), "periods=12", "warm_up=2", "replications=2", "policies=[independent, vmi]");
        await deployed.Only(Services.Coordinator, Services.Vendor, Services.Buyer, Services.Buyer);

        var played = await deployed.Run(request);

        await Same.AsEmbedded(request, played);
        var routes = played.Messages.Select(message => (From: message.GetProperty("from").GetString(), To: message.GetProperty("to").GetString()))
            .Where(route => route.From != Address.Coordinator.Party && route.To != Address.Coordinator.Party).Distinct();
        Assert.Equal([1, 1, 2, 2], routes.CountBy(route => route.From).Select(sender => sender.Value).Order());
    }

    [Fact]
    public async Task A_small_run_overtakes_a_large_one_which_keeps_few_batches_in_flight_and_can_be_cancelled()
    {
        await deployed.Standard();
        var large = await deployed.Submit(Same.Starter("chip-supply", "replications=20000", "policies=[stability-contract]"));

        await Same.AsEmbedded(Same.Short, await deployed.Run(Same.Short));

        Assert.Equal(8, await deployed.Query<long>("coordinator", "SELECT count(*) FROM batches WHERE run = @Run AND NOT done", new { large.Run }));
        Assert.InRange((await deployed.Runs.Cancel(large.Run, default)).PlaysDone, 0, 1000);
        await deployed.Forgotten(large.Run, Deployed.AllServices);
    }

    [Fact]
    public async Task A_cancelled_run_resumes_to_the_same_numbers_and_can_be_deleted()
    {
        await deployed.Standard();
        var run = await deployed.Submit(CrashTests.Chips);
        await Shell.Until("a play is done", async () => (await deployed.Runs.Find(run.Run, default)).PlaysDone > 0);
        Assert.Equal("cancelled", (await deployed.Runs.Cancel(run.Run, default)).Status);

        await Same.AsEmbedded(CrashTests.Chips, await deployed.Results(await deployed.Runs.Resume(run.Run[..8], default)));

        await deployed.Runs.Delete(run.Run, default);
        Assert.DoesNotContain(await deployed.Runs.List(100, default), listed => listed.Run == run.Run);
        Assert.Equal(0, await deployed.Query<long>("coordinator", "SELECT count(*) FROM outcomes WHERE run = @Run", new { run.Run }));
    }
}
