using System.Text.Json;
using System.Text.Json.Nodes;
using SupplyChainAgents.Coordinator.Results;

namespace SupplyChainAgents.Cli.Output;

/// <summary>A run's results for a person: one point in full, or an experiment as a row for each point.</summary>
internal static class ResultPrinter
{
    private const int MostListed = 12, MostRows = 200;

    public static void Print(RunResults results, bool breakdown, bool disclosures, Terminal terminal)
    {
        var upTo = results.Points.Any(point => point.Replications < results.Replications) ? "up to " : "";
        var replications = results.Replications > 1 ? $", means of {upTo}{results.Replications:N0} replications with 95% intervals" : "";
        terminal.Say($"{results.Name}: {results.Model}, seed {results.Seed}{replications}");
        if (disclosures)
            PrintDisclosures(results.Disclosures, terminal);
        if (results.Points is [var only])
            PrintPoint(results, only, breakdown, terminal);
        else
            PrintExperiment(results, terminal);
        terminal.Say();
        terminal.Say($"Stored as run {results.Run}.");
    }

    private static void PrintPoint(RunResults results, PointResult point, bool breakdown, Terminal terminal)
    {
        var policies = point.Policies;
        PrintWithoutEmptyColumns(terminal, ["Policy", $"Chain {results.Objective}", "95%", "Efficiency", "Gap", "Verdict"], policies.Select(policy => new[]
        {
            policy.Policy, Money(policy.Total), Interval(policy.Ci95), Percent(policy.Efficiency), policy.Gap > 0 ? $"{100 * policy.Gap:0.000}%" : "",
            policy.Policy == results.Baseline ? "(baseline)" : policy.Verdict ?? "",
        }));

        var parties = policies[0].Parties.Keys.ToList();
        PrintByParty(terminal, $"Each party's {results.Objective}", parties, policies, (policy, party) => Money(policy.Parties[party]));
        var against = point.Differences.Where(difference => difference.Against == results.Baseline).ToDictionary(difference => difference.Policy);
        PrintByParty(terminal, $"Gain against {results.Baseline}", parties, [.. policies.Where(policy => against.ContainsKey(policy.Policy))],
            (policy, party) => Gain(against[policy.Policy].Parties[party]));
        PrintByParty(terminal, "Payments that share the gain", parties, [.. policies.Where(policy => policy.Mend is not null && !Models.Policies.IsBenchmark(policy.Policy))],
            (policy, party) => Gain(new(policy.Mend![party], null, 0)));
        PrintLosses(terminal, policies);
        if (policies.FirstOrDefault(policy => policy.Policy == point.Best) is { GainsFrom: { } sources })
            PrintSources(terminal, point.Best!, sources);
        if (breakdown)
            parties.ForEach(party => PrintBreakdown(terminal, party, policies));

        foreach (var policy in policies.Where(policy => policy.Terms.Count + policy.Notes.Count > 0))
        {
            terminal.Say($"{policy.Policy}{(policy.TermsVary ? " (terms of the first replication)" : "")}:");
            foreach (var (key, value) in policy.Terms.Where(term => term.Key != "convergence" && term.Value is not null))
                terminal.Say($"  {Words(key)}: {Term(value)}");
            foreach (var note in policy.Notes)
                terminal.Say($"  {note}");
            terminal.Say();
        }
        terminal.Say(point.Finding ?? point.Answer);
        foreach (var doubt in point.Doubts)
            terminal.Say($"- {doubt.Text}");
    }

    /// <summary>Only where there is something to split.</summary>
    private static void PrintLosses(Terminal terminal, IReadOnlyList<PolicyResult> policies)
    {
        static string Part(Difference part) => $"{Money(part.Mean)} {Interval(part.Ci95)}".TrimEnd();
        if (!policies.Any(policy => policy.Loss is { } loss && Math.Abs(loss.ShortSight.Mean) + Math.Abs(loss.WrongForecasts.Mean) >= 0.005))
            return;
        TextTable.Print(terminal, ["Loss against centralized", "Short sight", "Wrong forecasts", "Independence"],
            from policy in policies
            where policy.Loss is not null
            select new[] { policy.Policy, Part(policy.Loss!.ShortSight), Part(policy.Loss.WrongForecasts), Part(policy.Loss.Independence) });
    }

    /// <summary>Whichever of parties and policies are fewer run across.</summary>
    private static void PrintByParty(
        Terminal terminal, string title, List<string> parties, IReadOnlyList<PolicyResult> policies, Func<PolicyResult, string, string> cell)
    {
        if (policies.Count == 0)
            return;
        if (parties.Count <= policies.Count || parties.Count <= 4)
            TextTable.Print(terminal, [title, .. parties], policies.Select(policy => (string[])[policy.Policy, .. parties.Select(party => cell(policy, party))]));
        else
            TextTable.Print(terminal, [title, .. policies.Select(policy => policy.Policy)], parties.Select(party => (string[])[party, .. policies.Select(policy => cell(policy, party))]));
    }

    /// <summary>Of a long list, the names at both ends.</summary>
    private static void PrintSources(Terminal terminal, string policy, IReadOnlyDictionary<string, IReadOnlyDictionary<string, Difference>> sources)
    {
        const int First = 5, Last = 2;
        static string[] Row(string name, double gain, double? ci95) => [name, Gain(new(gain, ci95, LossShare: 0))];
        foreach (var (kind, gains) in sources.Where(kind => kind.Value.Count(source => source.Key.Length > 0) > 1))
        {
            var ranked = gains.Where(source => source.Key.Length > 0 || source.Value.Mean != 0).OrderByDescending(source => source.Value.Mean).ToList();
            var rows = ranked.ConvertAll(source => Row(source.Key.Length > 0 ? source.Key : "(agreement cost)", source.Value.Mean, source.Value.Ci95));
            if (rows.Count > First + Last + 1)
            {
                var others = ranked[First..^Last];
                rows = [.. rows[..First], Row($"{others.Count:N0} others", others.Sum(source => source.Value.Mean), null), .. rows[^Last..]];
            }
            TextTable.Print(terminal, [$"Where {policy} gains: {kind}", "Chain's gain"], rows);
        }
    }

    private static void PrintBreakdown(Terminal terminal, string party, IReadOnlyList<PolicyResult> policies)
    {
        IEnumerable<string[]> Rows(Func<PolicyResult, IReadOnlyDictionary<string, double>> figures, string format) =>
            policies.SelectMany(policy => figures(policy).Keys).Distinct().Select(line => (string[])
                [Words(line), .. policies.Select(policy => figures(policy).TryGetValue(line, out var value) ? value.ToString(format, null) : "")]);
        TextTable.Print(
            terminal,
            [party, .. policies.Select(policy => policy.Policy)],
            [.. Rows(policy => policy.Breakdown[party], "N2"), .. Rows(policy => policy.Indicators[party], "#,0.###")]);
    }

    private static void PrintDisclosures(IEnumerable<Disclosure> disclosures, Terminal terminal)
    {
        static string Names(IEnumerable<string> parties) => parties.Distinct().ToList() switch
        {
            { Count: > 4 } many => $"{many[0]} and {many.Count - 1} others",
            var few => string.Join(", ", few),
        };
        TextTable.Print(terminal, ["Policy", "Who", "From", "Messages", "Learns"], disclosures.GroupBy(told => (told.Policy, told.Kind)).Select(kind => new[]
        {
            kind.Key.Policy, Names(kind.Select(told => told.Party)), Names(kind.Select(told => told.From)), $"{kind.Sum(told => told.Messages):N0}", kind.First().What,
        }));
    }

    private static void PrintExperiment(RunResults results, Terminal terminal)
    {
        var policies = results.Points[0].Policies;
        PrintWithoutEmptyColumns(
            terminal,
            ["Point", "Variant", .. results.Sweep, .. policies.SelectMany(policy => new[] { policy.Policy, "95%", "Efficiency" }), "Best", "Not settled"],
            results.Points.Take(MostRows).Select((point, index) => (string[])
            [
                $"{index + 1}", point.Variant ?? "", .. results.Sweep.Select(key => Term(point.Parameters[key])),
                .. point.Policies.SelectMany(policy => new[]
                {
                    Money(policy.Total), Interval(policy.Ci95), policy.Policy == Models.Policies.Centralized ? "" : Percent(policy.Efficiency),
                }),
                point.Settled == false ? "" : point.Best ?? "",
                point.Settled == false ? $"{point.Best}? {string.Join(", ", point.Doubts.Select(doubt => doubt.Cause).Distinct())}".TrimStart('?', ' ') : "",
            ]));
        terminal.Say($"Each figure is the chain's {results.Objective}; --out writes each party's."
            + (results.Points.Count > MostRows ? $" Only the first {MostRows} of {results.Points.Count:N0} points are shown." : ""));

        foreach (var change in results.Changes.Take(MostRows))
        {
            var (from, to) = (results.Points[change.FromPoint - 1], results.Points[change.ToPoint - 1]);
            var isSettled = from.Settled != false && to.Settled != false;
            terminal.Say($"From {change.Key} {Term(from.Parameters[change.Key])} to {Term(to.Parameters[change.Key])} (points {change.FromPoint} and {change.ToPoint}) "
                + $"{change.Policy ?? (isSettled ? "the best policy" : "the leading policy")} changes from {change.From} to {change.To}"
                + (isSettled ? "." : ", but that is not settled."));
        }
        PrintDoubts(results.Points, terminal);
        var doubtful = results.Points.SelectMany(point => point.Policies).Where(policy => policy.Gap > 0).ToList();
        if (doubtful.Count > 0)
            terminal.Say($"The largest gap that a solve left is {100 * doubtful.Max(policy => policy.Gap):0.000}%.");
        var notes = results.Points.SelectMany((point, index) => point.Policies.SelectMany(policy => policy.Notes.Select(note => (Point: index + 1, policy.Policy, Note: note))));
        foreach (var (point, policy, note) in notes.DistinctBy(note => note.Note).Take(MostListed / 2))
            terminal.Say($"Point {point}, {policy}: {note}");
    }

    /// <summary>Each cause of doubt once, at the first point that has it.</summary>
    private static void PrintDoubts(IReadOnlyList<PointResult> points, Terminal terminal)
    {
        var unsettled = points.Index().Where(point => point.Item.Settled == false).ToList();
        if (unsettled.Count == 0)
            return;
        terminal.Say($"The answer is not settled at {unsettled.Count:N0} of {points.Count:N0} points; --json has every point's doubts.");
        var doubts = unsettled.SelectMany(point => point.Item.Doubts.Select(doubt => (Number: point.Index + 1, point.Item.Best, Doubt: doubt)));
        foreach (var (number, best, doubt) in doubts.DistinctBy(found => found.Doubt.Cause))
            terminal.Say($"- Point {number}{(best is null ? "" : $", {best}")} ({doubt.Cause}): {doubt.Text}");
    }

    private static void PrintWithoutEmptyColumns(Terminal terminal, string[] header, IEnumerable<string[]> rows)
    {
        var cells = rows.ToList();
        var kept = Enumerable.Range(0, header.Length).Where(column => cells.Exists(row => row[column].Length > 0)).ToList();
        TextTable.Print(terminal, kept.ConvertAll(column => header[column]), cells.Select(row => kept.ConvertAll(column => row[column])));
    }

    private static string Words(string key) => key.Replace('_', ' ');

    private static string Money(double? amount) => amount is { } known ? $"{Math.Round(known, 2) + 0.0:N2}" : "sealed";

    private static string Interval(double? half) => half is null ? "" : $"±{half:N2}";

    private static string Percent(double? share) => share is null ? "" : $"{100 * share:0.00}%";

    private static string Gain(Difference gain) => $"{gain.Mean:+#,0.00;-#,0.00;0.00}"
        + (gain.Ci95 is null ? "" : $" {Interval(gain.Ci95)}{(gain.LossShare > 0 ? $", loses in {100 * gain.LossShare:0.#}%" : "")}");

    private static string Term(JsonNode? value) => value switch
    {
        null or JsonArray { Count: 0 } or JsonObject { Count: 0 } => "none",
        JsonObject named => Listed(named.Select(entry => $"{entry.Key} {Inner(entry.Value)}"), named.Count),
        JsonArray list => Listed(list.Select(Inner), list.Count),
        _ when value.GetValueKind() == JsonValueKind.Number => $"{value.GetValue<double>():0.####}",
        _ => value.ToString(),
    };

    private static string Inner(JsonNode? value) => value is JsonArray { Count: > 0 } or JsonObject { Count: > 0 } ? $"({Term(value)})" : Term(value);

    private static string Listed(IEnumerable<string> items, int count) =>
        string.Join(", ", items.Take(MostListed)) + (count > MostListed ? $", … ({count} in all; see --json)" : "");
}
