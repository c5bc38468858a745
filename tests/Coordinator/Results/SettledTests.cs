using MathNet.Numerics.Distributions;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Tests.Coordinator.Results;

/// <summary>The rules by which a point is settled, on made-up outcomes of two parties.</summary>
public class SettledTests
{
    private static readonly int[] AutoLooks = [10, 20, 40, 80, 160];

    [Theory]
    [InlineData(2, false)]
    [InlineData(2, true)]
    [InlineData(4, false)]
    [Trait("Speed", "Slow")]
    public void Truly_equal_policies_get_a_winner_in_at_most_one_trial_in_twenty(int policies, bool isSkewed)
    {
        const int Trials = 1000;
        foreach (var looks in (int[][])[[5], [30], AutoLooks])
        {
            var random = new Random(13);
            double Draw() => isSkewed ? -Exponential.Sample(random, 0.1) : Normal.Sample(random, 0, 10);
            var winners = Enumerable.Range(0, Trials).Count(_ => Play(policies, looks, _ => Draw()).Settled == true);
            // The bound is 5% and two standard errors of this many trials.
            Assert.InRange(winners, 1, 0.05 * Trials + 2 * Math.Sqrt(0.05 * 0.95 * Trials));
        }
    }

    [Fact]
    public void A_true_lead_is_found_and_its_interval_covers_it_wherever_the_run_stops()
    {
        const int Trials = 400;
        var random = new Random(5);
        var points = Enumerable.Range(0, Trials).Select(_ => Play(2, AutoLooks, policy => Normal.Sample(random, 8 * policy, 10))).ToList();

        Assert.All(points, point => Assert.Equal((true, "p1"), (point.Settled, point.Best)));
        Assert.True(points.Select(point => point.Replications).Distinct().Count() >= 3);
        Assert.InRange(points.Count(point => Math.Abs(point.Differences[0].Chain.Mean - 8) <= point.Differences[0].Chain.Ci95), 0.95 * Trials, Trials);
    }

    [Fact]
    public void A_lead_within_the_gaps_is_not_settled_and_chance_gaps_average_out()
    {
        Outcome[] Rough(double slack, double chance) => [Of(100, 100), Of(105, 105) with { Slack = slack, ChanceSlack = chance }];
        Assert.Equal(["gaps"], Causes(Compare(Rough(11, 0))));
        Assert.Equal(["gaps"], Causes(Compare(Rough(0, 11))));
        Assert.Empty(Causes(Compare(Rough(4, 0))));
        Assert.Empty(Causes(Compare([.. Enumerable.Repeat(Rough(0, 11), 9)])));
    }

    [Fact]
    public void A_verdict_that_rests_on_noise_is_not_settled_although_the_lead_is_clear()
    {
        var point = Compare([.. ((double[])[-3, 4, -2, 3]).Select(luck => new[] { Of(100, 100), Of(100 + luck, 150 - luck) })]);
        Assert.Equal("efficient", point.Policies[1].Verdict);
        Assert.StartsWith("Whether A loses may be chance", Assert.Single(point.Doubts).Text);
        Assert.DoesNotContain("is best", point.Answer);
    }

    [Fact]
    public void Of_policies_that_tie_the_one_without_a_loser_is_named()
    {
        var point = Compare([Of(100, 100), Of(90, 130), Of(110, 110)]);
        Assert.Equal(("p2", false), (point.Best, point.Settled));
        Assert.Contains("ties with p1, though a party loses under p1", point.Answer);
    }

    [Fact]
    public void A_loss_that_only_a_tie_between_twins_causes_is_not_settled()
    {
        Outcome[] WithTwins(double second) => [Of(100, 100), Of(90, second) with { UnequalTwins = [["A", "B"]] }];
        Assert.Equal(["tie"], Causes(Compare(WithTwins(130))));
    }

    [Fact]
    public void A_run_that_spans_two_releases_is_not_settled()
    {
        var tally = new PointTally(Rules(2, isRandom: false) with { BegunUnder = "0.0.1" });
        tally.Add(new() { ["p0"] = Of(100, 100), ["p1"] = Of(110, 110) });
        Assert.Equal(["release"], Causes(tally.Result(null, [])));
    }

    [Fact]
    public void A_policy_that_misses_a_target_is_not_called_best()
    {
        static Outcome Serving(Outcome outcome, double fillRate)
        {
            outcome.Accounts[0].Indicators["fill_rate"] = fillRate;
            return outcome with { Targets = [new("A", "fill_rate", 0.95)] };
        }
        var point = Compare([Serving(Of(100, 100), 0.96), Serving(Of(150, 150), 0.9), Serving(Of(110, 110), 0.95)]);
        Assert.Equal(("p2", true), (point.Best, point.Settled));
        Assert.Contains("p1 misses a target", point.Answer);
        Assert.Equal(["target"], Causes(Compare([Serving(Of(100, 100), 0.8), Serving(Of(150, 150), 0.9)])));
    }

    [Theory]
    [InlineData(new[] { 30.0, 30, 0, 0, 0, 0, 0, 0, 0, 0 }, false)]
    [InlineData(new[] { 0.0, 0, 0, 0, 0, 0, 0, 0, 0, 60 }, false)]
    [InlineData(new[] { 6.0, 6, 6, 6, 6, 6, 6, 6, 6, 6 }, true)]
    [InlineData(new[] { 12.0, 0, 12, 0, 12, 0, 12, 0, 12, 0 }, true)]
    public void A_lead_must_hold_in_the_middle_of_the_run(double[] gains, bool isSettled)
    {
        static Outcome Earning(double[] amounts)
        {
            var ledger = new Ledger(Goal.Profit, ["A"], 1e-9) { Length = new(amounts.Length, WarmUp: 0) };
            ledger.Earn("A", "sales", amounts);
            return ledger.Close();
        }
        var point = Compare([Earning(new double[10]), Earning(gains)]);
        Assert.Equal(isSettled, point.Settled);
        Assert.Equal(!isSettled, point.Answer.Contains("warm_up: 2"));
    }

    private static string[] Causes(PointResult point) => [.. point.Doubts.Select(doubt => doubt.Cause)];

    private static Outcome Of(double first, double second) => new([new("A", new() { ["all"] = first }, []), new("B", new() { ["all"] = second }, [])]);

    private static ComparisonRules Rules(int policies, bool isRandom) => new(Goal.Profit, [.. Enumerable.Range(0, policies).Select(index => $"p{index}")], "p0", isRandom);

    private static PointResult Compare(Outcome[] policies) => Compare([policies]);

    private static PointResult Compare(Outcome[][] replications)
    {
        var tally = new PointTally(Rules(replications[0].Length, isRandom: replications.Length > 1));
        foreach (var outcomes in replications)
            tally.Add(tally.Rules.Policies.Zip(outcomes).ToDictionary());
        return tally.Result(null, []);
    }

    /// <summary>Draws as the coordinator does: up to each look, and on only while that could remove a doubt.</summary>
    private static PointResult Play(int policies, int[] looks, Func<int, double> draw)
    {
        var tally = new PointTally(Rules(policies, isRandom: true) with { Looks = looks.Length, ReplicatesUntilClear = looks.Length > 1 });
        foreach (var look in looks.TakeWhile(_ => tally.Replications == 0 || tally.WantsMore))
        {
            while (tally.Replications < look)
                tally.Add(tally.Rules.Policies.Select((policy, index) => (policy, Of(1000 + draw(index), 1000))).ToDictionary());
        }
        return tally.Result(null, []);
    }
}
