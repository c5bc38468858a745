using SupplyChainAgents.Coordinator.Deals;
using SupplyChainAgents.Scenarios.Deals;

namespace SupplyChainAgents.Tests.Coordinator.Deals;

public class PatternSearchTests
{
    [Fact]
    public async Task On_a_single_hill_it_finds_the_best_round_band_with_a_fraction_of_the_trials()
    {
        var random = new Random(4);
        for (var trial = 0; trial < 50; trial++)
        {
            double[] top = [40 * random.NextDouble(), 40 * random.NextDouble()];
            double Height(double[] values) => -Math.Pow(values[0] - top[0], 2) - 2 * Math.Pow(values[1] - top[1], 2);
            Term[] terms = [new("A", "low", "", 10, 0, 40, 1, 8) { NotAbove = "high" }, new("A", "high", "", 20, 0, 40, 1, 8)];
            var search = new PatternSearch(terms, 150, candidates => Task.FromResult(Array.ConvertAll(candidates, Height)));

            var found = await search.Run();

            var bands = from low in Enumerable.Range(0, 41) from high in Enumerable.Range(low, 41 - low) select new double[] { low, high };
            Assert.Equal(bands.MaxBy(Height), found);
            Assert.InRange(search.Trials, 1, 150);
        }
    }

    [Fact]
    public void Bounded_payments_leave_a_deficit_and_free_ones_give_equal_shares()
    {
        var gains = new Dictionary<string, double> { ["Hub"] = 100, ["A"] = -40, ["B"] = 30, ["Untouched"] = 0 };
        var free = new Transfers(gains, "Hub", _ => (double.NegativeInfinity, double.PositiveInfinity), _ => true);
        var capped = new Transfers(gains, "Hub", _ => (0, 25), _ => true);

        Assert.Equal((0, 15), (free.Deficit, capped.Deficit));
        Assert.Equal(new Dictionary<string, double> { ["A"] = 70, ["B"] = 0, ["Untouched"] = 0 }, free.Fair());
    }

    [Fact]
    public void A_party_that_does_not_sign_never_pays_and_takes_no_share()
    {
        var gains = new Dictionary<string, double> { ["Hub"] = 100, ["Signer"] = -10, ["Lucky"] = 13, ["Harmed"] = -3 };
        var paid = new Transfers(gains, "Hub", _ => (double.NegativeInfinity, double.PositiveInfinity), party => party == "Signer").Fair();
        Assert.Equal(new Dictionary<string, double> { ["Signer"] = 60, ["Lucky"] = 0, ["Harmed"] = 6 }, paid);
    }

    [Fact]
    public async Task The_search_follows_a_ridge_on_which_no_single_move_helps()
    {
        Term Part(string party) => new(party, "minimum", "", Start: 10, Least: 0, Most: 60, Resolution: 1, FirstStep: 4) { IsPartOfBlend = true };
        static double Score(double[] values) => -Math.Abs(values[0] + values[1] - 60) - 10 * Math.Abs(values[0] - values[1]);
        var search = new PatternSearch([Part("A"), Part("B")], budget: 200, candidates => Task.FromResult(Array.ConvertAll(candidates, Score)));
        var best = await search.Run();
        Assert.Equal([30, 30], best);
    }
}
