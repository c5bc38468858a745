using System.Text.Json.Nodes;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Models;
using static SupplyChainAgents.Cli.Output.Figures;

namespace SupplyChainAgents.Cli.Output;

/// <summary>An experiment: where its answer changes, and then a row for each point.</summary>
internal static class ExperimentPrinter
{
    private const int MostNotes = 6, MostRows = 200;

    public static void Print(RunResults results, Terminal terminal)
    {
        terminal.Say();
        if (results.Points.All(point => point.Settled != false && point.Best is not null && point.Best == results.Points[0].Best))
            terminal.Wrap($"At all {results.Points.Count:N0} points the best policy is {results.Points[0].Best}.");
        PrintChanges(results, terminal);
        PrintDoubts(results.Points, terminal);
        PrintPoints(results, terminal);

        var widestGap = results.Points.SelectMany(point => point.Policies).Max(policy => policy.Gap);
        if (widestGap > 0)
            terminal.Say($"The largest gap that a solve left is {100 * widestGap:0.000}%.");
        var notes = results.Points.SelectMany((point, index) => point.Policies.SelectMany(policy => policy.Notes.Select(note => (Point: index + 1, policy.Policy, Note: note))));
        foreach (var (point, policy, note) in notes.DistinctBy(note => note.Note).Take(MostNotes))
            terminal.Wrap($"Point {point}, {policy}: {note}");
    }

    /// <summary>A swept value is written in full, since neighbours may differ only in a late digit.</summary>
    private static string Setting(JsonNode? value) => value is JsonValue ? value.ToString() : TermLines.Value(value);

    private static string Total(PolicyResult policy)
    {
        var efficiency = policy.Policy == Policies.Centralized || policy.Efficiency is null ? "" : $"({Percent(policy.Efficiency)})";
        return string.Join(' ', new[] { Money(policy.Total), Interval(policy.Ci95), efficiency }.Where(part => part.Length > 0));
    }

    private static void PrintPoints(RunResults results, Terminal terminal)
    {
        var policies = results.Points[0].Policies;
        TextTable.PrintWithoutEmptyColumns(
            terminal,
            ["Point", "Variant", .. results.Sweep, "Best", "Not settled", .. policies.Select(policy => policy.Policy)],
            results.Points.Take(MostRows).Select((point, index) => (string[])
            [
                $"{index + 1}", point.Variant ?? "", .. results.Sweep.Select(key => Setting(point.Parameters[key])),
                point.Settled == false ? "" : point.Best ?? "",
                point.Settled == false ? $"{point.Best}? {string.Join(", ", point.Doubts.Select(doubt => doubt.Cause).Distinct())}".TrimStart('?', ' ') : "",
                .. point.Policies.Select(Total),
            ]));
        terminal.Wrap($"Each figure is the chain's {results.Objective}, with any efficiency in brackets; --out writes each party's."
            + (results.Points.Count > MostRows ? $" Only the first {MostRows} of {results.Points.Count:N0} points are shown." : ""));
    }

    private static void PrintChanges(RunResults results, Terminal terminal)
    {
        foreach (var change in results.Changes.Take(MostRows))
        {
            var from = results.Points[change.FromPoint - 1];
            var to = results.Points[change.ToPoint - 1];
            var isSettled = from.Settled != false && to.Settled != false;
            var what = change.Policy is null
                ? $"the {(isSettled ? "best" : "leading")} policy changes from {change.From} to {change.To}"
                : $"{change.Policy} changes from \"{Verdict(change.From)}\" to \"{Verdict(change.To)}\"";
            terminal.Wrap($"From {change.Key} {Setting(from.Parameters[change.Key])} to {Setting(to.Parameters[change.Key])} "
                + $"(points {change.FromPoint} and {change.ToPoint}) {what}{(isSettled ? "." : ", but that is not settled.")}");
        }
    }

    /// <summary>Each cause of doubt once, at the first point that has it.</summary>
    private static void PrintDoubts(IReadOnlyList<PointResult> points, Terminal terminal)
    {
        var unsettled = points.Index().Where(point => point.Item.Settled == false).ToList();
        if (unsettled.Count == 0)
            return;
        terminal.Wrap($"The answer is not settled at {unsettled.Count:N0} of {points.Count:N0} points; --json has every point's doubts.");
        var doubts = unsettled.SelectMany(point => point.Item.Doubts.Select(doubt => (Number: point.Index + 1, point.Item.Best, Doubt: doubt)));
        foreach (var (number, best, doubt) in doubts.DistinctBy(found => found.Doubt.Cause))
            terminal.Wrap($"Point {number}{(best is null ? "" : $", {best}")} ({doubt.Cause}): {doubt.Text}", bullet: "- ");
    }
}
