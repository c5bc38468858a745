using static SupplyChainAgents.Coordinator.Results.Wording;

namespace SupplyChainAgents.Coordinator.Results;

/// <summary>
/// Looks for reasons not to trust whether a party loses under the best policy. "No party loses" is in doubt if any party might, and
/// "a party loses" if every loser might not.
/// </summary>
internal sealed class VerdictScrutiny(PointTally tally, PolicyTally best)
{
    public IEnumerable<Finding> Findings()
    {
        if (tally.AgainstBaseline(best.Policy) is not { ChainGains: true } gain)
            yield break;
        List<string> losers = [.. gain.Losers];
        var question = losers.Count > 0 ? losers : [.. gain.Parties.Keys];

        // The parties that a cause of doubt could move to the other side of 0, if that would change the verdict.
        List<string> Swayed(Func<string, double> towardsZero)
        {
            var swayed = question.FindAll(party => losers.Count > 0
                ? gain.Parties[party].Mean + towardsZero(party) >= -gain.Noise
                : gain.Parties[party].Mean - towardsZero(party) < -gain.Noise);
            return losers.Count == 0 || swayed.Count == losers.Count ? swayed : [];
        }
        string Whether(List<string> parties) => $"Whether {List(parties)} {(parties.Count == 1 ? "loses" : "lose")}";

        // Among many parties one would look like a loser by chance, so that claim needs a wider margin.
        var byNoise = Swayed(party => gain.Parties[party].Margin(among: losers.Count > 0 ? gain.Parties.Count : 1));
        if (byNoise.Count > 0)
            yield return new(DoubtCauses.Noise, $"{Whether(byNoise)} may be chance; {Scrutiny.MoreReplications(tally)}.", moreDrawsHelp: true);

        // A party that the policy does not touch is not touched by its gaps either.
        if (Swayed(party => Math.Abs(gain.Parties[party].Mean) > gain.Noise ? gain.Slack : 0) is [_, ..] byGaps)
            yield return new(DoubtCauses.Gaps, $"{Whether(byGaps)} is within what the solves' gaps can explain; lower --gap.");

        if (byNoise.Count == 0 && Swayed(party => MidRunShift(gain, party, isLoser: losers.Count > 0)) is [_, ..] byEnds)
        {
            yield return new(DoubtCauses.Ends, $"{Whether(byEnds)} turns on the first and last periods; leave the start out with "
                + $"warm_up: {best.MidRun!.After}, or raise periods.");
        }

        if (Swayed(losers.Count > 0 ? best.Ties.BetterFor : best.Ties.WorseFor) is [_, ..] byPlans)
            yield return new(DoubtCauses.Tie, $"{Whether(byPlans)} depends on which of its equally good plans the vendor takes; write its tie rule into the agreement.");

        if (losers.Count > 0 && Swayed(party => EvenShareShift(gain, party)) is [_, ..] byOrder)
            yield return new(DoubtCauses.Tie, $"{Whether(byOrder)} depends on how a tie between identical parties is broken; agree on how they share the trade.");
    }

    /// <summary>How far the middle of the run moves a party's gain towards the other verdict, beyond what chance and lots explain.</summary>
    private static double MidRunShift(PairTally gain, string party, bool isLoser)
    {
        if (!gain.PartiesMidRun.TryGetValue(party, out var midRun))
            return 0;
        var shift = midRun.Gain.Mean - gain.Parties[party].Mean;
        return (isLoser ? shift : -shift) - midRun.Gain.Margin() - midRun.Blur;
    }

    /// <summary>What a party would gain besides, if it shared evenly with those that have the same data.</summary>
    private double EvenShareShift(PairTally gain, string party)
    {
        var baseline = tally.Agreements.First(policy => policy.Policy == gain.Against);
        var twins = best.UnequalTwins.Concat(baseline.UnequalTwins).FirstOrDefault(group => group.Contains(party)) ?? [party];
        return twins.Average(twin => gain.Parties[twin].Mean) - gain.Parties[party].Mean;
    }
}
