using SupplyChainAgents.Browser.Support;

namespace SupplyChainAgents.Browser;

public sealed class ReplenishmentTests(Site site)
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    private static readonly string Range = $$$"""
        version: 1
        model: replenishment
        periods: 30
        warm_up: 6
        policies: [independent, vmi]
        products: [{name: "{{{Markup}}}"}, {{{string.Join(", ", Enumerable.Range(2, 39).Select(p => $"{{name: P{p}}}"))}}}]
        vendor: {name: Vendor, lead_time: 2, storage_cost: 0.1, fill_rate: 0.9}
        each_buyer: {lead_time: 1, order_cost: 40, delivery_cost: 200, storage_cost: 0.3, shortage_cost: 4, demand: {poisson: 6}}
        buyers: [{name: Depot}, {name: East, supplier: Depot}, {name: West, supplier: Depot}]
        """;

    [Fact]
    public async Task Many_series_are_a_sortable_table_that_leads_to_the_charts_of_each()
    {
        var results = await site.Server.Run(Range);
        var policies = results.Points[0].Policies;
        await site.Visit($"#/runs/{results.Run}?policy=vmi", async page =>
        {
            await page.AssertChartsAreWhole();
            Reader.AssertFigures(policies.Select(policy => (double?)100 * policy.Indicators["Vendor"]["customer_fill_rate"]),
                await page.Column("Cost against fill rate", "Fill rate"));
            Reader.AssertFigures(
                policies[1].GainsFrom!["products"].Values.Select(gain => (double?)gain.Mean).OrderDescending(),
                await page.Column("Which products bring the gain", "Gain over independent"));

            await page.OpenTab("Plans");
            await Expect(page.Locator("figure")).ToHaveCountAsync(3);
            await Expect(page.Locator(".series")).ToContainTextAsync("The first 100 of 160 rows.");
            await page.Button("Show more").ClickAsync();
            var stocks = (await page.Column("Series", "Party")).Zip(await page.Column("Series", "Mean stock"));
            Assert.Equal(policies[1].Indicators["East"]["mean_stock"],
                stocks.Where(row => row.First == "East").Sum(row => double.Parse(row.Second, null)), 0.2);

            await page.Button("Product").PressAsync("Enter");
            await page.Button($"Show {Markup} at West").ClickAsync();
            await Expect(page.Chart($"Stock of {Markup} at West")).ToBeVisibleAsync();
            Assert.Equal(Markup, (await page.Column("Series", "Product"))[0]);
            await Expect(page.Chart("Orders up the tiers").Locator(".key li"))
                .ToContainTextAsync(["End demand", "Orders for 2 shops", "Orders for Depot", "Orders for Vendor"]);
            await page.AssertChartsAreWhole();
            await page.AssertFitsAPhone();
            await Expect(page.Locator("main img")).ToHaveCountAsync(0);
        });
    }
}
