using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Coordinator.Storage;
using SupplyChainAgents.Coordinator.Web;
using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Coordinator.Exports;

/// <summary>Writes <c>report.html</c>: the page's own styles and chart code, and one run's data, in a single file.</summary>
internal static class Report
{
    /// <summary>Points keep their plans, in order, until the report holds this many values or points.</summary>
    private const int MostPlanValues = 100_000, MostPlanPoints = 100;

    private const int MostPlainAnswers = 50;

    // The default encoder escapes < and >, so no text in the data can close the element that holds it.
    private static readonly JsonSerializerOptions Json = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    private static readonly string[] Licences = ["NOTICE", "LICENSE", "LICENSE-zrender", "LICENSE-d3"];

    public static async Task Write(LoadedRun run, RunResults results, OutcomeStore store, Stream output, CancellationToken cancellation)
    {
        var styles = Assets.Text("page/css/base.css") + Assets.Text("page/css/result.css") + Assets.Text("page/css/print.css");
        var (charts, script) = (Assets.Text("page/vendor/echarts/echarts.common.min.js"), ScriptBundle.Of("page/report.js"));
        var title = WebUtility.HtmlEncode(results.Name ?? results.Model);
        var answers = results.Points.Take(MostPlainAnswers)
            .Select((point, index) => $"<p>{(results.Points.Count > 1 ? $"Point {index + 1}: " : "")}{WebUtility.HtmlEncode(point.Answer)}</p>");
        Task Put(string html) => output.WriteAsync(Encoding.UTF8.GetBytes(html), cancellation).AsTask();

        await Put($"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src {Hash(charts)} {Hash(script)}; style-src {Hash(styles)}; base-uri 'none'">
            <title>{title}</title>
            <style>{styles}</style>
            </head>
            <body>
            <main id="view" class="report">
            <noscript><h1>{title}</h1>{string.Concat(answers)}<p>Open this file in a browser with JavaScript on to see the charts and tables.</p></noscript>
            </main>
            <script type="application/json" id="run">
            """);
        var request = run.Request with { Scenario = run.Request.Scenario with { Tables = run.Request.Scenario.Tables.ToDictionary(table => table.Key, _ => Array.Empty<byte>()) } };
        await JsonSerializer.SerializeAsync(output, new { Info = RunInfo.Of(run.Row), Results = results, Request = request, Plans = Plans(run, store) }, Json, cancellation);
        await Put($"""
            </script>
            <script type="text/plain" id="chart-library-licences">{string.Join('\n', Licences.Select(file => Assets.Text($"page/vendor/echarts/{file}")))}</script>
            <script>{charts}</script>
            <script>{script}</script>
            </body>
            </html>

            """);
    }

    private static List<Dictionary<string, PlanLine[]>> Plans(LoadedRun run, OutcomeStore store)
    {
        var plans = new List<Dictionary<string, PlanLine[]>>();
        for (var values = 0; plans.Count < Math.Min(run.Study.PointCount, MostPlanPoints) && values < MostPlanValues;)
        {
            var instance = plans.Count * run.Study.Replications;
            plans.Add(run.Study.Policies.ToDictionary(policy => policy, policy => store.Plan(run.Row.Id, instance, policy)));
            values += plans[^1].Values.Sum(plan => plan.Sum(line => line.Values.Length));
        }
        return plans;
    }

    private static string Hash(string inline) => $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(inline)))}'";
}
