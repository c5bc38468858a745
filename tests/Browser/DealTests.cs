using System.Text.RegularExpressions;
using SupplyChainAgents.Browser.Support;
using SupplyChainAgents.Coordinator.Deals;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Browser;

public sealed class DealTests(Site site)
{
    [Fact]
    public async Task A_result_leads_to_terms_and_to_a_sheet_that_prints_on_one_page()
    {
        using var folder = new TempFolder();
        var sheet = Path.Combine(folder.Path, "term-sheet.html");
        var run = await site.Server.Run(Repository.CoteNord, "periods=6", "horizon=3", "replications=2");
        DealResults deal = null;
        await site.Visit($"#/runs/{run.Run}", async page =>
        {
            await page.Button("Find terms").ClickAsync();
            await page.Locator(".sheet").WaitForAsync();
            deal = await site.Server.Get<DealResults>($"runs/{page.Url.Split('/')[^1]}/results");
            await Expect(page.Locator(".answer")).ToHaveTextAsync(deal.Answer);
            await page.AssertFitsAPhone();
            await page.Button("Report for one party").ClickAsync();
            await page.Locator("select[name=party]").SelectOptionAsync("S2");
            var own = await File.ReadAllTextAsync(await (await page.RunAndWaitForDownloadAsync(() => page.Button("Save it").ClickAsync())).PathAsync());
            Assert.Contains("only what S2 may see", own);
            Assert.DoesNotContain("S3", own);
            await (await page.RunAndWaitForDownloadAsync(() => page.Button("Term sheet").ClickAsync())).SaveAsAsync(sheet);
        });

        await site.Visit(new Uri(sheet).AbsoluteUri, async page =>
        {
            var agreed = deal.Agreements[0];
            Reader.AssertFigures([.. agreed.Parties.Values.Select(gain => gain.Mean), agreed.Chain.Mean], await page.Column("Gains", "Gain"));
            await Expect(page.Locator(".tornado")).ToBeVisibleAsync();
            var printed = System.Text.Encoding.Latin1.GetString(await page.PdfAsync(new() { Format = "A4" }));
            Assert.Single(Regex.Matches(printed, @"/Type /Page\b"));
        });
    }
}
