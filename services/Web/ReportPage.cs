using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace SupplyChainAgents.Web;

/// <summary>Writes the page's own styles and chart code, and one run's data, as a single file.</summary>
internal static class ReportPage
{
    // The default encoder escapes < and >, so no text in the data can close the element that holds it.
    private static readonly JsonSerializerOptions Json = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    private static readonly string[] Licences = ["NOTICE", "LICENSE", "LICENSE-zrender", "LICENSE-d3"];

    /// <param name="plainAnswers">For a reader whose browser runs no script.</param>
    /// <param name="run">What <c>report.js</c> shows.</param>
    public static Task Write(string name, IEnumerable<string> plainAnswers, object run, Stream output, CancellationToken cancellation) =>
        Write("page/report.js", hasCharts: true, name, plainAnswers, run, output, cancellation);

    /// <param name="deal">What <c>term-sheet.js</c> shows.</param>
    public static Task WriteTermSheet(string name, string plainAnswer, object deal, Stream output, CancellationToken cancellation) =>
        Write("page/term-sheet.js", hasCharts: false, name, [plainAnswer], deal, output, cancellation);

    private static async Task Write(
        string entry, bool hasCharts, string name, IEnumerable<string> plainAnswers, object run, Stream output, CancellationToken cancellation)
    {
        var styles = Assets.Text("page/css/base.css") + Assets.Text("page/css/result.css") + Assets.Text("page/css/print.css");
        var charts = hasCharts ? Assets.Text("page/vendor/echarts/echarts.common.min.js") : "";
        var licences = hasCharts ? string.Join('\n', Licences.Select(file => Assets.Text($"page/vendor/echarts/{file}"))) : "";
        var script = ScriptBundle.Of(entry);
        var title = WebUtility.HtmlEncode(name);
        var answers = plainAnswers.Select(answer => $"<p>{WebUtility.HtmlEncode(answer)}</p>");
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
        await JsonSerializer.SerializeAsync(output, run, Json, cancellation);
        await Put($"""
            </script>
            <script type="text/plain" id="chart-library-licences">{licences}</script>
            <script>{charts}</script>
            <script>{script}</script>
            </body>
            </html>

            """);
    }

    private static string Hash(string inline) => $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(inline)))}'";
}
