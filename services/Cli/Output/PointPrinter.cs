using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Models;
using static SupplyChainAgents.Cli.Output.Figures;

namespace SupplyChainAgents.Cli.Output;

/// <summary>The tables and terms that bear out one point's answer.</summary>
internal sealed class PointPrinter(RunResults results, PointResult point, PrintOptions options, Terminal terminal)
{
    private const int MostPartiesInFull = 8;

    /// <summary>A wider gap is no detail.</summary>
    private const double WidestUsualGap = 0.01;

    private readonly IReadOnlyList<PolicyResult> _policies = point.Policies;
    private readonly List<string> _parties = [.. point.Policies[0].Parties.Keys];
    private readonly Dictionary<string, PairedDifference> _gains =
        point.Differences.Where(difference => difference.Against == results.Baseline).ToDictionary(difference => difference.Policy);

    public void Print()
    {
        PrintPolicies();
        var leader = _policies.FirstOrDefault(policy => policy.Policy == point.Best && policy.Policy != results.Baseline) ?? _policies[^1];
        if (_parties.Count > MostPartiesInFull && !options.Breakdown)
            PrintPartiesUnder(leader);
        else
            PrintParties();
        PrintLosses();
        if (leader.Policy == point.Best && leader.GainsFrom is { } sources)
            PrintSources(leader.Policy, sources);
        if (options.Breakdown)
            _parties.ForEach(PrintBreakdown);
        foreach (var policy in _policies)
            PrintTerms(policy);
    }

    private void PrintPolicies()
    {
        var showsGaps = options.SolverDetail || _policies.Any(policy => policy.Gap > WidestUsualGap);
        string VerdictOn(PolicyResult policy) => policy.Policy == results.Baseline ? "Baseline" : Policies.IsBenchmark(policy.Policy) ? "Benchmark" : Verdict(policy.Verdict);
        TextTable.PrintWithoutEmptyColumns(terminal, ["Policy", $"Chain {results.Objective}", "95%", "Efficiency", "Verdict", "Gap"], _policies.Select(policy => new[]
        {
            policy.Policy, Money(policy.Total), Interval(policy.Ci95), Percent(policy.Efficiency), VerdictOn(policy),
            showsGaps && policy.Gap > 0 ? $"{100 * policy.Gap:0.000}%" : "",
        }));
    }

    private void PrintParties()
    {
        PolicyResult[] compared = [.. _policies.Where(policy => _gains.ContainsKey(policy.Policy))];
        Difference GainOf(PolicyResult policy, string party) => _gains[policy.Policy].Parties[party];
        PrintByParty($"Each party's {results.Objective}", _policies, (policy, party) => Money(policy.Parties[party]));
        PrintByParty($"Gain against {results.Baseline}", compared, (policy, party) => Gain(GainOf(policy, party)));
        PrintByParty(
            "Draws in which it loses",
            [.. compared.Where(policy => !Policies.IsBenchmark(policy.Policy) && _parties.Exists(party => GainOf(policy, party) is { Ci95: not null, LossShare: > 0 }))],
            (policy, party) => $"{100 * GainOf(policy, party).LossShare:0.#}%");
        PrintByParty(
            "Payments that share the gain",
            [.. _policies.Where(policy => policy.Mend is not null && !Policies.IsBenchmark(policy.Policy))],
            (policy, party) => Signed(policy.Mend![party]));
    }

    private void PrintPartiesUnder(PolicyResult policy)
    {
        var gains = _gains.GetValueOrDefault(policy.Policy)?.Parties;
        TextTable.PrintWithoutEmptyColumns(
            terminal,
            [$"Under {policy.Policy}", char.ToUpperInvariant(results.Objective[0]) + results.Objective[1..], "Gain", "95%", "Side payment"],
            _parties.Select(party => new[]
            {
                party, Money(policy.Parties[party]), gains is null ? "" : Signed(gains[party].Mean), Interval(gains?[party].Ci95),
                policy.Mend is null ? "" : Signed(policy.Mend[party]),
            }));
        terminal.Say("--breakdown prints every party under every policy.");
        terminal.Say();
    }

    /// <summary>Whichever of parties and policies are fewer run across.</summary>
    private void PrintByParty(string title, IReadOnlyList<PolicyResult> policies, Func<PolicyResult, string, string> cell)
    {
        if (policies.Count == 0)
            return;
        if (_parties.Count <= policies.Count || _parties.Count <= 4)
            TextTable.Print(terminal, [title, .. _parties], policies.Select(policy => (string[])[policy.Policy, .. _parties.Select(party => cell(policy, party))]));
        else
            TextTable.Print(terminal, [title, .. policies.Select(policy => policy.Policy)], _parties.Select(party => (string[])[party, .. policies.Select(policy => cell(policy, party))]));
    }

    /// <summary>Only where there is something to split.</summary>
    private void PrintLosses()
    {
        static string Part(Difference part) => $"{Money(part.Mean)} {Interval(part.Ci95)}".TrimEnd();
        if (!_policies.Any(policy => policy.Loss is { } loss && Math.Abs(loss.ShortSight.Mean) + Math.Abs(loss.WrongForecasts.Mean) >= 0.005))
            return;
        TextTable.Print(terminal, ["Loss against centralized", "Short sight", "Wrong forecasts", "Independence"],
            from policy in _policies
            where policy.Loss is not null
            select new[] { policy.Policy, Part(policy.Loss!.ShortSight), Part(policy.Loss.WrongForecasts), Part(policy.Loss.Independence) });
    }

    /// <summary>Of a long list, the names at both ends.</summary>
    private void PrintSources(string policy, IReadOnlyDictionary<string, IReadOnlyDictionary<string, Difference>> sources)
    {
        const int First = 5, Last = 2;
        foreach (var (kind, gains) in sources.Where(kind => kind.Value.Count(source => source.Key.Length > 0) > 1))
        {
            var ranked = gains.Where(source => source.Key.Length > 0 || source.Value.Mean != 0).OrderByDescending(source => source.Value.Mean).ToList();
            List<string[]> rows = [.. ranked.Select(source => new[] { source.Key.Length > 0 ? source.Key : "(agreement cost)", Gain(source.Value) })];
            if (rows.Count > First + Last + 1)
                rows = [.. rows[..First], [$"{rows.Count - First - Last:N0} others", Signed(ranked[First..^Last].Sum(source => source.Value.Mean))], .. rows[^Last..]];
            TextTable.Print(terminal, [$"Where {policy} gains: {kind}", "Chain's gain"], rows);
        }
    }

    private void PrintBreakdown(string party)
    {
        IEnumerable<string[]> Rows(Func<PolicyResult, IReadOnlyDictionary<string, double>> figures, string format) =>
            _policies.SelectMany(policy => figures(policy).Keys).Distinct().Select(line => (string[])
                [Words(line), .. _policies.Select(policy => figures(policy).TryGetValue(line, out var value) ? value.ToString(format, null) : "")]);
        TextTable.Print(
            terminal,
            [party, .. _policies.Select(policy => policy.Policy)],
            [.. Rows(policy => policy.Breakdown[party], "N2"), .. Rows(policy => policy.Indicators[party], "#,0.###")]);
    }

    private void PrintTerms(PolicyResult policy)
    {
        string[] lines = [.. TermLines.Of(policy.Terms, options.SolverDetail), .. policy.Notes];
        if (lines.Length == 0)
            return;
        terminal.Say($"{policy.Policy}{(policy.TermsVary ? " (terms of the first replication)" : "")}:");
        foreach (var line in lines)
            terminal.Wrap(line, bullet: "- ");
        terminal.Say();
    }
}
