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
        await page.Locator("input[aria-label='Open a scenario file']").SetInputFilesAsync(File("mine.yaml", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)]));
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
        await page.UseByKeyboard("a[href='#/new/chip-supply']");
        await page.UseByKeyboard("button[name=Run]");
        await page.UseByKeyboard("figure summary");
        await Expect(page.Locator("figure table")).ToBeVisibleAsync();
        await page.UseByKeyboard("select[name=Policy]");
        await page.Keyboard.PressAsync("Escape");
        await page.Keyboard.PressAsync("End");
        await Expect(page.GetByText("Inside centralized", new() { Exact = true })).ToBeVisibleAsync();
        await Expect(page.Locator("select[name=Policy]")).ToBeFocusedAsync();
    });

    [Fact]
    public Task Parties_keys_series_and_sweeps_are_set_without_the_text() => site.Visit(Editor, async page =>
    {
        async Task Dialog(string action, string submit, params (string Name, string Value)[] fields)
        {
            await page.Button(action).ClickAsync();
            foreach (var (name, value) in fields)
            {
                var control = page.Locator($"dialog [name={name}]");
                await (await control.EvaluateAsync<string>("control => control.tagName") == "SELECT" ? control.SelectOptionAsync(value) : control.FillAsync(value));
            }
            await page.Button(submit).ClickAsync();
            await Expect(page.Locator("dialog")).ToHaveCountAsync(0);
        }

        await Expect(page.GetByText("Money for a unit of wood")).ToBeVisibleAsync();
        await page.Field("periods").FillAsync("3");
        await page.Button("Add another to Sawmills").ClickAsync();
        await page.Field("sawmills.S4.wood_cost").FillAsync("99");
        // The first sawmill holds the costs that the others share.
        await page.Button("Remove S1 from Sawmills").ClickAsync();
        await Expect(page.Field("sawmills.S1.name")).ToHaveCountAsync(0);
        await Dialog("Set another key", "Set it", ("owner", "Sawmills: S2"), ("key", "breakdowns.periods"), ("value", "[2]"));
        await Dialog("Remove a key", "Remove it", ("key", "replications"));
        await page.Locator("input[type=file]").SetInputFilesAsync(File("demand.csv", "week,site,paper\n1,A,2\n1,B,9\n2,A,7\n2,B,9\n3,A,3\n3,B,9\n"u8.ToArray()));
        await Expect(page.Locator(".tables")).ToContainTextAsync("Uploaded");
        await Dialog("Take a series from a table", "Take it", ("target", "paper_mill.paper_demand"), ("column", "paper"), ("chooser", "site"), ("chosen", "A"));
        await Dialog("Sweep a value", "Sweep it", ("key", "paper_mill.paper_price"), ("values", "200; 260"));
        var built = await page.Run(site.Server);

        const string Costs = "chip_price: 56, lumber_price: 142, lumber_holding_cost: 0.38, chip_holding_cost: 0.13, min_chip_share: 0.1";
        var written = await site.Server.Run(Example, "periods=3", "replications=1", "paper_mill.paper_demand=[2, 7, 3]", "sweep={paper_mill.paper_price: [200, 260]}", $$"""
            sawmills=[{name: S2, capacity: 45, chip_quality: 0.75, lumber_demand: {mean: 15, cv: 0.2}, wood_cost: 105, {{Costs}}, breakdowns: {periods: [2]} },
              {name: S3, capacity: 90, chip_quality: 0.98, lumber_demand: {mean: 30, cv: 0.2}, wood_cost: 105, {{Costs}} },
              {name: S4, capacity: 90, chip_quality: 0.98, lumber_demand: {mean: 30, cv: 0.2}, wood_cost: 99, {{Costs}} }]
            """);
        Assert.Equal(written.Points.SelectMany(point => point.Policies).Select(policy => policy.Total), built.Points.SelectMany(point => point.Policies).Select(policy => policy.Total));
    });

    private static FilePayload File(string name, byte[] bytes) => new() { Name = name, MimeType = "application/octet-stream", Buffer = bytes };
}
