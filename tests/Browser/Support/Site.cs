using System.Collections.Concurrent;
using SupplyChainAgents.Browser.Support;

[assembly: AssemblyFixture(typeof(Site))]
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace SupplyChainAgents.Browser.Support;

/// <summary>One server and one browser for all tests.</summary>
public sealed class Site : IAsyncLifetime
{
    private const int Patience = 60_000;

    private IPlaywright _playwright;
    private IBrowser _browser;
    private Server _server;

    /// <summary>Without a browser the test that asks is skipped, but never in CI.</summary>
    internal Server Server
    {
        get
        {
            Assert.SkipWhen(_server is null && Environment.GetEnvironmentVariable("CI") != "true", Chromium.Missing);
            return _server ?? throw new InvalidOperationException(Chromium.Missing);
        }
    }

    public async ValueTask InitializeAsync()
    {
        if (Chromium.Executable is null)
            return;
        SetDefaultExpectTimeout(Patience);
        _server = new();
        _playwright = await Playwright.CreateAsync();
        _browser = await Chromium.Launch(_playwright);
    }

    /// <summary>Opens a new tab. The test fails if the page logs an error, opens an alert, or asks for anything from elsewhere.</summary>
    /// <param name="address">A place in the page such as <c>#/runs</c>, or a whole address.</param>
    /// <param name="expected">Part of a console message that this test causes on purpose.</param>
    internal async Task Visit(string address, Func<IPage, Task> steps, string expected = null)
    {
        var home = $"{Server.Url}/";
        var start = new Uri(address.StartsWith('#') ? home + address : address);
        var own = start.IsFile ? start.AbsoluteUri : start.GetLeftPart(UriPartial.Authority) + "/";
        var faults = new ConcurrentQueue<string>();
        void Note(bool isFault, string what)
        {
            if (isFault)
                faults.Enqueue(what);
        }

        await using var context = await _browser.NewContextAsync(new() { ViewportSize = new() { Width = 1280, Height = 800 } });
        context.SetDefaultTimeout(Patience);
        context.Console += (_, message) => Note(message.Type is "error" or "warning" && (expected is null || !message.Text.Contains(expected)), message.Text);
        context.WebError += (_, error) => Note(true, error.Error);
        context.Request += (_, request) => Note(!request.Url.StartsWith(own, StringComparison.Ordinal), $"a request for {request.Url}");
        context.Dialog += async (_, dialog) =>
        {
            Note(true, $"an alert: {dialog.Message}");
            await dialog.DismissAsync();
        };
        var page = await context.NewPageAsync();
        await page.GotoAsync(start.AbsoluteUri);
        await steps(page);
        Assert.True(faults.IsEmpty, string.Join('\n', faults));
    }

    public async ValueTask DisposeAsync()
    {
        _server?.Dispose();
        if (_browser is not null)
            await _browser.DisposeAsync();
        _playwright?.Dispose();
    }
}
