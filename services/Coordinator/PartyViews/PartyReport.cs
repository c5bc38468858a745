using System.Net;
using System.Text.Json.Nodes;
using SupplyChainAgents.Coordinator.Results;

namespace SupplyChainAgents.Coordinator.PartyViews;

/// <summary>One party's results as a page with no script, and the words and tables that the terminal shares with it.</summary>
public static class PartyReport
{
    private const int MostPoints = 200;

    private const string Style = "body{font:15px/1.5 sans-serif;max-width:60em;margin:2em auto;padding:0 1em;color:#17232e}table{border-collapse:collapse;margin:1em 0}"
        + "td,th{padding:4px 12px;border-bottom:1px solid #dde3e9;text-align:right}td:first-child,th:first-child{text-align:left}";

    public static IEnumerable<string> Lead(PartyResults results)
    {
        yield return $"This holds only what {results.Party} may see: its own figures, and the terms and messages that concern it.";
        if (results.Replications > 1)
            yield return $"Figures are means of up to {results.Replications:N0} replications, with 95% intervals.";
        if (results.Labels?.Currency is { } currency)
            yield return $"Money is in {currency}.";
        if (results.RestsOnAssumptions)
            yield return "Some values of the scenario were assumed, not given.";
    }

    /// <summary>The first row is the header.</summary>
    public static string[][] Comparison(PartyResults results, PartyPoint point) =>
    [
        ["Policy", $"Own {results.Objective}", $"Gain against {results.Baseline}"],
        .. point.Policies.Select(policy => new[]
        {
            policy.Policy,
            policy.Value is { } value ? $"{value:N2}{Interval(policy.Ci95)}" : "sealed",
            policy.Gain is { } gain ? $"{Wording.Signed(gain.Mean)}{Interval(gain.Ci95)}" : "",
        }),
    ];

    public static string? Doubts(PartyPoint point) => point.Doubts.Count == 0 ? null : $"Which policy is best for the chain is not settled ({string.Join(", ", point.Doubts)}).";

    internal static string Of(PartyResults results)
    {
        var title = $"{results.Name ?? results.Model}: for {results.Party}";
        IEnumerable<string> parts =
        [
            Element("h1", title),
            Element("p", string.Join(' ', Lead(results))),
            List(results.Deal),
            .. results.Points.Take(MostPoints).SelectMany((point, index) => Section(results, point, index)),
            results.Points.Count > MostPoints ? Element("p", $"These are the first {MostPoints} points; results.json has all.") : "",
            Element("h2", "What it told and learned"),
            List(results.Disclosures.GroupBy(told => (told.Policy, told.Kind, IsTold: told.From == results.Party))
                .Select(kind => $"Under {kind.Key.Policy} it {(kind.Key.IsTold ? "tells" : "learns")}: {kind.First().What}")),
        ];
        return "<!doctype html>\n<html lang=\"en\"><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">"
            + $"<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">{Element("title", title)}<style>{Style}</style>\n"
            + string.Join('\n', parts) + "\n</html>\n";
    }

    private static IEnumerable<string> Section(PartyResults results, PartyPoint point, int index)
    {
        yield return Element("h2", results.Points.Count > 1 ? $"Point {index + 1}" : $"Its {results.Objective} under each policy");
        yield return Table(Comparison(results, point));
        yield return Element("p", Doubts(point) ?? "");
        var lines = point.Policies.SelectMany(policy => policy.Breakdown.Keys).Distinct();
        yield return Table(
        [
            ["Made up of", .. point.Policies.Select(policy => policy.Policy)],
            .. lines.Select(line => (string[])[line.Replace('_', ' '), .. point.Policies.Select(policy => $"{policy.Breakdown.GetValueOrDefault(line):N2}")]),
        ]);
        yield return List(point.Policies.SelectMany(policy => policy.Terms.Select(term => $"{policy.Policy}, {term.Key.Replace('_', ' ')}: {Words(term.Value)}")));
    }

    private static string Words(JsonNode? value) => value switch
    {
        null or JsonArray { Count: 0 } => "none",
        JsonObject named => string.Join("; ", named.Select(entry => $"{entry.Key} {Words(entry.Value)}")),
        JsonArray list => string.Join(" · ", list.Select(Words)),
        _ => value.AsValue().TryGetValue(out double number) ? $"{number:#,0.####}" : $"{value}",
    };

    private static string Interval(double? half) => half is null ? "" : $" ±{half:N2}";

    private static string Element(string tag, string text) => $"<{tag}>{WebUtility.HtmlEncode(text)}</{tag}>";

    private static string List(IEnumerable<string> items) => $"<ul>{string.Concat(items.Select(item => Element("li", item)))}</ul>";

    private static string Table(string[][] rows) =>
        $"<table>{string.Concat(rows.Select((row, index) => $"<tr>{string.Concat(row.Select(cell => Element(index == 0 ? "th" : "td", cell)))}</tr>"))}</table>";
}
