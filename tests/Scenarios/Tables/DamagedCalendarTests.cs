using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Tests.Scenarios.Tables;

public class DamagedCalendarTests
{
    private static readonly int Trials = 2500 * int.Parse(Environment.GetEnvironmentVariable("SCA_FUZZ") ?? "1", null);

    private static readonly string[] Tables =
    [
        "Date,Shop,Qty|2024-03-04 09:00,N,10|2024-03-04 10:00,A,5|2024-03-05 09:00,N,-2|2024-04-07 14:00,N,30",
        "Year,Month,Week,Shop,Qty|2023,Dec,52,N,1|,,,A,2|2024,Jan,1,N,3|,,,Total,3", "Shop,Week,Qty|N,51,1|,52,2|,1,3|N Total,,6|A,52,4|,1,5",
        "Period,Shop,Qty|FY24 P12,N,1|FY24 P13,A,2|FY25 P01,N,3", "Period,Shop,Qty|Spring,N,1|Summer,N,2|Spring,A,3|Summer,A,4",
        ",,2023,,2024|Shop,Price,Nov,Dec,Jan,Total|N,9,1,2,3,6|A,9,,-,4,4|Total,,1,2,7,10", "Shop,W-2,W-1,W0|N,1,2,3|A,4,5,6",
        "Week,Due,Shop,Qty|202052,2020-12-21,N,1|202053,2020-12-28,N,2|202101,2021-01-04,A,3",
    ];

    private static readonly string[] Cells =
    [
        "", "", "", "Total", "Subtotal", "0", "1", "54", "2024", "1800", "99999", "45292", "202400", "202454", "2024-W53", "2024 Q5", "Jan", "Jan 0", "Jan 15",
        "FY24", "FY24 Jul", "2023/24", "2200-12-31", "1800-01-01 00:00:01", "10:00", "1e30", "-", "Year", "Day", "Date", "Fiscal year", "x,y", "|", "W0",
    ];

    private static readonly string[] Keys =
    [
        "column: Qty", "column: Qty", "row: A", "where: {Shop: N}", "where: {Year: 2024}", "per: week", "per: year", "missing: zero", "missing: skip",
        "repeated: sum", "negative: carry", "from: 2024-01", "from: 1", "date_column: [Shop, Week]", "date_column: Period", "date_format: yyww", "empty: 0",
    ];

    [Fact]
    public void Any_table_with_any_keys_gives_a_series_or_an_input_error()
    {
        var random = new Random(4);
        var crashes = new Dictionary<string, string>();
        for (var trial = 0; trial < Trials; trial++)
        {
            string[][] rows = [.. Tables[trial % Tables.Length].Split('|').Where(_ => random.Next(12) > 0).Select(row => row.Split(','))];
            for (var changes = rows.Length == 0 ? 0 : random.Next(5); changes > 0; changes--)
            {
                var row = rows[random.Next(rows.Length)];
                row[random.Next(row.Length)] = Cells[random.Next(Cells.Length)];
            }
            var table = string.Join('|', rows.Select(row => string.Join(',', row)));
            var keys = string.Join(", ", random.GetItems(Keys, random.Next(1, 5)).DistinctBy(key => key.Split(':')[0]));

            var error = Record.Exception(() => _ = trial % 3 == 0
                ? SalesTableTests.Read(table.Replace('|', '\n'), $"{keys}, buyer_column: Shop")
                : (object)CalendarTests.Load(table, 2, keys));
            if (error is not (null or InputException))
                crashes.TryAdd($"{error.Message} {error.StackTrace!.Split('\n').First(line => line.Contains("Tables"))}", $"{table} with {keys}");
        }
        Assert.True(crashes.Count == 0, string.Join('\n', crashes.Select(crash => $"{crash.Key}\n{crash.Value}")));
    }
}
