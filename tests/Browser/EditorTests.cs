using System.Text;
using System.Text.RegularExpressions;
using SupplyChainAgents.Browser.Support;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Browser;

public sealed class EditorTests(Site site)
{
    private const string Editor = "#/example/cote-nord.yaml";

    private static readonly string Example = Repository.Read("examples/cote-nord.yaml");

    [Fact]
    public Task A_wrong_value_shows_its_error_at_the_field_and_the_line_and_starts_no_run() => site.Visit(Editor, async page =>
    {
        var before = (await site.Server.Get<RunInfo[]>("runs")).Length;
        await page.Field("sawmills.S2.name").FillAsync("East");
        await page.Field("sawmills.S2.capacity").FillAsync("-4");
        await page.Button("Run").ClickAsync();

        await Expect(page.Field("sawmills.S2.capacity")).ToHaveAccessibleDescriptionAsync(new Regex("-4 is not allowed"));
        await Expect(page.Field("sawmills.S2.capacity")).ToBeFocusedAsync();
        await page.Locator(".errors button").ClickAsync();
        Assert.Equal("    capacity: -4", await page.Source().EvaluateAsync<string>("area => area.value.slice(area.selectionStart, area.selectionEnd)"));
        Assert.Equal(before, (await site.Server.Get<RunInfo[]>("runs")).Length);

        await page.Source().FillAsync(Example.Replace("horizon:", "horizen:"));
        await Expect(page.Locator(".errors")).ToContainTextAsync(new Regex("horizen.*horizon"));
        await page.Source().FillAsync("model: [chip-supply");
        await Expect(page.GetByText("The form needs valid YAML")).ToBeVisibleAsync();
        await page.Source().FillAsync(Example.Replace("capacity: 45", "capacity: 46"));
        await Expect(page.Field("sawmills.S2.capacity")).ToHaveValueAsync("46");
        await page.Ready();
    });

    [Fact]
    public Task The_form_changes_only_its_own_value_in_the_text_and_a_reload_keeps_the_draft() => site.Visit(Editor, async page =>
    {
        await page.Field("sawmills.S2.chip_price").FillAsync("60");
        await page.Field("sawmills.S3.chip_price").FillAsync("61");
        await page.Field("paper_mill.paper_demand.mean").FillAsync("5");
        await page.Field("seed").FillAsync("7");
        await Expect(page.Field("sawmills.S1.chip_price")).ToHaveValueAsync("61");

        var expected = Example.Replace("chip_price: 56", "chip_price: 61").Replace("{mean: 50,", "{mean: 5,") + "seed: 7\n";
        await Expect(page.Source()).ToHaveValueAsync(expected);
        await page.ReloadAsync();
        await Expect(page.Source()).ToHaveValueAsync(expected);
    });

    [Theory]
    [InlineData("a: {mean: 1, cv: 2}", "a.mean", "1,5", "a: {mean: \"1,5\", cv: 2}")]
    [InlineData("a: 1 # why", "a", "2 # 3", "a: \"2 # 3\" # why")]
    [InlineData("a: 1", "a", "{min: 0, max: 2}", "a: {min: 0, max: 2}")]
    [InlineData("a:\n- 1\n- 2\nb: 3", "a", "[4, 5]", "a:\n  [4, 5]\nb: 3")]
    [InlineData("a:\nb: 3", "a", "4", "a: 4 \nb: 3")]
    [InlineData("{\"a\": 1}", "seed", "4", "{\"seed\": 4, \"a\": 1}")]
    [InlineData("name: A", "name", "No: 7", "name: \"No: 7\"")]
    public Task What_is_typed_into_the_form_stays_one_value(string text, string key, string typed, string expected) => site.Visit(Editor, async page =>
    {
        await page.Ready();
        await page.Source().FillAsync(text);
        await page.Locator(".errors").WaitForAsync();
        await page.Field(key).FillAsync(typed);
        await Expect(page.Source()).ToHaveValueAsync(expected);
    });

    [Fact]
    public Task An_opened_scenario_asks_for_its_table_and_then_runs_on_it() => site.Visit("#/", async page =>
    {
        var text = Example.Replace("periods: 50", "periods: 3").Replace("{mean: 50, cv: 0.2}", "{file: data/demand.csv, column: paper}");
        await page.Locator("input[type=file]").SetInputFilesAsync(File("mine.yaml", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)]));
        await Expect(page.Locator(".tables")).ToContainTextAsync("data/demand.csvUpload it");
        await page.Locator("input[type=file]").SetInputFilesAsync(File("demand.csv", "week,paper\n1,2\n2,7\n3,3\n"u8.ToArray()));
        await page.Ready();
        await page.Run(site.Server);

        await page.AssertShows(await site.Server.Run(Example, "periods=3", "paper_mill.paper_demand=[2, 7, 3]"));
        await Expect(page.GetByRole(AriaRole.Heading, new() { Level = 1 })).ToHaveTextAsync("Côte-Nord");
    });

    [Fact]
    public Task The_keyboard_alone_gets_from_the_start_page_to_a_charts_table() => site.Visit("#/", async page =>
    {
        async Task Use(string selector)
        {
            var target = page.Locator(selector).First;
            await target.WaitForAsync();
            for (var presses = 0; !await target.EvaluateAsync<bool>("element => element === document.activeElement"); presses++)
            {
                Assert.True(presses < 80, $"Tab never reaches {selector}.");
                await page.Keyboard.PressAsync("Tab");
            }
            await page.Keyboard.PressAsync("Enter");
        }

        await Use("a[href='#/new/chip-supply']");
        await Use("button[name=Run]");
        await Use("figure summary");
        await Expect(page.Locator("figure table")).ToBeVisibleAsync();
        await Use("select[name=Policy]");
        await page.Keyboard.PressAsync("Escape");
        await page.Keyboard.PressAsync("End");
        await Expect(page.GetByText("Inside centralized", new() { Exact = true })).ToBeVisibleAsync();
        await Expect(page.Locator("select[name=Policy]")).ToBeFocusedAsync();
    });

    private static FilePayload File(string name, byte[] bytes) => new() { Name = name, MimeType = "application/octet-stream", Buffer = bytes };
}
