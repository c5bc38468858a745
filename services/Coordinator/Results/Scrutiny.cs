using static SupplyChainAgents.Coordinator.Results.Wording;

namespace SupplyChainAgents.Coordinator.Results;

/// <param name="MoreDrawsHelp">Whether more replications could remove the doubt.</param>
internal sealed record Finding(Doubt Doubt, bool MoreDrawsHelp)
{
    public Finding(string cause, string text, bool moreDrawsHelp = false)
        : this(new Doubt(cause, text), moreDrawsHelp)
    {
    }
}

/// <summary>
/// Looks for reasons not to trust the best policy at a point. Its lead over every rival must stand clear of chance, the solves' gaps, the
/// run's ends and ties. Since all of these tests must pass, the risk of naming a false winner is at most that of one of them.
/// </summary>
internal sealed class Scrutiny(PointTally tally)
{
    /// <summary>The best policy against one rival.</summary>
    /// <param name="Sign">Turns the pair's differences into the best policy's.</param>
    private sealed record Lead(PolicyTally Rival, PairTally Pair, int Sign)
    {
        public double Amount => Sign * Pair.Chain.Mean;

        public bool IsWithinNoise => !Pair.IsTie && Amount <= Pair.Chain.Margin();

        public bool ArisesAtEnds => Pair.MidRunAboveHalf.Count > 0 && Sign * Pair.MidRunAboveHalf.Mean + Pair.ChainMidRun.Blur < 0;
    }

    public static string MoreReplications(PointTally tally) => tally.Rules.ReplicatesUntilClear
        ? $"{tally.Replications:N0} replications were the budget; raise max_replications, or take the difference as too small to matter"
        : "add replications, or use --replications auto";

    public IEnumerable<Finding> Findings()
    {
        if (tally.Rules.IsRandom && tally.Replications == 1)
            yield return new(DoubtCauses.OneDraw, "This is one draw of demand, and another may give another answer; use --replications auto.");
        if (tally.Rules.BegunUnder is { } release)
            yield return new(DoubtCauses.Release, $"The run began under release {release} and ended under {Product.Version}, whose rules may differ; use sca repeat.");
        if (tally.Best() is not { } best)
            yield break;
        List<Lead> leads = [.. tally.Candidates.Where(rival => rival != best).Select(rival => LeadOf(best, rival))];
        Finding?[] findings = [Target(best), Noise(leads), Gaps(leads), Ends(best, leads), TiedPolicies(best, leads), TiedPlans(best, leads)];
        foreach (var finding in findings.OfType<Finding>())
            yield return finding;

        // Where the lead is in doubt for some cause, the advice for the verdict would be the same.
        bool IsNew(Finding finding) => finding.Doubt.Cause == DoubtCauses.Tie || !findings.Any(known => known?.Doubt.Cause == finding.Doubt.Cause);
        foreach (var finding in new VerdictScrutiny(tally, best).Findings().Where(IsNew))
            yield return finding;
    }

    private static string Rivals(IEnumerable<Lead> leads) => List(leads.Select(lead => lead.Rival.Policy));

    private Lead LeadOf(PolicyTally best, PolicyTally rival)
    {
        var pair = tally.Between(best.Policy, rival.Policy);
        return new(rival, pair, pair.Policy == best.Policy ? 1 : -1);
    }

    private Finding? Target(PolicyTally best)
    {
        if (best.MissedTargets.FirstOrDefault() is { } missed)
            return new(DoubtCauses.Target, $"No policy meets every target: this one misses {missed.Party}'s {missed.Indicator}. Lower the target, or loosen what limits it.");
        // Luck decides the answer if the best policy may truly miss a target, or one that does better may truly meet them all.
        var borderline = tally.Agreements
            .Where(policy => policy.TargetsAreWithinNoise && (policy == best || LeadOf(best, policy).Amount < 0))
            .Select(policy => policy.Policy)
            .ToList();
        return borderline.Count == 0
            ? null
            : new(DoubtCauses.Noise, $"Whether the targets are met under {List(borderline)} is within the 95% interval; {MoreReplications(tally)}.", moreDrawsHelp: true);
    }

    private Finding? Noise(List<Lead> leads) => leads.FindAll(lead => lead.IsWithinNoise) is [_, ..] unclear
        ? new(DoubtCauses.Noise, $"Its lead over {Rivals(unclear)} is within the 95% interval; {MoreReplications(tally)}.", moreDrawsHelp: true)
        : null;

    private static Finding? Gaps(List<Lead> leads) => leads.FindAll(lead => lead.Pair.WithinGaps) is [_, ..] unclear
        ? new(DoubtCauses.Gaps, $"Its lead over {Rivals(unclear)} is smaller than the solves' gaps can explain; lower --gap to tell them apart.")
        : null;

    private static Finding? Ends(PolicyTally best, List<Lead> leads)
    {
        var clear = leads.FindAll(lead => !lead.Pair.IsTie && !lead.IsWithinNoise);
        if (clear.Count == 0 || best.MidRun is not { } midRun)
            return null;
        if (midRun.Courses is null)
            return new(DoubtCauses.Ends, $"The run is hardly longer than its start-up; raise periods, and leave the start out with warm_up: {midRun.After}.");
        var fading = clear.FindAll(lead => lead.ArisesAtEnds);
        if (fading.MaxBy(lead => lead.Amount) is not { } largest)
            return null;
        var text = $"Its lead over {Rivals(fading)} arises mostly in the first or last periods: at the pace of the middle of the run it would be "
            + $"{Signed(largest.Sign * largest.Pair.ChainMidRun.Gain.Mean)} over {largest.Rival.Policy}, not {Signed(largest.Amount)}. "
            + $"Leave the start out with warm_up: {midRun.After}, or raise periods.";
        return new(DoubtCauses.Ends, text, fading.TrueForAll(lead => Math.Abs(lead.Pair.MidRunAboveHalf.Mean) < lead.Pair.MidRunAboveHalf.Margin()));
    }

    private Finding? TiedPolicies(PolicyTally best, List<Lead> leads)
    {
        var tied = leads.FindAll(lead => lead.Pair.IsTie);
        if (tied.Count == 0)
            return null;
        var withLosers = tally.HasLosers(best.Policy) ? [] : tied.FindAll(lead => tally.HasLosers(lead.Rival.Policy));
        var preference = withLosers.Count == 0 ? "" : $", though a party loses under {Rivals(withLosers)}";
        return new(DoubtCauses.Tie, $"For the chain it ties with {Rivals(tied)}{preference}; choose by each party's gain, or by what each costs to run.");
    }

    private Finding? TiedPlans(PolicyTally best, List<Lead> leads)
    {
        var exposed = leads.FindAll(lead => !lead.Pair.IsTie && lead.Amount - best.Ties.Worse - lead.Rival.Ties.Better <= lead.Pair.Noise);
        if (exposed.MinBy(lead => lead.Amount) is not { } closest)
            return null;
        var least = closest.Amount - best.Ties.Worse - closest.Rival.Ties.Better;
        var most = closest.Amount + best.Ties.Better + closest.Rival.Ties.Worse;
        return new(DoubtCauses.Tie, $"Other plans that suit the vendor as well put its lead over {closest.Rival.Policy} anywhere from {Signed(least)} to "
            + $"{Signed(most)}; write the vendor's tie rule into the agreement, or tighten max_stock.");
    }
}
