using System.Text;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Scenarios.Reading;
using SupplyChainAgents.Scenarios.Tables;

namespace SupplyChainAgents.Tests.Scenarios.Tables;

public class SalesTableTests
{
    private const string Both = "buyer_column: Shop, product_column: Item";

    internal static Sales Read(string table, string keys, int? periods = null) => Read(new TableLibrary(_ => Encoding.UTF8.GetBytes(table)), keys, periods);

    [Theory]
    [InlineData("Date,Shop,Item,Qty|2024-02-20,N,A,2|2024-01-05,N,A,1|2024-02-01,n,A,3|2024-03-09,S,A,4|2024-01-09,S,B,0", $"{Both}, per: month")]
    [InlineData("Shop,Item,Price,Jan 2024,Feb 2024,Mar 2024,Total|N,A,9,1,5,,6|N Total,,,1,5,,6|S,A,9,,-,4,4|S,B,9,,,,|Grand Total,,,1,5,4,10", Both)]
    public void Shops_and_products_that_start_late_stop_or_never_sell_share_the_calendar(string table, string keys)
    {
        var sales = Read(table.Replace('|', '\n'), keys);

        Assert.Equal(["N A 1 5 0", "S A 0 0 4", "S B 0 0 0"], sales.Series.Select(series => $"{series.Buyer} {series.Product} {string.Join(' ', series.Values)}"));
        Assert.Equal(new("month", new(2024, 1, 1), 3, 12), sales.Calendar);
    }

    [Fact]
    public void The_table_is_read_once_for_all_replications()
    {
        var fetched = 0;
        var tables = new TableLibrary(_ => Encoding.UTF8.GetBytes($"Item,W0,W1,W2\nA,{++fetched},2,3\n"));
        var sales = Read(tables, "product_column: Item", periods: 2);

        Assert.Same(sales, Read(tables, "product_column: Item", periods: 2));
        Assert.Equal([1, 2], Assert.Single(sales.Series).Values);
        Assert.Equal(52.18, sales.Calendar.PeriodsInYear!.Value, 0.01);
    }

    [Theory]
    [InlineData("Shop,Item,Qty|N,A,1|N,A,2", "date_column")]
    [InlineData("Week,Shop,Item,Qty|1,N,A,1|1,N,A,2", "repeated: sum")]
    [InlineData("Week,Shop,Item,Qty|1,N,A,1|3,N,A,2", "missing: zero")]
    [InlineData("Week,Shop,Item,Qty|1,N,A,1|2,N,A,-2", "negative: zero")]
    [InlineData("Shop,Item,Jan,Feb,Mar|N,A,1,2,|N,B,1,2,", "empty in every row")]
    public void What_is_in_doubt_is_refused(string table, string says) =>
        Assert.Contains(says, Assert.Throws<InputException>(() => Read(table.Replace('|', '\n'), Both)).Message);

    private static Sales Read(TableLibrary tables, string keys, int? periods)
    {
        var context = new ReadingContext(tables, replication: 1) { Periods = periods };
        var form = new Section((Mapping)YamlTree.Parse($"{{file: t.csv, {keys}}}", "s.yaml"), "sales", context);
        return SalesTable.Read(form) ?? throw new InputException(context.Errors);
    }
}
