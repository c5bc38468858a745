using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Coordinator.Settlements;

public class PaymentRuleTests
{
    private const string Negotiated = "negotiated";

    private const string Lots = """
        version: 1
        model: lot-sizing
        periods: 5
        policies: [negotiated]
        side_payments: vcg
        vendor: {name: V, setup_cost: 300, holding_cost: 3}
        buyers:
          - {name: A, order_cost: 10, storage_cost: 1, demand: [30, 20, 40, 10, 30]}
          - {name: B, order_cost: 15, storage_cost: 1.5, demand: [10, 50, 20, 30, 25]}
        """;

    private static readonly string Chips = Repository.Read("examples/studies/overstated-quotes.yaml");

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void No_division_leaves_the_least_content_groups_better_off_than_the_nucleolus(int seed)
    {
        var random = new Random(seed);
        var gains = new double[8];
        for (var set = 1; set < 8; set++)
            gains[set] = Enumerable.Range(0, 3).Max(spoke => gains[set & ~(1 << spoke)]) + random.Next(4);
        double[] Surpluses(double[] division) =>
        [
            .. Enumerable.Range(1, 14)
                .Select(group => Math.Round(division.Where((_, party) => (group >> party & 1) == 1).Sum() - (group >= 8 ? gains[group - 8] : 0), 7))
                .Order(),
        ];

        var nucleolus = Surpluses(Array.ConvertAll(NucleolusSolver.Of(new(Hub: 3, gains)), share => share * gains[7]));

        var grid = Enumerable.Range(0, 4 * (int)gains[7] + 1).Select(quarters => quarters / 4.0).ToList();
        foreach (var division in from a in grid from b in grid from c in grid where a + b + c <= gains[7] select new[] { a, b, c, gains[7] - a - b - c })
            Assert.True(nucleolus.AsSpan().SequenceCompareTo(Surpluses(division)) >= 0);
    }

    [Fact]
    public void Where_the_partners_stand_in_for_each_other_the_nucleolus_is_half_of_what_each_adds()
    {
        // A big boss game (Muto, Nakayama, Potters and Tijs, 1988): the hub with A gains 6, with B 8, and with both 10.
        Assert.Equal([0.1, 0.2, 0.7], NucleolusSolver.Of(new(Hub: 2, [0, 6, 8, 10])), (one, other) => Math.Abs(one - other) < 1e-9);
    }

    [Fact]
    public void The_threshold_rule_cuts_every_claim_alike_until_they_fit()
    {
        Assert.Equal([9, 1, 7, -7], GainSharing.GainsByContribution("vcg", [9, 1, 7, null], total: 10));
        Assert.Equal([11 / 3.0, 0, 5 / 3.0, 14 / 3.0], GainSharing.GainsByContribution("threshold", [9, 1, 7, null], total: 10), (one, other) => Math.Abs(one - other) < 1e-9);
    }

    [Fact]
    public async Task The_nucleolus_pays_nothing_to_a_sawmill_that_adds_nothing_and_no_group_would_leave()
    {
        var equal = (await Chain.Play(Chips, "sawmills.S3.overstates=0"))[Negotiated];
        var nucleolus = (await Chain.Play(Chips, "sawmills.S3.overstates=0", "side_payments=nucleolus"))[Negotiated];

        Assert.Contains(equal.Notes, note => note.Contains("nucleolus"));
        Assert.Equal(0, nucleolus.Gains["S2"], 4);
        Assert.Empty(nucleolus.Terms["better_alone"].AsArray());
    }

    [Fact]
    public async Task A_lie_pays_under_equal_shares_and_wins_at_most_2_percent_of_the_gain_under_vcg()
    {
        var equal = await Chain.Play(Chips);
        var vcg = await Chain.Play(Chips, "side_payments=vcg");

        var chain = vcg[Negotiated].Gains.Values.Sum();
        Assert.True(equal[Negotiated, 3].Gains["S3"] > 1.5 * equal[Negotiated].Gains["S3"]);
        Assert.All(Enumerable.Range(1, 4), point => Assert.True(vcg[Negotiated, point].Gains["S3"] - vcg[Negotiated].Gains["S3"] <= 0.02 * chain));
    }

    [Theory]
    [InlineData(true, "sawmills", "S1")]
    [InlineData(true, "sawmills", "S3")]
    [InlineData(false, "buyers", "A")]
    [InlineData(false, "buyers", "B")]
    public async Task Under_vcg_an_honest_party_gains_what_the_chain_would_lose_if_it_gave_no_quotes(bool isChips, string list, string party)
    {
        var scenario = isChips ? Chips : Lots;
        string[] honest = isChips ? ["sawmills.S3.overstates=0"] : [];

        var all = (await Chain.Play(scenario, [.. honest, "side_payments=vcg"]))[Negotiated];
        var without = (await Chain.Play(scenario, [.. honest, "side_payments=equal", $"{list}.{party}.quotes=false"]))[Negotiated];

        var chain = all.Gains.Values.Sum();
        // S1 offers all the chips that the mill wants of it, with or without quotes.
        Assert.Equal(party != "S1", all.Gains[party] > 0.05 * chain);
        Assert.Equal(chain - without.Gains.Values.Sum(), all.Gains[party], 0.02 * chain);
    }

    [Fact]
    public async Task A_buyers_lie_wins_at_most_2_percent_of_the_gain_under_vcg()
    {
        var played = await Chain.Play(Lots, "sweep={buyers.A.overstates: [0, 0.1, 0.45, 3]}");

        var honest = played[Negotiated].Gains;
        Assert.All(Enumerable.Range(1, 3), point => Assert.True(played[Negotiated, point].Gains["A"] - honest["A"] <= 0.02 * honest.Values.Sum()));
    }

    [Fact]
    public async Task Measuring_contributions_survives_storage_and_any_order_of_messages()
    {
        await Chain.AssertDeliveryChangesNothing(Chain.Request(Chips, "sawmills.S3.overstates=0.2", "side_payments=threshold", "periods=4", "horizon=2"));
        await Chain.AssertDeliveryChangesNothing(Chain.Request(Lots, "horizon=3", "buyers.B.overstates=0.2"));
    }

    [Fact]
    public void A_lie_is_refused_beside_a_sealed_party() => Assert.Contains("true books", Assert.Throws<InputException>(() =>
        Study.Load(new("s.yaml", Lots) { Set = ["vendor={name: V, sealed: true}", "buyers.A.overstates=0.1"] })).Message);
}
