using System.Text.Json;
using ClosedXML.Excel;
using SupplyChainAgents.Browser.Support;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Browser;

public sealed class ResultTests(Site site)
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    private static readonly string Example = Repository.CoteNord.Replace("periods: 50", "periods: 6");

    [Fact]
    public async Task An_experiment_shows_its_sweep_and_each_point_has_a_link()
    {
        var results = await site.Server.Run(Example + "replications: 3\nvariants: {low: {paper_mill.paper_price: 220}, high: {}}\nsweep: {horizon: [1, 2, 4]}\n");
        await site.Visit($"#/runs/{results.Run}", async page =>
        {
            await page.Locator("select[name='point variant']").SelectOptionAsync("high");
            await page.Locator("select[name='point horizon']").SelectOptionAsync("2");
            await page.AssertShows(results, 4);
            await page.ReloadAsync();
            await page.AssertShows(results, 4);
            await page.AssertChartsAreWhole();
            await page.AssertFitsAPhone();

            var baseline = results.Points.Skip(3).Select(point => point.Policies[0]).ToList();
            Reader.AssertFigures(baseline.Select(policy => policy.Total), await page.Column("Profit of the chain by horizon", "sawmill-led"));
            Reader.AssertFigures(baseline.Select(policy => policy.Ci95), await page.Column("Profit of the chain by horizon", "95% interval"));
            Reader.AssertFigures(
                [results.Points[1].Policies[2].Gains.Values.Sum(), results.Points[4].Policies[2].Gains.Values.Sum()],
                await page.Column("Gain over sawmill-led by variant", "stability-contract"));

            await page.OpenTab("Plans");
            await page.ChoosePolicy("stability-contract");
            await page.Chart("Orders to S3").WaitForAsync();
            await page.AssertChartsAreWhole();
            var plan = System.Text.Encoding.UTF8.GetString(await site.Server.Download(results.Run, "plan.csv")).Split('\n').Select(line => line.Split(','));
            var stock = plan.Where(row => row is ["5", "1", "stability-contract", "S1", _, _, "lumber_stock", _]).Select(row => (double?)JsonSerializer.Deserialize<double>(row[7]));
            Reader.AssertFigures(stock, await page.Column("Stock of lumber and paper", "S1"));
        });
    }

    [Fact]
    public async Task Messages_are_stepped_through_by_period_beside_the_disclosures()
    {
        var results = await site.Server.Run(Example);
        var plan = await site.Server.Get<PlanLine[]>($"runs/{results.Run}/plan?policy=paper-mill-led");
        await site.Visit($"#/runs/{results.Run}/agents?policy=paper-mill-led", async page =>
        {
            var step = page.GetByRole(AriaRole.Status);
            await Expect(step).ToHaveTextAsync("Briefing");
            await page.Button("Play").ClickAsync();
            await Expect(step).ToContainTextAsync("Period");
            await page.GetByRole(AriaRole.Slider).PressAsync("End");
            await page.Button("Back").ClickAsync();
            await Expect(step).ToHaveTextAsync("Period 6");
            await Expect(page.Locator(".network .sent")).ToHaveCountAsync(6);

            var delivered = page.Locator(".messages li", new() { HasText = "S3 → P" }).Locator("dd").Last;
            Reader.AssertFigures([plan.Single(line => line is { Party: "S3", Measure: "chips_shipped" }).Values[5]], [await delivered.TextContentAsync()]);
            var told = results.Disclosures.Where(disclosure => disclosure.Policy == "paper-mill-led").ToList();
            Assert.Equal(told.Select(disclosure => disclosure.What).ToHashSet(), [.. await page.Column("Disclosures", "Learns")]);
            Assert.Equal(told.Sum(disclosure => disclosure.Messages), (await page.Column("Disclosures", "Messages")).Sum(int.Parse));
        });
    }

    [Fact]
    public async Task A_negotiation_shows_its_convergence_and_payments()
    {
        var results = await site.Server.Run(Example, "policies=[sawmill-led, negotiated, centralized]");
        var terms = results.Points[0].Policies.Single(policy => policy.Policy == "negotiated").Terms;
        await site.Visit($"#/runs/{results.Run}", async page =>
        {
            await page.AssertShows(results);
            await page.AssertChartsAreWhole();
            Reader.AssertFigures(terms["convergence"].AsArray().Select(gap => 100 * (double?)gap), await page.Column("How negotiated converged", "Gap"));
            Reader.AssertFigures(terms["payments"].AsObject().Select(payment => (double?)payment.Value), await page.Column("Terms by party", "Payments"));
        });
    }

    [Fact]
    public Task Names_that_look_like_markup_or_formulas_stay_text_everywhere() => site.Visit("#/example/cote-nord.yaml", async page =>
    {
        string[] names = [Markup, "=1+1", "</script><!--{a|b}", "__proto__"];
        foreach (var (key, name) in ((string[])["sawmills.S1.name", "sawmills.S2.name", "sawmills.S3.name", "paper_mill.name"]).Zip(names))
            await page.Field(key).FillAsync(name);
        await page.Field("name").FillAsync($"</title>{Markup}");
        await page.Field("periods").FillAsync("6");
        var results = await page.Run(site.Server);
        Assert.Equal(names, results.Points[0].Policies[0].Parties.Keys);

        async Task AssertText(IPage shown)
        {
            await shown.AssertChartsAreWhole();
            await Expect(shown.Locator("main")).ToContainTextAsync(Markup);
            await Expect(shown.Locator("main img")).ToHaveCountAsync(0);
        }
        async Task AssertAnswer(IPage shown)
        {
            await shown.AssertShows(results);
            await AssertText(shown);
            await shown.Chart("Who gains and who loses").Locator(".plot").HoverAsync(new() { Position = new() { X = 300, Y = 25 } });
            await Expect(shown.Locator(".tip strong")).ToHaveTextAsync(Markup);
        }

        await AssertAnswer(page);
        foreach (var tab in (string[])["Plans", "Agents", "Scenario"])
        {
            await page.OpenTab(tab);
            await AssertText(page);
        }
        using var folder = new TempFolder();
        await site.Visit(await page.Save("report.html", folder.Path), AssertAnswer);
        foreach (var file in (string[])["summary.csv", "plan.csv"])
        {
            var csv = File.ReadAllText(await page.Save(file, folder.Path));
            Assert.Contains(",'=1+1,", csv);
            Assert.DoesNotContain(",=1+1", csv);
        }
        using var book = new XLWorkbook(await page.Save("results.xlsx", folder.Path));
        Assert.Equal(names, book.Worksheet("Parties").Range("C2:C5").Cells().Select(cell => cell.GetText()));
        await page.GetByRole(AriaRole.Link, new() { Name = "Runs" }).ClickAsync();
        await page.Locator(".runs").WaitForAsync();
        await AssertText(page);
    });
}
