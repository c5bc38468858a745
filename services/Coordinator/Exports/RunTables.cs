using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Coordinator.Settlements;
using SupplyChainAgents.Coordinator.Storage;

namespace SupplyChainAgents.Coordinator.Exports;

/// <summary>A run as tables in long form. The first row is the header; a cell is text, a number or null.</summary>
internal static class RunTables
{
    private static readonly string[] SummaryColumns = ["point", "variant", "replication", "policy", "party", "value", "gain", "total", "gap"];

    public static IEnumerable<object?[]> Summary(LoadedRun run, OutcomeStore store)
    {
        var study = run.Study;
        var points = Enumerable.Range(0, study.PointCount).Select(study.PointAt).ToList();
        var parameters = points.SelectMany(point => point.Parameters.Select(parameter => parameter.Key)).Distinct().ToList();
        yield return [.. SummaryColumns, .. parameters.Select(name => SummaryColumns.Contains(name) ? $"parameters.{name}" : name)];

        foreach (var (instance, outcomes) in Settlement.Read(run, store))
        {
            var (point, replication) = Math.DivRem(instance, study.Replications);
            var settings = parameters.ConvertAll(name => ResultTables.Cell(points[point].Parameters[name]));
            var baseline = outcomes.GetValueOrDefault(study.Format.Baseline)?.Accounts.ToDictionary(account => account.Party, account => account.Total);
            foreach (var policy in study.Policies)
            {
                var (outcome, total) = (outcomes[policy], outcomes[policy].HasSealedParty ? null : (double?)Sample.Round(outcomes[policy].Total));
                foreach (var account in outcome.Accounts)
                {
                    double? gain = baseline is null ? null : Sample.Round(PairTally.Gain(study.Format.Goal, account.Total, baseline[account.Party]));
                    double? value = account.IsSealed ? null : Sample.Round(account.Total);
                    yield return [point + 1, points[point].Variant, replication + 1, policy, account.Party, value, gain, total, outcome.Gap, .. settings];
                }
            }
        }
    }

    public static IEnumerable<object?[]> Plan(LoadedRun run, OutcomeStore store)
    {
        yield return ["point", "replication", "policy", "party", "period", "item", "measure", "value"];
        foreach (var (instance, outcomes) in Settlement.Read(run, store).Where(played => run.KeepsDetail(played.Instance)))
        {
            var (point, replication) = Math.DivRem(instance, run.Study.Replications);
            foreach (var policy in run.Study.Policies)
            {
                foreach (var line in store.Plan(run.Row.Id, instance, policy))
                {
                    for (var t = 0; t < line.Values.Length; t++)
                        yield return [point + 1, replication + 1, policy, line.Party, t + 1, line.Item, line.Measure, line.Values[t] + 0.0];
                }
                foreach (var account in outcomes[policy].Accounts.Where(account => account.Lines.ContainsKey(Settlement.PaymentLine)))
                {
                    var received = PairTally.Gain(run.Study.Format.Goal, account.Lines[Settlement.PaymentLine], 0);
                    yield return [point + 1, replication + 1, policy, account.Party, 1, "", Settlement.PaymentLine, received + 0.0];
                }
            }
        }
    }
}
