using System.Text.RegularExpressions;
using SupplyChainAgents.Browser.Support;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Browser;

public sealed class RunTests(Site site)
{
    private static readonly string Example = Repository.CoteNord.Replace("periods: 50", "periods: 6");

    [Fact]
    public async Task A_run_shows_its_progress_and_its_agents_live_and_can_be_cancelled_and_resumed()
    {
        var run = await site.Server.Submit(new("long.yaml", Example) { Set = ["replications=900000"] });
        await site.Visit($"#/runs/{run.Run}", async page =>
        {
            await Expect(page.Locator(".progress")).ToContainTextAsync(new Regex(@"[1-9][\d,]* of 4,500,000 plays done"));
            await Expect(page.Locator(".messages")).ToContainTextAsync("S1");
            await page.Button("Cancel").ClickAsync();
            await page.Button("Resume").ClickAsync();
            await page.Button("Cancel").ClickAsync();
            await Expect(page.GetByText("The run was cancelled")).ToBeVisibleAsync();
        });
        Assert.Equal(RunStatus.Cancelled, (await site.Server.Get<RunInfo>($"runs/{run.Run}")).Status);
    }

    [Fact]
    public async Task A_past_run_is_copied_changed_compared_and_deleted()
    {
        var first = await site.Server.Run(new ScenarioSource("first.yaml", Example) { Set = ["seed=3"], Policies = ["sawmill-led", "stability-contract"] });
        await site.Visit("#/runs", async page =>
        {
            ILocator Row(string run) => page.GetByRole(AriaRole.Row).Filter(new() { HasText = run });
            await Row(first.Run).GetByText("Copy and change").ClickAsync();
            await page.Field("paper_mill.paper_price").FillAsync("260");
            await page.GetByLabel("centralized", new() { Exact = true }).CheckAsync();
            var second = await page.Run(site.Server);
            Assert.Equal(3, second.Seed);

            await page.GetByRole(AriaRole.Link, new() { Name = "Runs" }).ClickAsync();
            await Row(first.Run).GetByRole(AriaRole.Checkbox).CheckAsync();
            await Row(second.Run).GetByRole(AriaRole.Checkbox).CheckAsync();
            await page.AssertFitsAPhone();
            await page.Button("Compare").ClickAsync();
            var (before, after) = (first.Points[0].Policies, second.Points[0].Policies);
            Reader.AssertFigures([after[0].Total - before[0].Total, after[1].Total - before[1].Total, null], await page.Column("Policies compared", "B − A"));
            Assert.Equal(["policies", "paper_mill.paper_price"], await page.Column("Differences", "Key"));
            await page.AssertChartsAreWhole();
            await page.AssertFitsAPhone();

            await page.GoBackAsync();
            await Row(first.Run).GetByText("Delete").ClickAsync();
            await page.Button("Keep it").ClickAsync();
            await Row(second.Run).GetByText("Delete").ClickAsync();
            await page.GetByRole(AriaRole.Dialog).GetByRole(AriaRole.Button, new() { Name = "Delete" }).ClickAsync();
            await Expect(Row(second.Run)).ToHaveCountAsync(0);
            Assert.Equal(first.Run, (await site.Server.Get<RunInfo[]>("runs"))[0].Run);
        });
    }

    [Fact]
    public Task A_link_to_no_run_says_what_to_do() => site.Visit("#/runs/none", async page =>
    {
        await Expect(page.Locator(".state")).ToContainTextAsync("There is no run 'none'");
        await page.GetByText("See all runs").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Heading, new() { Level = 1 })).ToHaveTextAsync("Runs");
    }, expected: "404");

    [Fact]
    public async Task A_server_with_a_key_asks_for_it_until_it_is_right()
    {
        _ = site.Server;
        using var locked = new Server("open sesame");
        using var folder = new TempFolder();
        await site.Visit($"{locked.Url}/#/runs", async page =>
        {
            await page.GetByLabel("API key").FillAsync("wrong");
            await page.Keyboard.PressAsync("Enter");
            await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("refused");
            await page.GetByLabel("API key").FillAsync("open sesame");
            await page.Keyboard.PressAsync("Enter");
            await Expect(page.GetByText("No runs yet")).ToBeVisibleAsync();

            var results = await locked.Run(Example);
            await page.GotoAsync($"{locked.Url}/#/runs/{results.Run}");
            await page.ReloadAsync();
            await page.AssertShows(results);
            Assert.Equal(await locked.Download(results.Run, "summary.csv"), File.ReadAllBytes(await page.Save("summary.csv", folder.Path)));
        }, expected: "401");
    }
}
