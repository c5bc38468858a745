using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Coordinator.Results;

/// <summary>Says in a sentence or two which policy is best, by how much, who loses, and how sure that is.</summary>
internal static class Answer
{
    private const int MostNamed = 4;

    public static string For(PointResult point, string baseline, Goal goal)
    {
        var best = point.Policies.FirstOrDefault(policy => policy.Policy == point.Best);
        if (best is null)
            return $"Only a benchmark was run: {point.Policies[^1].Policy} comes to {point.Policies[^1].Total:N2}.";
        var rivals = point.Policies.Count(policy => !Models.Policies.IsBenchmark(policy.Policy)) - 1;
        var reach = best.Efficiency is { } efficiency ? $"{100 * efficiency:0.0#}% of the centralized optimum" : null;
        var gain = point.Differences.FirstOrDefault(difference => difference.Policy == best.Policy && difference.Against == baseline);

        var standing = gain is not null
            ? $"{best.Policy} is best: it {(goal == Goal.Profit ? "earns" : "saves")} the chain {Amount(gain.Chain)} "
              + $"{(goal == Goal.Profit ? "more than" : "against")} {baseline}{(reach is null ? "" : $" and reaches {reach}")}. {Losers(best, gain)}"
            : (rivals == 0 ? best.Policy : best.Policy == baseline ? $"No policy does better than {baseline}, which" : $"{best.Policy} is best: it")
              + (best.Total is { } total ? $" {(goal == Goal.Profit ? "earns" : "costs")} the chain {total:N2}" : " has a sealed total")
              + (reach is null ? "." : $" and reaches {reach}.");
        return string.Join(' ', [standing, .. Doubts(point, best.Policy)]);
    }

    private static string Amount(Difference difference) => difference.Ci95 is { } half ? $"{difference.Mean:N2} ± {half:N2}" : $"{difference.Mean:N2}";

    private static string Losers(PolicyResult best, PairedDifference gain)
    {
        if (best.Verdict != Verdicts.PotentiallyEfficient)
        {
            var (unluckiest, odds) = gain.Parties.MaxBy(party => party.Value.LossShare);
            return odds.LossShare > 0 ? $"No party loses on average, but {unluckiest} does in {100 * odds.LossShare:0.##}% of the replications." : "No party loses.";
        }
        var losers = gain.Parties.Where(party => party.Value.Mean < 0 && party.Value.LossShare > 0).OrderBy(party => party.Value.Mean).ToList();
        var (gainer, most) = gain.Parties.MaxBy(party => party.Value.Mean);
        var mend = best.Mend is null ? "" : $"; side payments of {best.Mend.Values.Where(amount => amount > 0).Sum():N2} would leave no party worse off";
        return $"{gainer} gains most ({most.Mean:N2}), but {List([.. losers.Select(party => $"{party.Key} loses {-party.Value.Mean:N2}")], "lose too")}{mend}.";
    }

    private static IEnumerable<string> Doubts(PointResult point, string best)
    {
        var rivalries = point.Differences
            .Where(difference => difference.Policy == best || difference.Against == best)
            .Select(difference => (Rival: difference.Policy == best ? difference.Against : difference.Policy, Difference: difference))
            .Where(rivalry => !Models.Policies.IsBenchmark(rivalry.Rival))
            .ToList();
        var withinGaps = rivalries.Where(rivalry => rivalry.Difference.WithinGaps).Select(rivalry => rivalry.Rival).ToList();
        var withinNoise = rivalries.Where(rivalry => Math.Abs(rivalry.Difference.Chain.Mean) < rivalry.Difference.Chain.Ci95).Select(rivalry => rivalry.Rival).ToList();
        if (withinGaps.Count > 0)
            yield return $"Its lead over {List(withinGaps, "")} is smaller than the solves' gaps; lower --gap to tell them apart.";
        if (withinNoise.Count > 0)
            yield return $"Its lead over {List(withinNoise, "")} is within the 95% interval; add replications to tell them apart.";
    }

    private static string List(List<string> items, string rest) => items.Count switch
    {
        <= 1 => string.Concat(items),
        <= MostNamed => $"{string.Join(", ", items[..^1])} and {items[^1]}",
        _ => $"{string.Join(", ", items[..(MostNamed - 1)])} and {items.Count - MostNamed + 1} others {rest}".TrimEnd(),
    };
}
