using System.Globalization;
using SupplyChainAgents.Coordinator.Results;

namespace SupplyChainAgents.Browser.Support;

/// <summary>What a user does with the page, and reads from it.</summary>
internal static class Reader
{
    public static ILocator Button(this IPage page, string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public static ILocator Field(this IPage page, string key) => page.Locator($"input[name='{key}']");

    public static ILocator Source(this IPage page) => page.GetByLabel("Scenario text");

    public static ILocator Chart(this IPage page, string title) => page.Locator("figure", new() { HasText = title });

    public static Task Ready(this IPage page) => Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync("Ready");

    /// <summary>Runs the scenario in the editor, and gives the API's results for the run that the page then shows.</summary>
    public static async Task<RunResults> Run(this IPage page, Server server)
    {
        await page.Button("Run").ClickAsync();
        await page.Locator(".answer").WaitForAsync();
        return await server.Get<RunResults>($"runs/{page.Url.Split('/')[^1]}/results");
    }

    public static async Task TabTo(this IPage page, string selector)
    {
        var target = page.Locator(selector).First;
        await target.WaitForAsync();
        for (var presses = 0; !await target.EvaluateAsync<bool>("element => element === document.activeElement"); presses++)
        {
            Assert.True(presses < 80, $"Tab never reaches {selector}.");
            await page.Keyboard.PressAsync("Tab");
        }
    }

    public static async Task UseByKeyboard(this IPage page, string selector)
    {
        await page.TabTo(selector);
        await page.Keyboard.PressAsync("Enter");
    }

    /// <summary>With SCA_SCREENSHOTS set to a folder, saves how the page looks on a desk and on a phone.</summary>
    public static async Task Picture(this IPage page, string name)
    {
        if (Environment.GetEnvironmentVariable("SCA_SCREENSHOTS") is not { Length: > 0 } folder)
            return;
        foreach (var width in (int[])[390, 1280])
        {
            await page.SetViewportSizeAsync(width, 800);
            await page.EvaluateAsync("new Promise(drawn => requestAnimationFrame(() => requestAnimationFrame(drawn)))");
            await page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}-{width}.png"), FullPage = true });
        }
    }

    public static async Task OpenTab(this IPage page, string tab)
    {
        await page.Button(tab).ClickAsync();
        await page.UntilDrawn();
    }

    /// <summary>The last policy's charts stay until the next one's have come.</summary>
    public static async Task ChoosePolicy(this IPage page, string policy)
    {
        await page.Locator("select[name=Policy]").SelectOptionAsync(policy);
        await page.UntilDrawn();
    }

    /// <summary>One column of a table, found by its heading.</summary>
    public static async Task<string[]> Column(this IPage page, string table, string heading)
    {
        var found = page.GetByRole(AriaRole.Table, new() { Name = table, Exact = true });
        await found.WaitForAsync();
        var column = (await found.Locator("thead th").AllTextContentsAsync()).ToList().IndexOf(heading);
        Assert.True(column >= 0, $"The table {table} has no column {heading}.");
        return [.. await found.Locator($"tbody tr > :nth-child({column + 1})").AllTextContentsAsync()];
    }

    /// <summary>The figures are the expected ones to the two decimals that the page prints.</summary>
    public static void AssertFigures(IEnumerable<double?> expected, string[] shown)
    {
        Assert.Equal(expected.Count(), shown.Length);
        foreach (var (value, text) in expected.Zip(shown))
        {
            if (value is null)
                Assert.Contains(text, (string[])["–", "sealed"]);
            else
                Assert.Equal(value.Value, double.Parse(text.Replace('−', '-').Trim('%', '±', ' '), NumberStyles.Number, CultureInfo.InvariantCulture), 0.005001);
        }
    }

    /// <summary>The answer, the policies and the best policy's parties are those of a point of the results.</summary>
    public static async Task AssertShows(this IPage page, RunResults results, int index = 0)
    {
        var point = results.Points[index];
        var objective = results.Objective == "profit" ? "Profit" : "Cost";
        await Expect(page.Locator(".answer")).ToHaveTextAsync(point.Finding ?? point.Answer);
        AssertFigures(point.Policies.Select(policy => policy.Total), await page.Column("Policies", objective));
        if (point.Policies.Any(policy => policy.Efficiency is not null))
            AssertFigures(point.Policies.Select(policy => 100 * policy.Efficiency), await page.Column("Policies", "Efficiency"));
        AssertFigures(point.Policies.Select(policy => policy.Policy == results.Baseline ? null : policy.Gains?.Values.Sum()), await page.Column("Policies", $"Gain over {results.Baseline}"));

        var best = point.Policies.Single(policy => policy.Policy == point.Best);
        var parties = await page.Column("Parties", "Party");
        Assert.Equal(best.Parties.Keys.Order(), parties.Order());
        AssertFigures(parties.Select(party => best.Parties[party]), await page.Column("Parties", objective));
        if (best.Mend is { } mend)
            AssertFigures(parties.Select(party => (double?)mend[party]), await page.Column("Parties", "Side payment"));
    }

    /// <summary>Every chart is drawn and has a table with rows, and nothing shows a value that went missing.</summary>
    public static async Task AssertChartsAreWhole(this IPage page)
    {
        // A page that is still loading has no charts to count.
        await page.Locator("main h1").WaitForAsync();
        await page.UntilDrawn();
        var charts = await page.Locator("figure").CountAsync();
        await Expect(page.Locator("figure .plot svg")).ToHaveCountAsync(charts);
        await page.Locator("figure details").EvaluateAllAsync<object>("folds => folds.forEach(fold => { fold.open = true; })");
        await Expect(page.Locator("figure tbody tr:first-child")).ToHaveCountAsync(charts);
        Assert.DoesNotMatch(@"NaN|undefined|\[object|Infinity|could not be shown", await page.Locator("main").TextContentAsync());
    }

    public static async Task AssertFitsAPhone(this IPage page)
    {
        var size = page.ViewportSize;
        await page.SetViewportSizeAsync(360, 740);
        Assert.Equal(360, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        await page.SetViewportSizeAsync(size.Width, size.Height);
    }

    /// <summary>Downloads a file from the result's menu into a folder.</summary>
    public static async Task<string> Save(this IPage page, string file, string folder)
    {
        await page.GetByText("Download", new() { Exact = true }).ClickAsync();
        var download = await page.RunAndWaitForDownloadAsync(() => page.GetByRole(AriaRole.Button, new() { Name = file }).ClickAsync());
        var path = Path.Combine(folder, download.SuggestedFilename);
        await download.SaveAsAsync(path);
        return path;
    }

    private static Task UntilDrawn(this IPage page) => Expect(page.Locator("[aria-busy]")).ToHaveCountAsync(0);
}
