using System.Text;
using SupplyChainAgents.Models.LotSizing;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Tests.Scenarios.Tables;

/// <summary>Made-up tables, written on one line with a bar for each line end.</summary>
public class CalendarTests
{
    private const string Sum = "column: Qty, repeated: sum, missing: zero";

    internal static Study Load(string table, int periods, params string[] forms) => Study.Load(new("s.yaml", $$"""
        {version: 1, model: lot-sizing, periods: {{periods}}, vendor: {name: V, setup_cost: 0, holding_cost: 1},
         buyers: [{{string.Join(", ", forms.Select((keys, index) => $"{{name: B{index}, order_cost: 1, storage_cost: 1, demand: {{file: t.csv, {keys}}} }}"))}}]}
        """) { Tables = new Dictionary<string, byte[]> { ["t.csv"] = Encoding.UTF8.GetBytes(table.Replace('|', '\n')) } });

    [Theory]
    [InlineData("Date,Qty|2024-03-04 09:00,10|2024-03-04 10:00,5|2024-03-05 09:00,20|2024-03-07 14:00,30", "per: day", "15 20 0 30")]
    [InlineData("Date,Qty|2024-12-23,1|2024-12-29,2|2024-12-30,4|2025-01-05,8|2025-01-19,16", "per: week", "3 12 0 16")]
    [InlineData("Date,Qty|2024-03-12,25|2024-01-01,10|2024-01-19,4|2024-02-07,30", "per: month", "14 30 25")]
    [InlineData("Month,Qty|2024-02,1|2024-03,2|2024-04,4|2024-10,8", "per: quarter", "3 4 0 8")]
    [InlineData("Date,Qty|2024-03-04,1|2024-03-06,2|2024-03-06,4|2024-03-11,8", "per: day, missing: skip", "1 6 8")]
    [InlineData("Invoice,Date,Qty|2024/0001,2024-03-04,10|2024/0002,2024-03-04,5|2024/0003,2024-03-05,20", Sum, "15 20")]
    [InlineData("Invoice,Date,Qty|20240101,2024-03-04,10|20240102,2024-03-04,5|20240103,2024-03-05,20", Sum, "15 20")]
    [InlineData("Material,Posting date,Qty|M1,20240131,20|M1,20240130,10|M1,20240130,5", Sum, "15 20")]
    [InlineData("Date,Qty|45323,2|45292,1|45352,3", "", "1 2 3")]
    [InlineData("Date,Qty|240131,2|240130,1|240201,3", "date_format: yyMMdd", "1 2 3")]
    [InlineData("Date,Qty|31012024,2|30012024,1|1.2.2024,3", "", "1 2 3")]
    [InlineData("Created,Due,Qty|2024-01-10,2024-03-04,10|2024-01-10,2024-03-05,20|2024-01-11,2024-03-05,1", $"date_column: Due, {Sum}", "10 21")]
    [InlineData("Week start,Week end,Qty|2024-01-08,2024-01-14,2|2024-01-01,2024-01-07,1", "", "1 2")]
    [InlineData("Exported,Month,Date,Qty|2024-05-01,2024-01,2024-01-31,1|2024-05-01,2024-02,2024-02-01,2|2024-05-01,2024-02,2024-02-02,3", "", "1 2 3")]
    [InlineData("Date,Year,Week,Qty|2024-12-23,2024,52,1|2024-12-30,2024,1,2|2025-01-06,2025,2,3", "column: Qty", "1 2 3")]
    [InlineData("Date,Qty|2024-03-30T00:00+01:00,1|2024-03-31T00:00+01:00,2|2024-04-01T00:00+02:00,3", "", "1 2 3")]
    [InlineData("Date,Qty|2024-03-30T00:00Z,1|2024-03-31T00:00Z,2|2024-03-31T23:00Z,3", "", "1 2 3")]
    [InlineData("Date,Qty|2024-01-31T23:00Z,1|2024-02-29T23:00Z,2|2024-03-31T22:00Z,3", "from: 2024-03", "2 3")]
    [InlineData("Time,Qty|2024-10-27T01:00+02:00,1|2024-10-27T02:00+02:00,2|2024-10-27T02:00+01:00,3|2024-10-27T03:00+01:00,4", "", "1 2 3 4")]
    [InlineData("Date,Qty|2024-03-07,1|2024-03-08,2|2024-03-11,3", "", "1 2 3")]
    [InlineData("Date,Qty|2024-01-31,1|2024-02-29,2|2024-04-30,3", "missing: zero", "1 2 0 3")]
    [InlineData("Date,Qty|2024-01-01,1|2024-01-29,2|2024-02-26,3|2024-04-01,4|2024-04-29,5", "", "1 2 3 4 5")]
    public void Dates_give_the_periods(string table, string keys, string values) => AssertRead(table, keys, values);

    [Theory]
    [InlineData("Period,Sku,Qty|202401,A,10|202401,B,1|202312,A,20", Sum, "20 11")]
    [InlineData("YearWeek,Qty|202402,4|202401,3|202352,2|202351,1", "", "1 2 3 4")]
    [InlineData("YearWeek,Qty|202101,3|202053,2|202052,1", "", "1 2 3")]
    [InlineData("Week,Qty|2023-52,1|2023-53,2|2024-01,3", "", "1 2 3")]
    [InlineData("Calendar week;Qty|01.2024;1|02.2024;2|04.2024;4", "missing: zero, from: 02.2024", "2 0 4")]
    [InlineData("Month,Year,Qty|1,2024,3|12,2023,2|11,2023,1", "", "1 2 3")]
    [InlineData("Year,Month,Day,Qty|2024,2,1,3|2024,1,30,1|2024,1,31,2", "", "1 2 3")]
    [InlineData("Yr,Wk,Qty|2024,1,3|2023,52,2|2023,51,1", "", "1 2 3")]
    [InlineData("A,B,Qty|Jan,2024,3|Dec,2023,2|Nov,2023,1", "date_column: [A, B]", "1 2 3")]
    [InlineData("Year,Month,Qty|2023,Nov,1|,Dec,2|2024,Jan,3|,Feb,4", "", "1 2 3 4")]
    [InlineData("Year,Month,Qty|2023,12,9|2024,1,1|2024,2,2", "column: Qty, where: {Year: 2024}, missing: zero", "1 2")]
    [InlineData("Period,Qty|FY25 P01,3|FY24 P13,2|FY24 P12,1", "", "1 2 3")]
    [InlineData("Fiscal period;Qty|001.2025;3|012.2024;2|011.2024;1", "", "1 2 3")]
    [InlineData("Fiscal year,Period,Qty|2024/25,1,3|2023/24,12,2|2023/24,11,1", "", "1 2 3")]
    [InlineData("Fiscal year,Month,Qty|2024,Nov,1|2024,Dec,2|2024,Jan,3|2024,Feb,4", "", "1 2 3 4")]
    [InlineData("Quarter,Qty|Q1 FY25,3|Q4 FY24,2|Q3 FY24,1", "", "1 2 3")]
    [InlineData("Month,Qty|Jan-24,3|Dec-23,2|Nov-23,1", "", "1 2 3")]
    [InlineData("Year,Qty|2022,3|2020,1|2021,2", "from: 2021", "2 3")]
    [InlineData("Week,Store,Qty|1,S1,10|1,S2,1|2,S1,20|2,S2,2", Sum, "11 22")]
    [InlineData("Week,Store,Qty|51,A,1|52,A,2|1,A,3|51,B,10|52,B,20|1,B,30", Sum, "11 22 33")]
    [InlineData("Week,Store,Qty|51,A,1|51,B,10|52,A,2|52,B,20|1,A,3|1,B,30", Sum, "11 22 33")]
    [InlineData("Week,Qty|2,4|1,3|52,2|51,1", "", "1 2 3 4")]
    [InlineData("Store,Month,Qty|B,Jan,7|A,Nov,1|A,Dec,2|A,Jan,3", "where: {Store: B}, missing: zero", "0 0 7")]
    [InlineData("Month,Qty|Oct,1|Nov,2|Dec,3|Jan,4", "from: Dec", "3 4")]
    [InlineData("Week of,Qty|Jan 15,1|Jan 22,2|Jan 29,3|Feb 05,4", "missing: skip", "1 2 3 4")]
    [InlineData("Week,Day,Qty|1,1,1|1,2,2|2,1,3|2,2,4", "column: Qty", "1 2 3 4")]
    [InlineData("Year,Month,Week,Qty|2024,1,3,1|2024,1,4,2|2024,2,1,3|2024,2,2,4", "column: Qty", "1 2 3 4")]
    [InlineData("Month,Week,Qty|Jan,3,1|Jan,4,2|Feb,1,3|Feb,2,4", "column: Qty", "1 2 3 4")]
    [InlineData("Year,Week,Day,Qty|2024,1,Mon,1|2024,1,Tue,2|2024,2,Mon,3", "column: Qty", "1 2 3")]
    [InlineData("Week,Qty|2401,3|2351,1|2352,2", "date_format: yyww, missing: zero", "1 2 3")]
    [InlineData("Month,Promotion,Qty|2024-02,,2|2024-01,2023-12-28,1|2024-03,,3|2024-04,2024-05-02,4", "", "1 2 3 4")]
    [InlineData("Month,Qty|,pcs|2024-01,1|2024-02,3|Average,2", "", "1 3")]
    [InlineData("Season,Qty|Spring,1|Summer,2|Autumn,3", "from: Summer", "2 3")]
    public void Weeks_months_and_fiscal_periods_give_them_too(string table, string keys, string values) => AssertRead(table, keys, values);

    [Theory]
    [InlineData("Sku,Unit cost,On hand,Jan,Feb,Mar|A,2.5,400,10,20,30|B,4,90,1,2,3", "row: A", "10 20 30")]
    [InlineData("Sku,Feb,Mar,Q1 Total,Apr,Q2,Grand Total|A,10,20,30,40,40,70|B,1,2,3,4,4,7", "row: A", "10 20 40")]
    [InlineData("Code,W0,W1,MIN,MAX,Normalized 0,Normalized 1|A,10,20,10,20,0,1", "row: A", "10 20")]
    [InlineData("Item,2023,2023,2024|,Nov,Dec,Jan|A,10,20,30|B,1,2,3", "row: A, from: 2023-12", "20 30")]
    [InlineData(",2024,,2024 Total,2023,,2023 Total|Item,Jan,Feb,,Nov,Dec,|A,3,4,7,1,2,3|B,0,0,0,0,0,0", "row: A", "1 2 3 4")]
    [InlineData("Item,2023,2023,2024|,11,12,1|A,10,20,30|B,1,2,3", "row: A", "10 20 30")]
    [InlineData("Year,2023,,2024|Week,51,52,1|A,10,20,30|B,1,2,3", "row: A, from: 2023-W52", "20 30")]
    [InlineData("Item,2022,2023,2024|A,10,11,12|B,1,2,3", "row: A", "10 11 12")]
    [InlineData("Item,Price,202402,202401|A,9.5,2,1", "row: A", "1 2")]
    [InlineData("Item,Price,Sales Feb,Sales Jan|A,9.5,2,1", "row: A", "1 2")]
    [InlineData("Item,2024-01-30,2024-01-31,2024-02-01|A,1,2,4", "row: A, per: month", "3 4")]
    [InlineData("Store,Item,Jan,Feb|North,A,1,2|,B,3,4|North Total,,4,6|South,A,5,6|,B,7,8|South Total,,12,14", "row: B, where: {Store: South}", "7 8")]
    [InlineData("Store,Item,Jan,Feb|North,A,1,2|,B,3,4|,Total,4,6|South,A,5,6|,B,7,8|,Total,12,14", "row: North, repeated: sum", "4 6")]
    [InlineData("Store,Item,Jan,Feb|North,A,1,2|North,B,3,4", "where: {Item: B}", "3 4")]
    [InlineData("Item,Jan,,,Feb|,W2,W3,W4,W1|A,1,2,3,4", "row: A", "1 2 3 4")]
    [InlineData("Item,M-3,M-2,M-1|A,1,2,3", "row: A", "1 2 3")]
    [InlineData("Item,Jan,Feb actual,Mar forecast|A,1,2,3", "row: A", "1 2 3")]
    [InlineData("Item,sty,lut,mar,kwi|A,1,2,3,4", "row: A", "1 2 3 4")]
    [InlineData("A,30,10,20|B,1,2,3", "row: B", "1 2 3")]
    [InlineData("A,30,10,20|B,1,2,3", "row: A", "30 10 20")]
    [InlineData("Item,Price,Spring,Summer,Average|A,9,1,3,2", "row: A", "1 3")]
    public void Across_only_periods_are_read(string table, string keys, string values)
    {
        AssertRead(table, keys, values);
        Assert.Contains("lower periods", Assert.Throws<InputException>(() => Load(table, values.Split(' ').Length + 1, keys)).Message);
    }

    [Theory]
    [InlineData("Month,Store,Qty|2024-01,N,10|2024-02,N,20|2024-03,N,30|2024-02,S,2", "where: {Store: S}, missing: zero", "0 2 0")]
    [InlineData("Month,Store,Qty|2024-01,N,10|2024-01,S,1|2024-01,W,100|2024-02,S,2", "where: {Store: [n, S]}, repeated: sum", "11 2")]
    [InlineData("Store,Month,Qty|N,2024-01,10|,2024-02,20|N Total,,30|S,2024-01,1|,2024-02,2|S Total,,3", "where: {Store: S}", "1 2")]
    [InlineData("Month,Store,Qty|2024-01,N,10|,S,1|2024-02,N,20|,S,2", "where: {Store: S}", "1 2")]
    [InlineData("Month,Store,Qty|2024-01,N,10|2024-01,S,1|2024-01,Total,11|2024-02,N,20|2024-02,Total,20", Sum, "11 20")]
    [InlineData("Month,Store,Qty|2024-01,N,10|2024-01,Total,11|2024-02,N,20|2024-02,Total,22", "where: {Store: Total}", "11 22")]
    [InlineData("Month,Item,Qty|2024-01,Soap,10|2024-01,Total Care,1|2024-02,Soap,20", Sum, "11 20")]
    [InlineData("Month,Store,Qty|2024-01,N,1|2024-01,S,1|2024-02,N,4|2024-02,S,4", Sum, "2 8")]
    [InlineData("Mois,Store,Qty|fe\u0301vrier 2024,Co\u0302te,1|mars 2024,CÔTE,2", "where: {Store: Côte}", "1 2")]
    [InlineData("Month,Status,Qty|2024-01,Result,1|2024-02,Plan,2", "", "1 2")]
    [InlineData("Month,Qty|Feb 2024,1|Mar 2024,2|Q1 Total,3|Apr 2024,4", "", "1 2 4")]
    [InlineData("Date;Qty|30.01.2024;1.200,000|30.01.2024;200,000-|31.01.2024;-", Sum, "1000 0")]
    [InlineData("Week,Qty|1,10|2,-4|3,5", "negative: zero", "10 0 5")]
    [InlineData("Week,Qty|1,10|2,-7|3,5|4,5", "negative: carry", "10 0 0 3")]
    [InlineData("Week,Qty|1,-10|2,4|3,-5", "scale: -1, negative: carry", "10 0 1")]
    [InlineData("Week,Qty|1,0.3|1,-0.1|1,-0.2|2,1", Sum, "0 1")]
    public void Groups_totals_and_returns(string table, string keys, string values) => AssertRead(table, keys, values);

    [Theory]
    [InlineData("Date,Qty|2024-03-04 09:00,10|2024-03-04 10:00,5|2024-03-05 09:00,20", Sum, "per: day")]
    [InlineData("Date,Qty|2024-01-02,1|2024-01-19,4|2024-02-07,30", Sum, "per: month")]
    [InlineData("Date,Qty|2024-01-01,1|2024-01-09,1|2024-01-15,1|2024-01-22,1|2024-01-29,1", "", "per: week")]
    [InlineData("Created,Due,Qty|2024-01-10,2024-03-04,10|2024-01-10,2024-03-05,20|2024-01-11,2024-03-06,1", Sum, "date_column: with one of: 'Created', 'Due'")]
    [InlineData("Week,Opened,Qty|1,2020-01-01,1|2,2020-01-01,1|1,2020-01-02,1|2,2020-01-02,1", Sum, "date_column")]
    [InlineData("Date,Qty|24-01-15,1|24-01-16,2|24-01-17,3", "", "yy/MM/dd")]
    [InlineData("When,Qty|Jan 15,1|Jan 22,2|Jan 29,3", "", "date_format: MMM dd")]
    [InlineData("Week of,Qty|Jan 29,1|Jan 22,2|Jan 15,3", "", "seems to come before")]
    [InlineData("Period,Qty|2023/4,1|2024/1,2|2024/2,3", "", "yyyy-Q")]
    [InlineData("Month,Qty|2024.09,1|2024.1,2|2024.11,3", "column: Qty", "lost a zero")]
    [InlineData("Year,Month,Qty|2024,Nov,1|2024,Dec,2|2024,Jan,3|2024,Feb,4", "", "fiscal")]
    [InlineData("Week,Qty|2351,1|2352,2|2401,3", "missing: zero", "yyww")]
    [InlineData("Week,Qty|52,2|2,4|51,1|1,3", "", "which year")]
    [InlineData("Month,Qty|2024-01,1|2024-02,2", "per: week", "shorter")]
    [InlineData("Week,Qty|1,1|2,2", "per: month", "needs dates")]
    [InlineData("Item,Qty|a,1|b,2", "repeated: sum", "repeated needs dates")]
    [InlineData("Item,Qty|a,1|b,2", "missing: zero", "missing needs dates")]
    [InlineData("Item,Qty|a,1|b,2", "missing: skip", "missing needs dates")]
    [InlineData("Item,Qty|a,1|b,2", "from: 2024-01-01", "no dates")]
    [InlineData("Date,Qty|2024-03-04,1|2024-04-03,2", "per: day, from: 03/04/2024", "could be")]
    [InlineData("Month,Store,Qty|2024-01,N,10|2024-02,S,2|2024-03,S,3", "where: {Store: S}", "from: 2024-02-01")]
    [InlineData("Month,Store,Qty|2024-01,N,10|2024-02,S,2|2024-03,S,3", "where: {Store: S}, missing: skip", "missing: zero")]
    [InlineData("Period,Store,Qty|Spring,N,1|Summer,N,2|Autumn,N,2|Summer,S,3|Autumn,S,4", "where: {Store: S}", "'Spring' was due")]
    [InlineData("Store,Month,Qty|N,2024-01,10|,2024-02,20|S,2024-01,1", "where: {Store: N}, missing: zero", "same as above")]
    [InlineData("Month,Qty|2024-01,1|,2|2024-03,3", "", "is empty")]
    [InlineData("Month,Store,Qty|2024-01,Esso,10|2024-01,Total,1|2024-02,Esso,20", Sum, "name or a subtotal")]
    [InlineData("Month,Store,Qty|2024-01,N,1|2024-01,S,2|2024-01,All,3|2024-02,N,4|2024-02,S,5|2024-02,All,9", Sum, "their total")]
    [InlineData("Month,Store,Qty|2024-01,N,1|2024-01,,1|2024-02,N,4|2024-02,,4", Sum, "their total")]
    [InlineData("Month,Store,Qty|2024-01,N,1|2024-02,N,2", "where: {Store: [N, Sout]}", "'Sout'")]
    [InlineData("Item,Jan,Fbe,Mar|A,1,2,3", "row: A, missing: zero", "'Fbe' is not a period")]
    [InlineData("Item,Janury,February,March|A,1,2,3", "row: A", "'Janury' is not a period")]
    [InlineData("Item,Jan Qty,Jan Value,Feb Qty,Feb Value|A,1,2,3,4", "row: A", "several columns each")]
    [InlineData("Week,Qty|1,10|2,-4", "", "negative: carry")]
    [InlineData("Week,Qty|1,-10|2,-4", "", "scale: -1")]
    public void What_is_in_doubt_is_refused(string table, string keys, string says) =>
        Assert.Contains(says, Assert.Throws<InputException>(() => Load(table, 2, keys)).Message);

    [Fact]
    public void Partly_covered_periods_and_series_that_start_apart_get_warnings()
    {
        const string Lines = "Date,Qty|2024-01-03,1|2024-01-08,2|2024-01-16,3";
        Assert.Collection(
            Load(Lines, 3, "per: week").Warnings,
            first => Assert.Matches("first week.*partly.*from: 2024-01-08", first),
            last => Assert.Matches("last week.*partly", last));
        Assert.Empty(Load(Lines, 1, "per: week, from: 2024-01-08").Warnings);
        Assert.Empty(Load("Date,Qty|2024-01-01,1|2024-01-09,1|2024-01-12,2", 2, "per: week").Warnings);
        Assert.Matches(
            "B1.demand starts on 2024-02-01, but buyers.B0.demand on 2024-01-01",
            Assert.Single(Load("Month,Qty|2024-01,1|2024-02,2", 1, "column: Qty", "from: 2024-02").Warnings));
    }

    [Fact]
    public void Check_shows_the_dates_the_step_and_the_rows() => Assert.Equal(
        """
        buyers.B0.demand: t.csv (utf-8, commas), column Qty, where Store is N
        dates in Date (day first): by month, 2024-01-01 to 2024-03-31
        3 rows used; left out: 1 not chosen, 1 in other periods, 1 with totals, notes or nothing
        2 values from 3 (2024-01, 2 cells) to 4 (2024-02, C4), sum 7
        """,
        Assert.Single(Load(
            "Date,Store,Qty|01/01/2024,N,1|15/01/2024,N,2|03/02/2024,N,4|03/02/2024,S,8|31/03/2024,N,16|Total,,31",
            periods: 2,
            "per: month, where: {Store: N}").TableReadings));

    private static void AssertRead(string table, string keys, string values)
    {
        double[] expected = [.. values.Split(' ').Select(value => double.Parse(value, null))];
        Assert.Equal(expected, ((LotScenario)Load(table, expected.Length, keys).Instance(0)).Buyers[0].Demand);
    }
}
