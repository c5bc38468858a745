using System.Diagnostics;
using Microsoft.Playwright;
using SupplyChainAgents.Browser.Support;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Benchmarks;

internal sealed class PageBenchmark : Benchmark
{
    private const int Visits = 3;

    private const string Drawn = """
        () => document.querySelector('.answer, .plans, .network') && !document.querySelector('[aria-busy]')
          && [...document.querySelectorAll('.plot')].every(plot => plot.querySelector('svg'))
        """;

    // The shape of the paper's study, 4 × 10 × 100 instances under five policies. Fewer periods shorten the run and leave the results as large.
    private static readonly string Experiment = Repository.CoteNord.Replace("periods: 50", "periods: 5").Replace("cv: 0.2", "cv: $cv") + """
        parameters: {cv: 0.2}
        replications: 100
        variants: {A: {paper_mill.paper_demand.mean: 10}, B: {paper_mill.paper_demand.mean: 20}, C: {}, D: {paper_mill.paper_demand.mean: 150}}
        sweep: {cv: {from: 0.05, to: 0.5, step: 0.05}}
        """;

    private static readonly string FiftyBuyers = """
        version: 1
        model: lot-sizing
        periods: 52
        policies: [independent, consignment]
        vendor: {name: Vendor, setup_cost: 3000, holding_cost: 0.6, release_cost: 15}
        buyers:
        """ + string.Concat(Enumerable.Range(1, 50).Select(buyer =>
            $"\n- {{name: B{buyer}, demand: {{min: 0, max: {100 + 4 * buyer}}}, order_cost: {40 + buyer}, storage_cost: 0.4, capital_cost: 0.5}}"));

    public override string Name => "page";

    public override string Summary => "how long large results take to open in a browser, and to export";

    public override async Task Run()
    {
        using var server = new Server();
        using var folder = new TempFolder();
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await Chromium.Launch(playwright);
        foreach (var (name, scenario) in new[] { ("4,000 instances", Experiment), ("50 buyers", FiftyBuyers) })
        {
            var run = (await server.Run(scenario)).Run;
            foreach (var file in (string[])["report.html", "results.xlsx"])
            {
                var clock = Stopwatch.StartNew();
                var bytes = await server.Download(run, file);
                Console.WriteLine($"{name}: {file} is written in {clock.Elapsed.TotalSeconds:F2} s, {bytes.Length / 1e6:F1} MB");
                await File.WriteAllBytesAsync(folder[file], bytes);
            }
            foreach (var tab in (string[])["answer", "plans", "agents"])
                Console.WriteLine($"{name}: the {tab} tab opens in {await Open(browser, $"{server.Url}/#/runs/{run}/{tab}"):F2} s");
            Console.WriteLine($"{name}: the report opens in {await Open(browser, new Uri(folder["report.html"]).AbsoluteUri):F2} s");
        }
    }

    /// <summary>The median time from following a link, with an empty cache, until every chart is drawn.</summary>
    private static async Task<double> Open(IBrowser browser, string address)
    {
        var seconds = new List<double>();
        while (seconds.Count < Visits)
        {
            await using var context = await browser.NewContextAsync(new() { BypassCSP = true });
            var page = await context.NewPageAsync();
            var clock = Stopwatch.StartNew();
            await page.GotoAsync(address);
            await page.WaitForFunctionAsync(Drawn);
            seconds.Add(clock.Elapsed.TotalSeconds);
        }
        return seconds.Order().ElementAt(Visits / 2);
    }
}
