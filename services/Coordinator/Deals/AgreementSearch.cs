using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Scenarios.Deals;

namespace SupplyChainAgents.Coordinator.Deals;

/// <summary>The terms that the search found for one agreement.</summary>
/// <param name="Gain">The chain's, on the search's own data.</param>
/// <param name="Score">The same, less a penalty for losses that no allowed payment makes up, and for missed targets.</param>
internal sealed record FoundTerms(Proposal Proposal, Term[] Terms, double Gain, double Score, int Trials);

/// <summary>Searches one agreement's terms for the chain's largest gain, and then sets the payments under which no party loses.</summary>
/// <param name="baseline">On the search's own data.</param>
internal sealed class AgreementSearch(Trials trials, TermLimits limits, string policy, string hub, PolicyResult baseline, int budget)
{
    /// <summary>The indicator by which a price for a unit turns into money.</summary>
    public const string Volume = "chips_shipped";

    private const double LossWeight = 10;

    /// <summary>New prices may change what the hub orders. If that costs more than this share of the gain, fees move the money instead.</summary>
    private const double MostLostToPrices = 0.005;

    private const int PricingRounds = 2;

    private readonly Term[] _terms = limits.AppliedTo(trials.Scenario.TermsOf(policy));
    private readonly int _draws = trials.Draws(trials.Scenario.Effort.SearchDraws);
    private readonly int _periods = trials.Scenario.PeriodsOf(Evidence.Search);

    private readonly Dictionary<string, double> _prices = trials.Scenario.UnitPricesOf(policy).ToDictionary(
        price => price.Key, price => Math.Clamp(price.Value, limits.Of(PriceKey(price.Key)).Least, limits.Of(PriceKey(price.Key)).Most));

    private sealed record Played(Proposal Proposal, PointResult Point, Dictionary<string, double> Gains)
    {
        public double Gain => Gains.Values.Sum();

        public double VolumeOf(string party) => Point.Policies[0].Indicators[party].GetValueOrDefault(Volume);
    }

    public static string PriceKey(string party) => $"{party}.{DealScenario.UnitPrice}";

    public static string FeeKey(string party) => $"{party}.{TermLimits.Fee}";

    public async Task<FoundTerms> Run()
    {
        var tried = new List<Played>();
        var search = new PatternSearch(_terms, budget, async candidates =>
        {
            var played = await Play([.. candidates.Select(ProposalOf)]);
            tried.AddRange(played);
            return [.. played.Select(Score)];
        });
        var values = await search.Run();
        var best = tried.First(played => _terms.Select(term => played.Proposal.Values[term.Key]).SequenceEqual(values));
        var paid = _prices.Count > 0 && best.Gain > 0 ? await WithPrices(best) : best;
        return new(WithFees(paid), _terms, paid.Gain, Score(paid), search.Trials);
    }

    private Proposal ProposalOf(double[] values)
    {
        var terms = _terms.Zip(values, (term, value) => KeyValuePair.Create(term.Key, value));
        return new(policy, terms.Concat(_prices.Select(price => KeyValuePair.Create(PriceKey(price.Key), price.Value))).ToDictionary(), []);
    }

    private async Task<Played[]> Play(Proposal[] proposals) =>
        [.. proposals.Zip(await trials.Play(Evidence.Search, policy, _draws, proposals), (proposal, point) => new Played(proposal, point, trials.Gains(point.Policies[0], baseline)))];

    private double Score(Played played)
    {
        var money = new Transfers(played.Gains, hub, party => IsPaidByPrice(party) ? ByPrice(played, party) : ByFee(party), played.Proposal.IsSignedBy);
        var missesTarget = played.Point.Doubts.Any(doubt => doubt.Cause == DoubtCauses.Target);
        return played.Gain - LossWeight * money.Deficit - (missesTarget ? LossWeight * baseline.Parties.Values.Sum(value => Math.Abs(value!.Value)) : 0);
    }

    /// <summary>A user who bounds a party's price or fee means all the money, so the other way may not make up for it.</summary>
    private bool IsPaidByPrice(string party) => _prices.ContainsKey(party) && limits.Bounds(PriceKey(party)) && !limits.Bounds(FeeKey(party));

    private (double Least, double Most) ByFee(string party)
    {
        var (least, most) = IsPaidByPrice(party) ? (0, 0) : limits.Of(FeeKey(party));
        return (least * _periods, most * _periods);
    }

    private (double Least, double Most) ByPrice(Played played, string party)
    {
        var (least, most) = limits.Of(PriceKey(party));
        var price = played.Proposal.Values[PriceKey(party)];
        var volume = played.VolumeOf(party);
        return volume > 0 ? ((Math.Max(0, least) - price) * volume, (most - price) * volume) : (0, 0);
    }

    private async Task<Played> WithPrices(Played unpriced)
    {
        var played = unpriced;
        for (var round = 0; round < PricingRounds; round++)
        {
            var before = played;
            var money = new Transfers(before.Gains, hub, party => ByPrice(before, party), before.Proposal.IsSignedBy);
            var values = before.Proposal.Values.ToDictionary();
            foreach (var (party, amount) in money.Fair().Where(transfer => transfer.Value != 0))
            {
                var (least, most) = limits.Of(PriceKey(party));
                var volume = before.VolumeOf(party);
                values[PriceKey(party)] = Math.Clamp(Transfers.Rounded(values[PriceKey(party)] + amount / volume, Tolerance(money) / volume), Math.Max(0, least), most);
            }
            if (values.SequenceEqual(before.Proposal.Values))
                break;
            played = (await Play([before.Proposal with { Values = values }]))[0];
        }
        var feesAreFree = !_prices.Keys.Any(party => limits.Bounds(PriceKey(party)) || limits.Bounds(FeeKey(party)));
        return feesAreFree && played.Gain < (1 - MostLostToPrices) * unpriced.Gain ? unpriced : played;
    }

    private Proposal WithFees(Played played)
    {
        var money = new Transfers(played.Gains, hub, ByFee, played.Proposal.IsSignedBy);
        var fees = new List<Fee>();
        foreach (var (party, amount) in money.Fair())
        {
            var (least, most) = ByFee(party);
            var fee = Math.Clamp(Transfers.Rounded(amount / _periods, Tolerance(money) / _periods), least / _periods, most / _periods);
            if (fee != 0)
                fees.Add(fee > 0 ? new(policy, hub, party, fee) : new(policy, party, hub, -fee));
        }
        return played.Proposal with { Fees = fees };
    }

    /// <summary>How far rounding may move one party's money. All of it together leaves the hub most of its share.</summary>
    private double Tolerance(Transfers money) => money.EqualShare / 4 / baseline.Parties.Count;
}
