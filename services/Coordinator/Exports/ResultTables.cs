using System.Text.Json;
using System.Text.Json.Nodes;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Coordinator.Storage;

namespace SupplyChainAgents.Coordinator.Exports;

/// <summary>The means over the replications, and the plans, as tables for the workbook. The first row is the header, and the first column the point.</summary>
internal static class ResultTables
{
    public static IEnumerable<object?[]> Answers(RunResults results) => results.Points
        .Select((point, index) => (object?[])[index + 1, .. Settings(results, point), point.Best, point.Answer, .. Certainty(point)])
        .Prepend(["point", .. SettingNames(results), "best", "answer", "settled", "doubts", "replications"]);

    /// <summary>Empty for results that were stored without this check.</summary>
    public static string? Settled(PointResult point) => point.Settled is { } isSettled ? isSettled ? "yes" : "no" : null;

    public static IEnumerable<object?[]> Policies(RunResults results) =>
        ByPolicy(results, ["total", "ci95", "gain", "gain_ci95", "efficiency", "verdict", "gap", "notes", "least_payment"], (point, policy) =>
        {
            var gain = point.Differences.FirstOrDefault(difference => difference.Policy == policy.Policy && difference.Against == results.Baseline)?.Chain;
            return [[policy.Total, policy.Ci95, gain?.Mean, gain?.Ci95, policy.Efficiency, policy.Verdict, policy.Gap, string.Join(' ', policy.Notes), policy.LeastPayment]];
        });

    public static IEnumerable<object?[]> Parties(RunResults results) => ByPolicy(results, ["party", "value", "ci95", "gain", "mend"], (_, policy) =>
        policy.Parties.Select(party => (object?[])[party.Key, party.Value, Of(policy.PartiesCi95, party.Key), Of(policy.Gains, party.Key), Of(policy.Mend, party.Key)]));

    public static IEnumerable<object?[]> Losses(RunResults results) => ByPolicy(results, ["cause", "amount", "ci95"], (_, policy) => policy.Loss is not { } loss ? [] :
    [
        ["short_sight", loss.ShortSight.Mean, loss.ShortSight.Ci95],
        ["wrong_forecasts", loss.WrongForecasts.Mean, loss.WrongForecasts.Ci95],
        ["independence", loss.Independence.Mean, loss.Independence.Ci95],
    ]);

    public static IEnumerable<object?[]> Breakdown(RunResults results) => ByPolicy(results, ["party", "line", "amount"], (_, policy) =>
        policy.Breakdown.SelectMany(party => party.Value.Select(line => (object?[])[party.Key, line.Key, line.Value])));

    public static IEnumerable<object?[]> Indicators(RunResults results) => ByPolicy(results, ["party", "indicator", "figure"], (_, policy) =>
        policy.Indicators.SelectMany(party => party.Value.Select(indicator => (object?[])[party.Key, indicator.Key, indicator.Value])));

    public static IEnumerable<object?[]> Terms(RunResults results) => ByPolicy(results, ["term", "of", "agreed"], (_, policy) =>
        policy.Terms.SelectMany(term => Leaves(term.Value, null).Select(leaf => (object?[])[term.Key, leaf.Path, leaf.Value])));

    public static IEnumerable<object?[]> Disclosures(RunResults results) => results.Disclosures
        .Select(told => (object?[])[1, told.Policy, told.Party, told.From, told.What, told.Kind, told.Messages])
        .Prepend(["point", "policy", "party", "from", "learns", "kind", "messages"]);

    /// <summary>Periods run across, which takes an eighth of the cells of <c>plan.csv</c>.</summary>
    public static IEnumerable<object?[]> Plans(LoadedRun run, OutcomeStore store) => (
        from instance in run.DetailedInstances
        from policy in run.Study.Policies
        from line in store.Plan(run.Row.Id, instance, policy)
        let place = Math.DivRem(instance, run.Study.Replications)
        select (object?[])[place.Quotient + 1, place.Remainder + 1, policy, line.Party, line.Item, line.Measure, .. line.Values.Cast<object?>()])
        .Prepend(["point", "replication", "policy", "party", "item", "measure"]);

    private static IEnumerable<object?[]> ByPolicy(RunResults results, string[] columns, Func<PointResult, PolicyResult, IEnumerable<object?[]>> rows) => (
        from point in results.Points.Index()
        let settings = Settings(results, point.Item)
        from policy in point.Item.Policies
        from row in rows(point.Item, policy)
        select (object?[])[point.Index + 1, .. settings, policy.Policy, .. row])
        .Prepend(["point", .. SettingNames(results), "policy", .. columns]);

    private static object?[] Certainty(PointResult point) =>
        [Settled(point), string.Join(", ", point.Doubts.Select(doubt => doubt.Cause).Distinct()), point.Replications];

    private static IEnumerable<string> SettingNames(RunResults results) => results.Points[0].Variant is null ? results.Sweep : results.Sweep.Prepend("variant");

    private static object?[] Settings(RunResults results, PointResult point)
    {
        object?[] swept = [.. results.Sweep.Select(key => Cell(point.Parameters[key]))];
        return point.Variant is null ? swept : [point.Variant, .. swept];
    }

    private static object? Of<T>(IReadOnlyDictionary<string, T>? byParty, string party) => byParty is not null && byParty.TryGetValue(party, out var value) ? value : null;

    private static IEnumerable<(string? Path, object? Value)> Leaves(JsonNode? node, string? path) => node switch
    {
        JsonObject parts => parts.SelectMany(part => Leaves(part.Value, path is null ? part.Key : $"{path} / {part.Key}")),
        JsonArray { Count: > 0 } items => items.SelectMany((item, index) => Leaves(item, path is null ? $"{index + 1}" : $"{path} / {index + 1}")),
        JsonArray => [(path, "none")],
        _ => [(path, Cell(node))],
    };

    public static object? Cell(JsonNode? value) => value?.GetValueKind() switch
    {
        JsonValueKind.Number => (double)value,
        JsonValueKind.String => (string?)value,
        _ => value?.ToJsonString(),
    };
}
