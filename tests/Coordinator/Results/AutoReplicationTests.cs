using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Coordinator.Results;

public class AutoReplicationTests
{
    // With a capital cost of 2, consignment clearly costs the chain more. With 0.5 the two are about equal.
    private const string Lots = """
        version: 1
        model: lot-sizing
        periods: 4
        policies: [independent, consignment]
        replications: auto
        max_replications: 30
        parameters: {capital: 2}
        sweep: {capital: [2, 0.5, 2]}
        vendor: {name: V, setup_cost: 300, holding_cost: 0.3}
        buyers: [{name: B, order_cost: 60, storage_cost: 0.5, capital_cost: $capital, demand: {min: 20, max: 100}}]
        """;

    [Fact]
    public async Task Each_point_draws_until_it_is_clear_or_the_budget_is_spent()
    {
        var played = await Chain.Play(Lots);
        var points = played.Results.Points;

        Assert.Equal([10, 30, 10], points.Select(point => point.Replications));
        Assert.Equal(30, played.Results.Replications);
        Assert.Equal(1 + 50 * 2 * 2, played.Files["summary.csv"].Trim().Split('\n').Length);
        Assert.DoesNotContain(points[0].Doubts, doubt => doubt.Cause == "noise");
        Assert.Contains("raise max_replications", points[1].Answer);
    }

    [Fact]
    public async Task Its_means_are_those_of_a_fixed_run_and_its_intervals_allow_for_the_looks()
    {
        var auto = (await Chain.Play(Lots))["consignment"];
        var fixedRun = (await Chain.Play(Lots, "replications=10"))["consignment"];

        Assert.Equal(fixedRun.Total, auto.Total);
        // Three looks: Student's t with 9 degrees of freedom at 1 - 0.025 / 3, against 1 - 0.025.
        Assert.Equal(2.9333 / 2.2622, auto.Ci95!.Value / fixedRun.Ci95!.Value, 3);
    }

    [Fact]
    public Task Threads_and_the_order_of_delivery_change_nothing() => Chain.AssertDeliveryChangesNothing(Chain.Request(Lots));

    [Fact]
    public async Task A_run_that_is_cancelled_in_a_later_round_resumes_to_the_same_numbers()
    {
        var request = Chain.Request(Lots, "max_replications=160");
        await using var chain = new Chain();
        var stalled = new TaskCompletionSource();
        chain.Bus.Interceptor = (parcel, transmit) =>
        {
            var isOfThirdRound = parcel.Job.Attempt == 1 && parcel.Letters.Any(letter => letter.Play % 160 >= 20);
            return isOfThirdRound ? Task.FromResult(stalled.TrySetResult()) : transmit(parcel);
        };
        var run = await chain.Runs.Submit(request, default);
        await stalled.Task.WaitAsync(TimeSpan.FromMinutes(2));
        await chain.Runs.Cancel(run.Run, default);

        var resumed = await chain.Results(await chain.Finish(await chain.Runs.Resume(run.Run, default)));

        Assert.Equal((await Chain.Play(request)).Numbers, resumed.Numbers);
    }

    [Fact]
    public async Task Without_anything_random_it_plays_once()
    {
        var played = await Chain.Play(Lots, "buyers.B.demand=50");
        Assert.Equal(1, played.Results.Replications);
        Assert.Null(played["consignment"].Ci95);
    }

    [Fact]
    public async Task One_draw_settles_nothing_and_a_sweep_says_so_in_the_terminal()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["lots.yaml"], Lots);
        var printed = await Command.Run("run", folder["lots.yaml"], "--replications", "1", "--data", folder.Path);

        Assert.Contains("not settled at 3 of 3 points", printed.Output);
        Assert.Contains("--replications auto", printed.Output);
        Assert.DoesNotContain("Best", printed.Output);
    }

    [Fact]
    public void A_misspelt_word_names_auto() =>
        Assert.Contains("it must be auto", Assert.Throws<InputException>(() => Study.Load(Chain.Request(Lots, "replications=atuo").Scenario)).Message);
}
