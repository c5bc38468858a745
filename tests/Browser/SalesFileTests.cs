using System.Text;
using SupplyChainAgents.Browser.Support;
using SupplyChainAgents.Coordinator.Deals;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Browser;

public sealed class SalesFileTests(Site site)
{
    private const int Weeks = 30;

    private static readonly DateOnly Monday = new(2025, 1, 6);

    private static readonly (int Day, string Store, string Item, int Quantity)[] Lines = MadeUpLines();

    private static readonly string Csv = "Invoice,Date,Store,Region,Item,Qty,Unit price\n" + string.Concat(Lines.Select((line, index) =>
        $"{70000 + index},{Monday.AddDays(line.Day):dd/MM/yyyy} 1{index % 8}:30,{line.Store},Coast,{line.Item},{line.Quantity},4.50\n"));

    [Fact]
    public Task A_dropped_file_shows_what_was_read_and_its_columns_can_be_changed() => site.Visit("#/", async page =>
    {
        var dropped = await page.EvaluateHandleAsync("text => { const data = new DataTransfer(); data.items.add(new File([text], 'lines.csv')); return data; }", Csv);
        await page.Locator(".drop").WaitForAsync();
        await page.Picture("0-start");
        await page.Locator(".drop").DispatchEventAsync("drop", new { dataTransfer = dropped });

        await Expect(page.Chart("What was read")).ToContainTextAsync("2 shops, 2 products and 30 periods");
        await page.AssertChartsAreWhole();
        Reader.AssertFigures(
            Enumerable.Range(0, Weeks).Select(week => (double?)Lines.Where(line => line.Day / 7 == week).Sum(line => line.Quantity)),
            await page.Column("What was read", "Sold"));
        Assert.Equal("2025-01-13", (await page.Column("What was read", "Week"))[1]);
        await page.AssertFitsAPhone();

        await page.Locator("select[name=buyer_column]").SelectOptionAsync("Region");
        await Expect(page.Chart("What was read")).ToContainTextAsync("1 shop, 2 products");
        await page.Locator("select[name=column]").SelectOptionAsync("Store");
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("North");
        await Expect(page.GetByText("Yes, go on")).ToHaveCountAsync(0);

        await page.Locator("select[name=column]").SelectOptionAsync("Qty");
        await page.GetByText("Yes, go on").ClickAsync();
        await page.Button("Set shops and products apart").ClickAsync();
        await page.Ready();
        var marked = page.Locator("label.field", new() { Has = page.Field("vendor.lead_time") }).Locator(".assumed");
        await Expect(marked).ToBeVisibleAsync();
        await page.Picture("5-editor");
        await page.Field("vendor.lead_time").FillAsync("3");
        await Expect(marked).ToBeHiddenAsync();
    });

    [Fact]
    public async Task The_keyboard_alone_gets_from_order_lines_to_a_term_sheet()
    {
        using var folder = new TempFolder();
        var sheet = Path.Combine(folder.Path, "term-sheet.html");
        DealResults deal = null;
        await site.Visit("#/", async page =>
        {
            var chooser = await page.RunAndWaitForFileChooserAsync(() => page.UseByKeyboard("button[name='Choose a sales file']"));
            await chooser.SetFilesAsync(new FilePayload { Name = "lines.csv", MimeType = "text/csv", Buffer = Encoding.UTF8.GetBytes(Csv) });
            await page.TabTo("a[href='#/sales/figures']");
            await page.Picture("1-file");
            await page.Keyboard.PressAsync("Enter");
            foreach (var (key, typed) in new[] { ("each_buyer.price", "4.5"), ("each_buyer.fill_rate", "90"), ("currency", "EUR"), ("unit", "cases") })
            {
                await page.TabTo($"input[name='{key}']");
                await page.Keyboard.TypeAsync(typed);
            }
            await page.AssertFitsAPhone();
            await page.Picture("2-figures");
            await page.UseByKeyboard("button[name='Get the answer']");

            await Expect(page.Locator("div.assumed")).ToContainTextAsync("the vendor's price: 3.15");
            await Expect(page.Locator("div.assumed")).Not.ToContainTextAsync("fill rate");
            Assert.NotEmpty(await page.Column("Policies", "Cost (EUR)"));
            await page.Picture("3-answer");
            await page.UseByKeyboard("button[name=Plans]");
            await Expect(page.Locator("figure .plot").First).ToContainTextAsync("2025-01-06");
            await Expect(page.Locator("figure .plot").First).ToContainTextAsync("Quantity (cases)");
            await page.Picture("3-plans");

            await page.UseByKeyboard("button[name='Find terms']");
            await page.Locator(".sheet").WaitForAsync();
            await page.Picture("4-deal");
            deal = await site.Server.Get<DealResults>($"runs/{page.Url.Split('/')[^1]}/results");
            await (await page.RunAndWaitForDownloadAsync(() => page.UseByKeyboard("button[name='Term sheet']"))).SaveAsAsync(sheet);
        });

        await site.Visit(new Uri(sheet).AbsoluteUri, async page =>
        {
            await Expect(page.Locator(".answer")).ToHaveTextAsync(deal.Answer);
            await Expect(page.Locator("div.assumed")).ToContainTextAsync("the vendor's price: 3.15");
        });
    }

    private static (int, string, string, int)[] MadeUpLines()
    {
        var random = new Random(5);
        return
        [
            .. from day in Enumerable.Range(0, 7 * Weeks)
               from store in (string[])["North", "South"]
               select (day, store, random.Next(2) == 0 ? "Tea" : "Rice", random.Next(5, 60)),
        ];
    }
}
