using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Coordinator.Storage;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Coordinator.Results;

public class StatisticsTests
{
    private static readonly string CoteNord = Repository.CoteNord;

    // Student's (1908) sleep data: the paired differences have the 95% interval 0.7001 to 2.4599.
    [Fact]
    public void The_interval_is_Student_s()
    {
        var sample = new Sample();
        foreach (var difference in (double[])[1.2, 2.4, 1.3, 1.3, 0.0, 1.0, 1.8, 0.8, 4.6, 1.4])
            sample.Add(difference);
        Assert.Equal(0.7001, sample.Mean - sample.Ci95!.Value, 4);
        Assert.Equal(2.4599, sample.Mean + sample.Ci95!.Value, 4);
    }

    [Fact]
    public async Task Means_intervals_and_losses_agree_with_the_summary_file()
    {
        var played = await Chain.Play(CoteNord, "periods=6", "replications=10", "paper_mill.paper_demand.mean=9", "policies=[sawmill-led, stability-contract]");
        var rows = played.Files["summary.csv"].Trim().Split('\n').Select(line => line.Split(',')).ToList();
        double[] Values(string policy) => [.. rows.Where(row => row[3] == policy && row[4] == "S1").Select(row => double.Parse(row[5], null))];
        double[] gains = [.. Values("stability-contract").Zip(Values("sawmill-led"), (contract, baseline) => contract - baseline)];
        var deviation = Math.Sqrt(gains.Sum(gain => Math.Pow(gain - gains.Average(), 2)) / 9);

        var reported = played.Results.Points[0].Differences.Single().Parties["S1"];
        Assert.Equal(1 + 10 * 2 * 4, rows.Count);
        Assert.Equal(gains.Average(), reported.Mean, 1e-4);
        Assert.Equal(2.262157 * deviation / Math.Sqrt(10), reported.Ci95!.Value, 1e-3);
        Assert.Equal(gains.Count(gain => gain < -1e-3) / 10.0, reported.LossShare);
        Assert.Equal(reported.Mean, played["stability-contract"].Gains!["S1"]);
    }

    [Theory]
    [InlineData(Goal.Profit, 11, 20, "efficient")]
    [InlineData(Goal.Profit, 9, 22, "potentially-efficient")]
    [InlineData(Goal.Profit, 9, 21, "inefficient")]
    [InlineData(Goal.Profit, 10, 20.000000001, "inefficient")]
    [InlineData(Goal.Cost, 9, 20, "efficient")]
    [InlineData(Goal.Cost, 11, 20, "inefficient")]
    public void Verdicts_follow_the_chain_and_then_the_parties(Goal goal, double first, double second, string verdict)
    {
        var pair = new PairTally("policy", "baseline", goal);
        pair.Add(Outcome(first, second), Outcome(10, 20));
        Assert.Equal(verdict, pair.Verdict);
    }

    [Theory]
    [InlineData(11, "No party loses.")]
    [InlineData(9, "No party loses on average, but A does in 25% of the replications.")]
    public void The_answer_names_a_party_that_gains_only_on_average(double worstReplication, string sentence)
    {
        var tally = new PointTally(new(Goal.Profit, ["independent", "vmi"], "independent", IsRandom: true));
        foreach (var value in (double[])[14, 14, 14, worstReplication])
            tally.Add(new() { ["vmi"] = Outcome(value, 21), ["independent"] = Outcome(10, 20) });

        var answer = tally.Result(null, []).Answer;

        Assert.Contains(sentence, answer);
    }

    [Fact]
    public void A_policy_above_the_centralized_bound_is_refused_unless_the_gap_allows_it()
    {
        var request = Chain.Request(CoteNord);
        var run = new LoadedRun(new RunRow { Id = "", Model = "", Release = "", Status = "" }, request, Study.Load(request.Scenario));
        void Check(Outcome centralized) => Comparison.RequireBound(run, 0, new() { ["centralized"] = centralized, ["sawmill-led"] = Outcome(10, 21) });

        Assert.Contains("sawmill-led comes to 31", Assert.Throws<BooksException>(() => Check(Outcome(10, 20))).Message);
        Check(Outcome(10, 20) with { Slack = 1 });
        Check(Outcome(10, 20) with { IsNoBound = true });
    }

    [Fact]
    public async Task A_mend_leaves_every_party_with_the_same_gain()
    {
        var contract = (await Chain.Play(CoteNord, "periods=6"))["stability-contract"];
        Assert.Equal("potentially-efficient", contract.Verdict);
        Assert.All(contract.Gains!, gain => Assert.Equal(contract.Gains!.Values.Average(), gain.Value + contract.Mend![gain.Key], 1e-4));
    }

    // An extra chip of S3 costs 105 and makes 1 + 0.16 / 0.22 of paper with chips that S1 would discard, so it pays from a price of 216.8.
    [Fact]
    public async Task A_sweep_reports_where_the_best_policy_changes()
    {
        var played = await Chain.Play(
            CoteNord, "periods=2", "sawmills.*.lumber_demand=30", "sawmills.S2.capacity=0", "paper_mill.paper_demand=50",
            "policies=[sawmill-led, stability-contract]", "sweep={horizon: [1, 2], paper_mill.paper_price: [214, 216, 218, 220]}");
        Assert.Equal(
            [new("paper_mill.paper_price", 2, 3, null, "sawmill-led", "stability-contract"), new SweepChange("paper_mill.paper_price", 6, 7, null, "sawmill-led", "stability-contract")],
            played.Results.Changes.Where(change => change.Policy is null));
    }

    private static Outcome Outcome(double first, double second) => new([new("A", new() { ["all"] = first }, []), new("B", new() { ["all"] = second }, [])]);
}
