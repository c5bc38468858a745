using System.Text.Json.Nodes;
using SupplyChainAgents.Cli;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Coordinator;

public sealed class SealedPartyTests : IDisposable
{
    private static readonly string Scenario = Repository.Read("examples/sealed/scenario.yaml");
    private static readonly string Pinewood = Repository.Read("examples/sealed/pinewood.private.yaml");

    private readonly TempFolder _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public async Task Sealing_chip_parties_changes_no_gain_and_hides_their_profit(bool sawmill, bool mill)
    {
        var head = Pinewood[..Pinewood.IndexOf("sawmills:", StringComparison.Ordinal)];
        var millPart = Scenario[Scenario.IndexOf("paper_mill:", StringComparison.Ordinal)..];
        var open = Chain.Request($"{Pinewood}horizon: 6\n{millPart}", "policies=[negotiated]", "replications=2");
        List<string> set = [.. open.Scenario.Set];
        List<(string, string)> files = [];
        if (sawmill)
        {
            set.Add("sawmills.Pinewood={name: Pinewood, sealed: true, chip_quality: 0.9, chip_price: 56}");
            files.Add(("sawmill", Pinewood));
        }
        if (mill)
        {
            set.Add("paper_mill={name: Mill, sealed: true}");
            files.Add(("paper-mill", head + millPart));
        }

        await AssertSameGains(open, set, files);
    }

    [Fact]
    public async Task Sealing_a_vendor_and_a_buyer_changes_no_gain_and_hides_their_cost()
    {
        var open = LotInstances.LikeTheThesis(buyers: 2, seed: 5, periods: 6);
        string Without(Action<JsonObject> remove)
        {
            var file = JsonNode.Parse(open)!.AsObject();
            remove(file);
            return file.ToJsonString();
        }
        await AssertSameGains(
            Chain.Request(open, "policies=[negotiated]"),
            ["vendor={name: V, sealed: true}", "buyers.B1={name: B1, sealed: true, stop_cost: 25}"],
            [("vendor", Without(file => file.Remove("buyers"))), ("buyer", Without(file =>
            {
                file.Remove("vendor");
                file["buyers"]!.AsArray().RemoveAt(1);
            }))]);
    }

    [Theory]
    [InlineData("periods=11")]
    [InlineData("sawmills.Pinewood.chip_price=57")]
    public async Task A_private_file_that_does_not_fit_fails_the_run_as_wrong_input(string set)
    {
        await using var chain = WithPrivateFiles([("sawmill", Pinewood)]);
        var run = await chain.Finish(await chain.Runs.Submit(Chain.Request(Scenario, set), default));
        Assert.True(run.Unsatisfiable);
        Assert.Contains("Pinewood failed", run.Error);
        Assert.Contains("does not fit the scenario", run.Error);
    }

    [Theory]
    [InlineData("policies=[centralized]", "centralized needs data that Pinewood keeps sealed")]
    [InlineData("side_payments=proportional", "proportional needs data that Pinewood keeps sealed")]
    [InlineData("sawmills.Pinewood.capacity=90", "capacity")]
    [InlineData("sawmills.Pinewood.name=Pine wood", "part of its queue's name")]
    public void What_would_need_sealed_data_is_refused(string set, string says) =>
        Assert.Contains(says, Assert.Throws<InputException>(() => Study.Load(Chain.Request(Scenario, set).Scenario)).Message);

    [Fact]
    public async Task An_embedded_run_says_that_a_sealed_party_needs_a_deployment()
    {
        var printed = await Command.Run("run", Repository.PathOf("examples/sealed/scenario.yaml"), "--data", _files.Path);
        Assert.Equal(2, printed.Status);
        Assert.Contains("--server", printed.Error);
    }

    private async Task AssertSameGains(RunRequest open, List<string> sealingSet, List<(string Service, string Text)> files)
    {
        var expected = await Chain.Play(open);
        await using var chain = WithPrivateFiles(files);
        var played = await chain.Run(open with { Scenario = open.Scenario with { Set = sealingSet } });

        var negotiated = played["negotiated"];
        var hidden = Study.Load(open.Scenario with { Set = sealingSet }).Sealed;
        Assert.Equal(files.Count, hidden.Count);
        Assert.Equal((null, null, "efficient", expected["negotiated"].Gap), (negotiated.Total, negotiated.Efficiency, negotiated.Verdict, negotiated.Gap));
        foreach (var (party, gain) in expected["negotiated"].Gains!)
        {
            Assert.Equal(gain, negotiated.Gains![party], 2e-3);
            Assert.Equal(hidden.Contains(party), negotiated.Parties[party] is null);
            Assert.Equal(hidden.Contains(party), negotiated.Breakdown[party].Keys.SequenceEqual(["side_payment"]));
            Assert.Equal(hidden.Contains(party), played.Files["summary.csv"].Contains($"negotiated,{party},,"));
        }
        Assert.All(
            played.Messages.Where(message => hidden.Contains(message.GetProperty("from").GetString()) || hidden.Contains(message.GetProperty("to").GetString())),
            message => Assert.Equal(System.Text.Json.JsonValueKind.Null, message.GetProperty("body").ValueKind));
    }

    /// <summary>The sealed parties' services join the embedded bus, with desks that go through JSON as they do when deployed.</summary>
    private Chain WithPrivateFiles(List<(string Service, string Text)> files) => new(chaosSeed: 1, more:
    [
        .. files.Select(file =>
        {
            var data = ScenarioFile.LoadPrivate(_files.Write($"{file.Service}.yaml", file.Text), file.Service);
            return Backend.Agents.Single(agents => agents.Name == file.Service) with { Name = $"{file.Service}.{data.Party}", Seal = (data, "made-up") };
        }),
    ]);
}
