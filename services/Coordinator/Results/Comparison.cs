using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Coordinator.Settlements;
using SupplyChainAgents.Coordinator.Storage;
using SupplyChainAgents.Hosting;
using SupplyChainAgents.Models;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Scenarios.Experiments;

namespace SupplyChainAgents.Coordinator.Results;

/// <summary>Makes a run's results from its stored outcomes, always in the order of the instances, however they finished.</summary>
internal static class Comparison
{
    /// <param name="drawn">The most replications that a point can have by now.</param>
    /// <exception cref="BooksException">A policy beat the centralized bound, or an outcome is missing.</exception>
    public static RunResults Of(LoadedRun run, OutcomeStore store, int drawn)
    {
        var study = run.Study;
        var points = new List<PointResult>();
        foreach (var tally in Tallies(run, store, drawn))
        {
            var (variant, parameters) = study.PointAt(points.Count);
            points.Add(tally.Result(variant, parameters));
        }
        return new(1, run.Row.Id, study.Format.Name, study.Format.Goal == Goal.Profit ? "profit" : "cost", points)
        {
            Name = run.Row.Name,
            Release = Product.Version,
            Baseline = study.Format.Baseline,
            Seed = study.Seed,
            Replications = points.Max(point => point.Replications) ?? 0,
            Labels = study.Labels,
            Assumed = study.Assumed.Count > 0 ? study.Assumed : null,
            Sweep = [.. study.Axes.Select(axis => axis.Key)],
            Changes = [.. Changes(study.Axes, points)],
            Disclosures = [.. study.Policies.SelectMany(policy => Disclosures(policy, store.Messages(run.Row.Id, 0, policy)))],
        };
    }

    /// <summary>The points at which more replications could remove a doubt.</summary>
    /// <inheritdoc cref="Of"/>
    public static HashSet<int> Unclear(LoadedRun run, OutcomeStore store, int drawn) =>
        [.. Tallies(run, store, drawn).Index().Where(point => point.Item.WantsMore).Select(point => point.Index)];

    internal static void RequireBound(LoadedRun run, int instance, Dictionary<string, Outcome> outcomes)
    {
        if (outcomes.GetValueOrDefault(Policies.Centralized) is not { IsNoBound: false } bound)
            return;
        foreach (var (policy, outcome) in outcomes)
        {
            // The centralized plan is the best for the whole run, not for the periods after the warm-up.
            var total = outcome.Total + outcome.WarmUpTotal;
            var best = bound.Total + bound.WarmUpTotal;
            var rounding = 1e-7 * (bound.Turnover + outcome.Turnover + Math.Abs(bound.WarmUpTotal)) + 1e-4;
            if (PairTally.Gain(run.Study.Format.Goal, total, best) > bound.Slack + rounding)
                throw new BooksException($"{run.Describe(instance, policy)} comes to {total}, which beats the centralized bound of {best}");
        }
    }

    /// <summary>Each point in turn. Later replications than those drawn are passed over, since another coordinator may have begun the next round.</summary>
    private static IEnumerable<PointTally> Tallies(LoadedRun run, OutcomeStore store, int drawn)
    {
        var study = run.Study;
        using var stored = Settlement.Read(run, store).Where(played => played.Instance % study.Replications < drawn).GetEnumerator();
        var otherRelease = run.Row.Release == Product.Version ? null : run.Row.Release;
        var hasNext = stored.MoveNext();
        for (var point = 0; point < study.PointCount; point++)
        {
            var tally = new PointTally(ComparisonRules.At(study, point) with { BegunUnder = otherRelease });
            while (hasNext && tally.Replications < drawn && stored.Current.Instance == point * study.Replications + tally.Replications
                && stored.Current.ByPolicy.Count == study.Policies.Count)
            {
                RequireBound(run, stored.Current.Instance, stored.Current.ByPolicy);
                tally.Add(stored.Current.ByPolicy);
                hasNext = stored.MoveNext();
            }
            if (tally.Replications < drawn && (!study.Looks.Contains(tally.Replications) || tally.WantsMore))
                throw new BooksException($"an outcome of point {point + 1}, replication {tally.Replications + 1} is missing");
            yield return tally;
        }
    }

    private static IEnumerable<Disclosure> Disclosures(string policy, IEnumerable<MessageRow> messages) => messages
        .CountBy(message => (message.Receiver, message.Sender, message.Kind))
        .Select(sent => new Disclosure(policy, sent.Key.Receiver, sent.Key.Sender, sent.Key.Kind, Wire.Disclosure(sent.Key.Kind) ?? "not described", sent.Value));

    private static IEnumerable<SweepChange> Changes(IReadOnlyList<Axis> axes, List<PointResult> points)
    {
        for (var point = 0; point < points.Count; point++)
        {
            var stride = 1;
            foreach (var axis in axes.Reverse())
            {
                if (point / stride % axis.Count < axis.Count - 1)
                {
                    var (here, next) = (points[point], points[point + stride]);
                    var change = new SweepChange(axis.Key, point + 1, point + stride + 1, null, here.Best, next.Best);
                    if (here.Best != next.Best)
                        yield return change;
                    foreach (var (before, after) in here.Policies.Zip(next.Policies))
                    {
                        if (before.Verdict != after.Verdict && !Policies.IsBenchmark(before.Policy))
                            yield return change with { Policy = before.Policy, From = before.Verdict, To = after.Verdict };
                    }
                }
                stride *= axis.Count;
            }
        }
    }
}
