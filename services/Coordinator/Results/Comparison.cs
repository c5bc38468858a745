using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Coordinator.Storage;
using SupplyChainAgents.Hosting;
using SupplyChainAgents.Models;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Scenarios.Experiments;

namespace SupplyChainAgents.Coordinator.Results;

/// <summary>Makes a run's results from its stored outcomes, always in the order of the instances, however they finished.</summary>
internal static class Comparison
{
    /// <exception cref="BooksException">A policy beat the centralized bound, or an outcome is missing.</exception>
    public static RunResults Of(LoadedRun run, OutcomeStore store)
    {
        var study = run.Study;
        var points = new List<PointResult>();
        var (tally, expected) = (new PointTally(study, 0), 0);
        foreach (var (instance, outcomes) in Settlement.Read(run, store))
        {
            if (instance != expected || outcomes.Count != study.Policies.Count)
                break;
            RequireBound(run, instance, outcomes);
            tally.Add(outcomes);
            if (++expected % study.Replications != 0)
                continue;
            points.Add(tally.Result());
            tally = new(study, points.Count);
        }
        if (expected != study.InstanceCount)
            throw new BooksException($"an outcome of point {expected / study.Replications + 1}, replication {expected % study.Replications + 1} is missing");

        return new(1, run.Row.Id, study.Format.Name, study.Format.Goal == Goal.Profit ? "profit" : "cost", points)
        {
            Name = run.Row.Name,
            Release = Product.Version,
            Baseline = study.Format.Baseline,
            Seed = study.Seed,
            Replications = study.Replications,
            Sweep = [.. study.Axes.Select(axis => axis.Key)],
            Changes = [.. Changes(study.Axes, points)],
            Disclosures = [.. study.Policies.SelectMany(policy => Disclosures(policy, store.Messages(run.Row.Id, 0, policy)))],
        };
    }

    internal static void RequireBound(LoadedRun run, int instance, Dictionary<string, Outcome> outcomes)
    {
        if (outcomes.GetValueOrDefault(Policies.Centralized) is not { IsNoBound: false } bound)
            return;
        foreach (var (policy, outcome) in outcomes)
        {
            if (PairTally.Gain(run.Study.Format.Goal, outcome.Total, bound.Total) > bound.Slack + 1e-7 * (bound.Turnover + outcome.Turnover) + 1e-4)
                throw new BooksException($"{run.Describe(instance, policy)} comes to {outcome.Total}, which beats the centralized bound of {bound.Total}");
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
