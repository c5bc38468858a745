using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Scenarios.Deals;
using static SupplyChainAgents.Coordinator.Results.Wording;

namespace SupplyChainAgents.Coordinator.Deals;

/// <summary>Puts a search's findings as people would write them.</summary>
/// <param name="draws">How many fresh replications the figures come from.</param>
internal sealed class DealWording(Trials trials, string hub, int draws)
{
    /// <summary>The span of a steady state.</summary>
    public const string Year = "a year";

    private const int MostStressesNamed = 3;

    private readonly DealScenario _scenario = trials.Scenario;
    private readonly int _periods = trials.Scenario.PeriodsOf(Evidence.Fresh);
    private readonly string _period = trials.Study.Periods is null ? "year" : PeriodWord(trials.Study.Labels?.Period);
    private readonly string _currency = trials.Study.Labels?.Currency is { } currency ? $" {currency}" : "";

    public string Span => trials.Study.Periods is null ? Year : $"over {_periods:N0} {_period}s";

    public static string StressAnswer(List<Sensitivity>? stress)
    {
        if (stress is null)
            return "The deal could not be stressed: a party loses already, or a changed estimate leaves no feasible plan.";
        static string Break(string estimate, StressSide side) =>
            $"{side.How} if {estimate} is about {Math.Max(1, 100 * Math.Abs(side.BreaksAt!.Value)):0}% {(side.Tried < 0 ? "lower" : "higher")}";
        List<string> breaks =
        [
            .. stress.SelectMany(found => new[] { found.Lower, found.Higher }.Where(side => side?.BreaksAt is not null).Select(side => (found.Estimate, Side: side!)))
                .OrderBy(found => Math.Abs(found.Side.BreaksAt!.Value))
                .Select(found => Break(found.Estimate, found.Side)),
        ];
        var widest = $"{100 * StressTest.Widest:0}%";
        var more = breaks.Count > MostStressesNamed ? $" {breaks.Count - MostStressesNamed} larger errors, of up to {widest}, undo it too." : "";
        return breaks.Count == 0
            ? $"No single cost or demand that is off by up to {widest} undoes the deal."
            : $"The deal is least safe here: {string.Join("; ", breaks.Take(MostStressesNamed))}.{more}";
    }

    public Agreement Described(JudgedTerms judged)
    {
        var (proposal, terms, gain, _, tried) = judged.Found;
        AgreedTerm[] agreed = [.. terms.Where(term => term.Name == Term.Signs || proposal.IsSignedBy(term.Party)).Select(term => Agreed(term, proposal.Values[term.Key]))];
        var point = judged.Evidence?.Points[0];
        return new(proposal.Policy, agreed, [.. Payments(judged)], Sample.Round(gain), tried)
        {
            Chain = judged.Gain?.Chain,
            Parties = judged.Gain?.Parties ?? new Dictionary<string, Difference>(),
            Doubts = judged.IsWorthwhile ? point!.Doubts : [],
            Notes = point?.Policies[1].Notes ?? [],
        };
    }

    public string Answer(List<JudgedTerms> judged)
    {
        var best = judged[0];
        var policy = best.Found.Proposal.Policy;
        var gain = best.Gain!;
        var amount = $"{Signed(gain.Chain.Mean)}{(gain.Chain.Ci95 is { } half ? $" ± {half:N2}" : "")}{_currency} {Span}";
        if (!best.IsWorthwhile)
        {
            var obstacle = best.Found is { Gain: > 0, Score: <= 0 } ? ", but they miss a target or leave a party with a loss that the bounds on the terms do not let anyone make up" : "";
            return $"No deal is worth making. The best terms found, for {policy}, give the chain {amount} against {trials.Baseline}{obstacle}.";
        }
        var point = best.Evidence!.Points[0];
        var isClear = point.Settled == true && point.Policies[1].Verdict == Verdicts.Efficient;
        var opening = isClear ? $"Sign {policy}:" : $"The best deal found is {policy}, but it is not settled:";
        var ahead = judged.Skip(1).Where(other => other.Gain?.Chain.Mean >= gain.Chain.Mean - 1e-4).Select(other => other.Found.Proposal.Policy).ToList();
        var rivals = ahead.Count == 0 ? "" : $" On the fresh data {List(ahead)} did at least as well.";
        return $"{opening} on these terms the chain gains {amount.TrimStart('+')} against {trials.Baseline}. {Risks(point, gain)}{rivals}";
    }

    public IEnumerable<string> Assumptions()
    {
        yield return "The search used every party's costs and demand, and takes them to be true.";
        if (_scenario.SplitAfter is { } last)
            yield return $"The terms were searched on periods 1 to {last:N0}, and the gains are those of periods {last + 1:N0} to {trials.Study.Periods:N0}.";
        if (trials.Study.IsRandomAt(0))
        {
            yield return $"The terms were searched on {_scenario.Effort.SearchDraws} draws of demand. The gains are means over {draws:N0} others, with 95% intervals; "
                + "a chance of losing is the share of those in which the party lost.";
        }
        else if (_scenario.SplitAfter is not null)
        {
            yield return "There is only this one history, so the gains have no interval.";
        }
        else if (trials.Study.Periods is not null)
        {
            yield return "Nothing is random and no history is long enough to split, so the terms were judged on the very data that they were searched on.";
        }
        yield return $"Gains are against {trials.Baseline} on today's terms. Payments aim at equal shares of the gain; any amount in their range works.";
    }

    /// <summary>Only a word whose plural is known fits into a sentence.</summary>
    private static string PeriodWord(string? label) => label is "day" or "working day" or "week" or "month" or "quarter" or "year" ? label : "period";

    private static AgreedTerm Agreed(Term term, double value)
    {
        var party = term.Party == Term.Everyone ? "Every buyer" : term.Party;
        var text = term.Name == Term.Signs
            ? $"{party} {(value > 0 ? "offers to sign" : "does not sign")}"
            : term.IsOptional && value == 0 ? $"{party}: no {term.Name.Replace('_', ' ')}"
            : $"{party}: {term.Name.Replace('_', ' ')} {value:#,0.######} {term.Unit}";
        return new(term.Party, term.Name, value, text);
    }

    private static string Risks(PointResult point, PairedDifference gain)
    {
        if (point.Policies[1].Verdict != Verdicts.Efficient)
            return $"At these payments {gain.Parties.MinBy(party => party.Value.Mean).Key} loses on the fresh data, so choose others from their ranges.";
        var (party, odds) = gain.Parties.MaxBy(party => party.Value.LossShare);
        return odds.LossShare > 0 ? $"No party loses on average; {party} runs the largest risk, and loses in {100 * odds.LossShare:0.#}% of the draws." : "No party loses.";
    }

    private IEnumerable<Payment> Payments(JudgedTerms judged)
    {
        var proposal = judged.Found.Proposal;
        var prices = _scenario.UnitPricesOf(proposal.Policy);
        foreach (var party in trials.Study.Parties.Where(party => party != hub))
        {
            var fee = proposal.Fees.Sum(paid => paid.To == party ? paid.Amount : paid.From == party ? -paid.Amount : 0);
            var volume = judged.Evidence?.Points[0].Policies[1].Indicators[party].GetValueOrDefault(AgreementSearch.Volume) ?? 0;
            if (prices.TryGetValue(party, out var before))
                yield return Price(party, proposal.Values[AgreementSearch.PriceKey(party)], before, fee == 0 ? Range(judged, party, volume) : null);
            if (fee != 0 || (prices.Count == 0 && Math.Abs(judged.Gain?.Parties[party].Mean ?? 0) > 1e-4))
                yield return Fee(party, fee, Range(judged, party, _periods));
        }
    }

    /// <summary>How far an amount for each of so many units can fall before the party loses, and rise before the hub does.</summary>
    private (double Fall, double Rise)? Range(JudgedTerms judged, string party, double units) =>
        judged.IsWorthwhile && units > 0 && judged.Gain!.Parties[party].Mean + judged.Gain.Parties[hub].Mean > 0
            ? (judged.Gain.Parties[party].Mean / units, judged.Gain.Parties[hub].Mean / units)
            : null;

    private Payment Price(string party, double price, double before, (double Fall, double Rise)? room)
    {
        var (least, most) = Ends(price, room);
        least = least < 0 ? 0 : least;
        var range = least is null ? "" : $"; both gain from {least:#,0.######} to {most:#,0.######}";
        var change = price == before ? "as today" : $"today {before:#,0.######}";
        return new(party, DealScenario.UnitPrice, price, least, most, $"{hub} pays {party} {price:#,0.######} a unit ({change}){range}");
    }

    private Payment Fee(string party, double fee, (double Fall, double Rise)? room)
    {
        var (least, most) = Ends(fee, room);
        var (from, to, sign) = fee >= 0 ? (hub, party, 1) : (party, hub, -1);
        var range = least is null ? "" : $"; both gain from {(sign > 0 ? least : -most) + 0.0:#,0.######} to {(sign > 0 ? most : -least) + 0.0:#,0.######}";
        var paid = fee == 0 ? $"{hub} pays {party} no fee" : $"{from} pays {to} {sign * fee:#,0.######}{_currency} a {_period}";
        return new(party, TermLimits.Fee, fee, least, most, paid + range);
    }

    /// <summary>Rounded inwards, to about a hundredth of the range.</summary>
    private static (double? Least, double? Most) Ends(double amount, (double Fall, double Rise)? room)
    {
        if (room is not var (fall, rise))
            return (null, null);
        var step = Math.Pow(10, Math.Floor(Math.Log10(fall + rise)) - 1);
        return (Math.Round(Math.Ceiling((amount - fall) / step) * step, 9) + 0.0, Math.Round(Math.Floor((amount + rise) / step) * step, 9) + 0.0);
    }
}
