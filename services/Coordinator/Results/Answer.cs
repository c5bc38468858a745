using SupplyChainAgents.Models;
using SupplyChainAgents.Models.Books;
using static SupplyChainAgents.Coordinator.Results.Wording;

namespace SupplyChainAgents.Coordinator.Results;

/// <summary>Says which policy is ahead, by how much, and who loses. Only a settled answer calls a policy best.</summary>
internal sealed class Answer(PointTally tally, PointResult point)
{
    private readonly string _baseline = tally.Rules.Baseline;
    private readonly bool _isProfit = tally.Rules.Goal == Goal.Profit;
    private readonly bool _isSettled = point.Settled == true;

    public string Finding()
    {
        if (point.Policies.FirstOrDefault(policy => policy.Policy == point.Best) is not { } best)
            return $"Only a benchmark was run: {point.Policies[^1].Policy} comes to {point.Policies[^1].Total:N2}.";
        string?[] sentences = [_isSettled ? null : "Not settled.", Standing(best), WithoutAgreement(best.Policy), Losers(best), PassedOver(), NegotiatedLoss(), Twins(best.Policy)];
        return string.Join(' ', sentences.OfType<string>());
    }

    private PairedDifference? GainOf(string policy) => tally.AgainstBaseline(policy)?.Result();

    private string Standing(PolicyResult best)
    {
        var yardstick = tally.CentralizedIsOptimum ? "the centralized optimum" : "the centralized result";
        var reach = best.Efficiency is { } efficiency ? $" and reaches {100 * efficiency:0.0#}% of {yardstick}" : "";
        if (GainOf(best.Policy) is { } gain)
            return $"{best.Policy} {Rank(best.Policy)}: it {Against(gain.Chain)}{reach}.";

        var subject = tally.Agreements.Count() == 1 ? best.Policy
            : best.Policy != _baseline || tally.Candidates.Count < tally.Agreements.Count() ? $"{best.Policy} {Rank(best.Policy)}: it"
            : _isSettled ? $"No policy does better than {_baseline}, which"
            : $"In this run no policy is ahead of {_baseline}, which";
        var result = best.Total is { } total ? $"{(_isProfit ? "earns" : "costs")} the chain {total:N2}" : "has a sealed total";
        return $"{subject} {result}{reach}.";
    }

    private string Rank(string best)
    {
        if (_isSettled)
            return "is best";
        var isTied = tally.Candidates.Exists(rival => rival.Policy != best && tally.Between(best, rival.Policy).IsTie);
        return isTied ? "shares the lead" : "leads in this run";
    }

    // A policy can lead at a loss, where the baseline misses a target.
    private string Against(Difference gain)
    {
        var amount = Amount(gain);
        return (_isProfit, gain.Mean >= 0) switch
        {
            (true, true) => $"earns the chain {amount} more than {_baseline}",
            (true, false) => $"earns the chain {amount} less than {_baseline}",
            (false, true) => $"saves the chain {amount} against {_baseline}",
            (false, false) => $"costs the chain {amount} more than {_baseline}",
        };
    }

    /// <summary>Poor rules in the baseline make every agreement look good, so the part that better rules bring is named.</summary>
    private string? WithoutAgreement(string best)
    {
        if (best == Policies.Retuned)
            return "That needs no agreement, only better rules.";
        if (best == _baseline || tally.AgainstBaseline(Policies.Retuned) is not { ChainGains: true } retuned)
            return null;
        var added = tally.Between(best, Policies.Retuned).Chain.AsDifference();
        return $"Better rules alone ({Policies.Retuned}) bring {Amount(retuned.Chain.AsDifference())}, so the agreement itself "
            + $"{(added.Mean < 0 ? "takes away" : "adds")} {Amount(added)}.";
    }

    private static string Amount(Difference gain) => Money(Math.Abs(gain.Mean)) + (gain.Ci95 is { } half ? $" ± {half:N2}" : "");

    private string? Losers(PolicyResult best)
    {
        if (GainOf(best.Policy) is not { } gain)
            return null;
        List<string> losses =
        [
            .. tally.AgainstBaseline(best.Policy)!.Losers
                .OrderBy(party => gain.Parties[party].Mean)
                .Select(party => $"{party} loses {Money(-gain.Parties[party].Mean)}"),
        ];
        if (losses.Count == 0)
        {
            var (unluckiest, odds) = gain.Parties.MaxBy(party => party.Value.LossShare);
            return odds.LossShare > 0 ? $"No party loses on average, but {unluckiest} does in {100 * odds.LossShare:0.##}% of the replications." : "No party loses.";
        }
        if (best is not { Mend: { } mend, LeastPayment: { } least })
            return $"{List(losses, "lose too")}.";
        var (gainer, most) = gain.Parties.MaxBy(party => party.Value.Mean);
        var fair = mend.Values.Where(amount => amount > 0).Sum();
        return $"{gainer} gains most ({most.Mean:N2}), but {List(losses, "lose too")}. Side payments of {Money(least)} are enough to leave no party "
            + $"worse off, and {Money(fair)} would share the gain by the {tally.Rules.SidePayments} rule.";
    }

    private string? PassedOver()
    {
        List<string> missing = [.. tally.Agreements.Except(tally.Candidates).Select(policy => policy.Policy)];
        return missing.Count == 0 ? null : $"{List(missing)} {(missing.Count == 1 ? "misses a target and is" : "miss a target and are")} left aside.";
    }

    private string? NegotiatedLoss()
    {
        if (GainOf(Policies.Negotiated)?.Chain is not { LossShare: > 0 } gain)
            return null;
        var how = tally.Replications == 1 ? $"by {Money(-gain.Mean)}" : $"in {100 * gain.LossShare:0.##}% of the replications";
        return $"{Policies.Negotiated} ends below {_baseline} {how}, and the parties share that loss: each window's deal gains within the window only. "
            + "A longer horizon makes this rarer.";
    }

    private string? Twins(string best) =>
        tally.Agreements.Where(policy => policy.Policy == best || policy.Policy == _baseline).SelectMany(policy => policy.UnequalTwins).FirstOrDefault() is { } twins
            ? $"{List(twins)} have the same data, so what differs between their figures comes from a tie rule or their order in the scenario."
            : null;
}
