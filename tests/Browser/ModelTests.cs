using System.Globalization;
using System.Text.Json;
using SupplyChainAgents.Browser.Support;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Browser;

public sealed class ModelTests(Site site)
{
    public static TheoryData<string> Models => [.. ModelFormat.All.Select(format => format.Name)];

    [Fact]
    public Task The_start_page_offers_the_servers_models_and_every_example_opens_ready_to_run() => site.Visit("#/", async page =>
    {
        var models = (await site.Server.Get<JsonElement[]>("models")).Select(model => model.GetProperty("name").GetString());
        Assert.Equal(ModelFormat.All.Select(format => format.Name), models);
        await Expect(page.GetByRole(AriaRole.Article)).ToHaveCountAsync(ModelFormat.All.Count);
        await page.AssertFitsAPhone();

        var links = await page.Locator(".examples a").EvaluateAllAsync<string[]>("links => links.map(link => link.href)");
        Assert.All(Directory.GetFiles(Repository.PathOf("examples"), "*.yaml"), file => Assert.Contains($"{site.Server.Url}/#/example/{Path.GetFileName(file)}", links));
        foreach (var link in links)
        {
            await page.GotoAsync(link);
            await Expect(page.Source()).ToHaveValueAsync(Repository.Read($"examples/{link.Split("#/example/")[1]}"));
            await page.Ready();
        }
    });

    [Theory]
    [MemberData(nameof(Models))]
    public Task A_model_is_picked_edited_run_and_read_with_the_numbers_of_the_API(string model) => site.Visit("#/", async page =>
    {
        await page.GetByRole(AriaRole.Article, new() { Name = model }).GetByText("Open the starter").ClickAsync();
        await page.Ready();
        var cost = page.Locator(model == "replenishment" ? "input[name$='storage_cost']" : "input[name$='holding_cost']").First;
        var (key, raised) = (await cost.GetAttributeAsync("name"), $"{1.5 * double.Parse(await cost.InputValueAsync(), CultureInfo.InvariantCulture)}");
        await cost.FillAsync(raised);
        await page.Field("name").FillAsync("Dearer stock: a trial");
        await page.AssertFitsAPhone();
        var shown = await page.Run(site.Server);

        // The same change, made without the page.
        var expected = await site.Server.Run(ModelFormat.All.Single(format => format.Name == model).Starter, $"{key}={raised}");
        Assert.Equal(JsonSerializer.Serialize(expected.Points), JsonSerializer.Serialize(shown.Points));
        await Expect(page.GetByRole(AriaRole.Heading, new() { Level = 1 })).ToHaveTextAsync("Dearer stock: a trial");
        await page.AssertShows(expected);
        await Expect(page.Chart($"against the centralized {(model == "replenishment" ? "result" : "optimum")}")).ToBeVisibleAsync();
        foreach (var tab in (string[])["Answer", "Plans", "Agents", "Scenario"])
        {
            await page.OpenTab(tab);
            await page.AssertChartsAreWhole();
            await page.AssertFitsAPhone();
        }

        using var folder = new TempFolder();
        await site.Visit(await page.Save("report.html", folder.Path), async report =>
        {
            await report.AssertShows(expected);
            await report.AssertChartsAreWhole();
            await Expect(report.Locator(".scenario")).ToContainTextAsync($"SupplyChainAgents {expected.Release}Seed{expected.Seed}");
            await Expect(report.Locator(".scenario pre")).ToContainTextAsync("Dearer stock: a trial");
        });
    });
}
