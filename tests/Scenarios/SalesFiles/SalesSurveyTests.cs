using System.Text;
using System.Text.Json.Nodes;
using SupplyChainAgents.Models.Replenishment;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Scenarios.SalesFiles;
using SupplyChainAgents.Scenarios.Schema;

namespace SupplyChainAgents.Tests.Scenarios.SalesFiles;

public class SalesSurveyTests
{
    private static readonly DateOnly Monday = new(2025, 1, 6);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Order_lines_become_the_whole_weeks_that_they_add_up_to(int seed)
    {
        var random = new Random(seed);
        // From a Thursday to a Tuesday, so that neither end is a whole week.
        var lines = Enumerable.Range(3, 139).SelectMany(day => Enumerable.Range(0, 3).Select(_ =>
            (Day: day, Store: random.Next(2) == 0 ? "North" : "South: \"old\" #2", Item: $"00{random.Next(3)}", Quantity: random.Next(1, 40)))).ToList();
        var csv = "Invoice,Unit price,Order date,Delivery date,Store,Item no,Qty\n" + string.Concat(lines.Select((line, index) =>
            $"{20250000 + index},4.5,{Monday.AddDays(line.Day):dd/MM/yyyy} {random.Next(8, 18):00}:15,{Monday.AddDays(line.Day + random.Next(4)):dd/MM/yyyy},"
            + $"\"{line.Store.Replace("\"", "\"\"")}\",{line.Item},{line.Quantity}\n"));

        var survey = Survey(csv);

        var weeks = Enumerable.Range(1, 19).Select(week => (double)lines.Where(line => line.Day / 7 == week).Sum(line => line.Quantity));
        Assert.Equal(weeks, survey.Sold);
        Assert.Equal((2, 3, Monday.AddDays(7)), (survey.Shops, survey.Products, survey.Labels.Dates[0]));
        var study = Load(survey, csv);
        Assert.Equal(19, study.Periods);
        Assert.Equal(["North", "South: \"old\" #2", "Supplier"], study.Parties.Order());
        Assert.Equal(["000", "001", "002"], ((ReplenishmentScenario)study.Instance(0)).Setting.Products.Select(product => product.Name).Order());
        Assert.Contains(new("sales.date_column", "Order date"), study.Assumed);
    }

    [Theory]
    [InlineData("Month,Harbour,Hilltop,Total", "{0:yyyy-MM},{1},5,{2}", 2, 5)]
    [InlineData("Date,Store 1,Store 2", "{0:yyyy-MM-dd},{1},5", 2, 5)]
    [InlineData("Date,Price,Revenue,Units", "{0:yyyy-MM-dd},2,{2},{1}", 1, 0)]
    public void Columns_are_told_apart_by_their_headings(string header, string row, int shops, int besides)
    {
        var survey = Survey(header + "\n" + string.Concat(Enumerable.Range(1, 12).Select(month => string.Format(null, row, new DateOnly(2025, month, 1), month, month + 5) + "\n")));

        Assert.Equal(Enumerable.Range(1, 12).Select(month => (double)month + besides), survey.Sold);
        Assert.Equal((shops, "month"), (survey.Shops, survey.Labels.Period));
        Assert.NotNull(survey.Scenario);
    }

    [Fact]
    public void A_value_is_assumed_until_it_is_given_or_changed()
    {
        var csv = Pivot();
        var survey = Survey(csv, ("each_buyer.price", "3"), ("currency", "EUR"));
        var assumed = Load(survey, csv).Assumed.ToDictionary(value => value.Key, value => value.Value);

        Assert.DoesNotContain("each_buyer.price", assumed);
        Assert.Equal(("2.1", "1.5", "52"), (assumed["vendor.price"], assumed["vendor.unit_cost"], assumed["periods_per_year"]));
        Assert.All(survey.Questions, question => Assert.Equal(question.IsAssumed, assumed.ContainsKey(question.Key)));
        Assert.DoesNotContain(Load(survey, csv, "vendor.lead_time=3").Assumed, value => value.Key == "vendor.lead_time");
        Assert.DoesNotContain(Load(survey, csv, "sweep={vendor.lead_time: [2, 3]}").Assumed, value => value.Key == "vendor.lead_time");
        Assert.Equal("EUR", Load(survey, csv).Labels.Currency);
    }

    [Theory]
    [InlineData("sales.product_column", "Itme", "Item")]
    [InlineData("sales.colum", "Item", "column")]
    [InlineData("vendor.prize", "3", "vendor.price")]
    [InlineData("vendor.price", "1,5", "must be a number")]
    [InlineData("each_buyer.fill_rate", "95", "less than 1")]
    public void A_wrong_answer_is_named_and_the_rows_are_still_shown(string key, string value, string expected)
    {
        var survey = Survey(Pivot(), (key, value));

        Assert.Null(survey.Scenario);
        Assert.Contains(expected, survey.Errors[0].Message);
        Assert.Equal("Tea", survey.Rows[0][0]);
    }

    [Fact]
    public void A_date_that_could_be_read_two_ways_is_not_guessed()
    {
        var csv = "Date,Qty\n" + string.Concat(Enumerable.Range(1, 12).SelectMany(first => new[] { 2, 7, 11 }.Select(second => $"{first:00}/{second:00}/2025,5\n")));

        Assert.Contains("date_format", Assert.Single(Survey(csv).Errors).Message);
        Assert.NotNull(Survey(csv, ("sales.date_format", "MM/dd/yyyy")).Scenario);
    }

    [Fact]
    public void Every_key_of_every_model_has_a_meaning()
    {
        static IEnumerable<string> Undescribed(JsonNode node) => node switch
        {
            JsonArray list => list.SelectMany(Undescribed),
            JsonObject keys => keys.SelectMany(key => Undescribed(key.Value))
                .Concat(keys["properties"]?.AsObject().Where(key => key.Value["description"] is null).Select(key => key.Key) ?? []),
            _ => [],
        };

        Assert.Empty(Undescribed(JsonNode.Parse(ScenarioSchema.Json)).Distinct());
    }

    private static string Pivot() =>
        $"Item,{string.Join(',', Enumerable.Range(1, 20).Select(number => $"Period {number}"))}\nTea{string.Concat(Enumerable.Repeat(",4", 20))}\nRice{string.Concat(Enumerable.Repeat(",9", 20))}\n";

    private static SalesSurvey Survey(string csv, params (string Key, string Value)[] given) =>
        SalesSurvey.Of(new("my sales.csv", Encoding.UTF8.GetBytes(csv)) { Given = given.ToDictionary() });

    private static Study Load(SalesSurvey survey, string csv, params string[] set)
    {
        Assert.Empty(survey.Errors);
        return Study.Load(new("s.yaml", survey.Scenario) { Tables = new Dictionary<string, byte[]> { ["my sales.csv"] = Encoding.UTF8.GetBytes(csv) }, Set = set });
    }
}
