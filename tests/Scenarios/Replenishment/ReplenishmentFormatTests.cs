using System.Text;
using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Models.Replenishment;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Tests.Models.Replenishment;

namespace SupplyChainAgents.Tests.Scenarios.Replenishment;

public class ReplenishmentFormatTests
{
    private const string FromSales = """
        version: 1
        model: replenishment
        sales: {file: sales.csv, date_column: Week, buyer_column: Shop, product_column: Item, column: Units}
        holding_rate: 0.26
        vendor: {name: V, lead_time: 1, unit_cost: 4, price: 6}
        each_buyer: {lead_time: 1, price: 10, products: [{name: Tea, price: 7}]}
        """;

    private const string Sales = """
        Week,Shop,Item,Units
        2026-01-05,East,Tea,5
        2026-01-05,East,Coffee,9
        2026-01-12,East,Tea,6
        2026-01-12,West,Tea,2
        2026-01-19,East,Tea,4
        2026-01-26,East,Tea,8
        2026-01-26,West,Tea,3
        """;

    private static Study Load(string yaml, params string[] set) =>
        Study.Load(new("s.yaml", yaml) { Set = set, Tables = new Dictionary<string, byte[]> { ["sales.csv"] = Encoding.UTF8.GetBytes(Sales) } });

    private static Item ItemOf(object scenario, string party, int product) =>
        ((ReplenishmentScenario)scenario).Members.Single(member => member.Party.Name == party).Party.Items[product];

    [Fact]
    public void A_sales_table_names_the_shops_the_products_and_the_season_and_its_first_replication_is_history()
    {
        var study = Load(FromSales, "replications=2");
        var scenario = (ReplenishmentScenario)study.Instance(0);
        Assert.Equal(["V", "East", "West"], study.Parties);
        Assert.Equal(["Tea", "Coffee"], scenario.Setting.Products.Select(product => product.Name));
        Assert.Equal(52, scenario.Members[0].Party.Forecast.Season);
        Assert.Equal([0, 2, 0, 3], ItemOf(scenario, "West", 0).Demand!);
        Assert.False(ItemOf(scenario, "West", 1).IsCarried);
        Assert.NotEqual([5, 6, 4, 8], ItemOf(study.Instance(1), "East", 0).Demand!);
        Assert.Empty(study.Warnings);
    }

    [Fact]
    public void Costs_follow_from_prices_unless_they_are_written_out()
    {
        var study = Load(FromSales, "periods_per_year=52", "buyers=[{name: West, shortage_cost: 0.5}]");
        var scenario = study.Instance(0);
        (double, double) Costs(string party, int product) =>
            (Math.Round(ItemOf(scenario, party, product).CapitalCost, 9), ItemOf(scenario, party, product).ShortageCost);
        Assert.Equal([(0.02, 2), (0.03, 1), (0.03, 4), (0.03, 0.5)], [Costs("V", 0), Costs("East", 0), Costs("East", 1), Costs("West", 0)]);
        Assert.Contains(study.TableReadings, reading => reading.Contains("Coffee at East: unit_cost 6, capital_cost 0.03, shortage_cost 4"));
    }

    [Fact]
    public void A_distribution_under_each_buyer_is_drawn_anew_for_every_shop_and_product()
    {
        var scenario = Replays.Read(Replays.FourShops, "products=[{name: X}, {name: Y}]");
        var demands = scenario.Members.Skip(1).SelectMany(member => member.Party.Items).Select(item => string.Join(' ', item.Demand!));
        Assert.Equal(8, demands.Distinct().Count());
        Assert.Equal(ItemOf(scenario, "B", 1).Demand, ItemOf(Replays.Read(Replays.FourShops, "products=[{name: Y}]", "buyers=[{name: B}]"), "B", 0).Demand);
    }

    [Fact]
    public void Retuned_runs_only_where_a_rule_is_given()
    {
        Assert.DoesNotContain("retuned", Load(FromSales).Policies);
        Assert.Contains("retuned", Load(FromSales, "each_buyer.rule={up_to: 20}").Policies);
    }

    [Theory]
    [InlineData("buyers=[{name: Eats}]", "did you mean 'East'")]
    [InlineData("buyers=[{name: East, supplier: Depot}]", "unknown party 'Depot'")]
    [InlineData("buyers=[{name: A, supplier: B}, {name: B, supplier: A}]", "leads back to it")]
    [InlineData("buyers=[{name: West, supplier: East}]", "it has rows for East, which supplies other buyers")]
    [InlineData("buyers=[{name: East, demand: 5}]", "sales already gives the demand of East")]
    [InlineData("vendor.name=East", "has the name of the vendor")]
    [InlineData("vendor.products=[{name: Cofee}]", "did you mean 'Coffee'")]
    [InlineData("each_buyer.price=5", "below its unit cost of 6")]
    [InlineData("vendor={name: V}", "unit_cost: missing for V")]
    [InlineData("unmet=backordered", "would seem to save by serving nobody")]
    [InlineData("each_buyer.rule={reorder_point: 9, up_to: 5}", "above up_to")]
    [InlineData("each_buyer.fill_rate=95", "such as 0.95")]
    [InlineData("each_buyer.forecast={window: 4, alpha: 0.2}", "name one of them")]
    [InlineData("each_buyer={price: 9, min_stock: 9, max_stock: 5}", "above max_stock")]
    [InlineData("warm_up=4", "leaves none")]
    public void What_is_wrong_or_could_be_read_two_ways_is_refused(string change, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => Load(FromSales, change)).Message);

    [Theory]
    [InlineData("holding_rate=0.2", "periods_per_year: missing")]
    [InlineData("each_buyer.forecast={method: seasonal}", "season: missing")]
    [InlineData("each_buyer={lead_time: 1}", "demand: missing")]
    public void Without_a_table_what_it_would_give_must_be_written(string change, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => Load(Replays.FourShops, change)).Message);
}
