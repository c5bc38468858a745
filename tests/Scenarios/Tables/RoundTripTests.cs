using System.Globalization;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Tests.Scenarios.Tables;

/// <summary>Random demand, written as order lines and as pivot tables in many spellings, comes back as it was or is refused.</summary>
public class RoundTripTests
{
    private static readonly int Trials = 300 * int.Parse(Environment.GetEnvironmentVariable("SCA_FUZZ") ?? "1", null);

    private static readonly string[] DayFormats =
    [
        "yyyy-MM-dd", "yyyyMMdd", "dd/MM/yyyy", "M/d/yyyy", "dd.MM.yyyy", "dd.MM.yy", "d MMM yyyy", "MMMM d, yyyy", "dd-MMM-yy", "yy-MM-dd", "ddd yyyy/MM/dd",
    ];

    private static readonly string[] TimeFormats = ["", "", " HH:mm", " h:mm:ss tt", "'T'HH:mm:ss'+01:00'"];

    private static readonly Spelling[] Months =
    [
        new("Month", date => $"{date:yyyy-MM}"), new("Period", date => $"{date:yyyyMM}"), new("Month", date => $"{date:MM.yyyy}"),
        new("When", date => $"{date:MMM yyyy}"), new("When", date => $"{date:MMM-yy}"), new("Date", date => $"{date.AddMonths(1).AddDays(-1):yyyy-MM-dd}"),
        new("Period", date => $"FY{date.AddMonths(6):yy} P{date.AddMonths(6):MM}"), new("Date", date => $"{date.ToOADate()}"),
        new("Month", date => $"{date.Month}", date => date.Year), new("Month", date => $"{date:MMMM}", date => date.Year),
    ];

    private static readonly Spelling[] Weeks =
    [
        new("Week", date => $"{ISOWeek.GetYear(date)}-W{Week(date):00}"), new("YearWeek", date => $"{ISOWeek.GetYear(date)}{Week(date):00}"),
        new("Calendar week", date => $"{Week(date):00}.{ISOWeek.GetYear(date)}"), new("When", date => $"KW {Week(date)}/{ISOWeek.GetYear(date)}"),
        new("Week ending", date => $"{date.AddDays(6):MM/dd/yyyy}"), new("Week", date => $"{Week(date)}", ISOWeek.GetYear),
        new("Week", date => $"W{Week(date)}", ISOWeek.GetYear),
    ];

    [Fact]
    public void Order_lines() => Holds(seed: 1, (random, demand) =>
    {
        var format = Pick(random, DayFormats) is var day && day == "yyyyMMdd" ? day : day + Pick(random, TimeFormats);
        List<string[]> rows = [];
        foreach (var (shop, item, period, sold) in demand.Cells().Where(cell => cell.Sold > 0))
        {
            var returned = random.Next(3) * random.Next(2);
            var part = random.Next(sold);
            foreach (var quantity in ((int[])[part + returned, sold - part, -returned]).Where(quantity => quantity != 0))
            {
                var time = demand.Start(period).AddMinutes(random.Next((int)(demand.Start(period + 1) - demand.Start(period)).TotalMinutes));
                var invoice = $"{time.Year}/{rows.Count + 1:00}";
                rows.Add([invoice, time.ToString(format, CultureInfo.InvariantCulture), shop, item, quantity < 0 ? $"{-quantity}-" : $"{quantity}", "2.50"]);
            }
        }
        string[] header = ["Invoice", Pick(random, ["Date", "Posting date", "Created", "InvoiceDate"]), "Shop", "Item", "Qty", "Price"];
        return (Shuffled(random, header, rows), $"column: Qty, per: {(demand.IsWeekly ? "week" : "month")}");
    });

    [Fact]
    public void A_row_for_each_period() => Holds(seed: 2, (random, demand) =>
    {
        var spelling = Pick(random, demand.IsWeekly ? Weeks : Months);
        string[] YearOf(int period) => spelling.Year is null ? [] : [$"{spelling.Year(demand.Start(period))}"];
        List<string[]> rows =
        [
            .. demand.Cells().Where(cell => cell.Sold > 0)
                .Select(cell => (string[])[.. YearOf(cell.Period), spelling.Label(demand.Start(cell.Period)), cell.Shop, cell.Item, $"{cell.Sold}"]),
        ];
        string[] header = [.. YearOf(0).Select(_ => "Year"), spelling.Heading, "Shop", "Item", "Qty"];
        return (Shuffled(random, header, rows), "column: Qty, missing: zero");
    });

    [Fact]
    public void Pivot_tables() => Holds(seed: 3, (random, demand) =>
    {
        var spelling = Pick(random, demand.IsWeekly ? Weeks : Months);
        int[] periods = [.. Enumerable.Range(0, demand.Periods)];
        if (random.Next(3) == 0)
            random.Shuffle(periods);
        var zero = Pick(random, ["0", "", "-"]);
        var namesOnce = random.Next(2) == 0;
        var hasTotals = random.Next(2) == 0;
        string[] Line(string shop, string item, string price, Func<int, int> sold) =>
            [shop, item, price, .. periods.Select(period => sold(period) == 0 ? zero : $"{sold(period)}"), $"{periods.Sum(sold)}"];

        List<string[]> rows = [["Shop", "Item", "Unit cost", .. periods.Select(period => spelling.Label(demand.Start(period))), Pick(random, ["Total", "MAX"])]];
        if (spelling.Year is not null)
        {
            int[] years = [.. periods.Select(period => spelling.Year(demand.Start(period)))];
            var weeks = demand.IsWeekly ? "Week" : "";
            rows.Insert(0, [weeks, "", "", .. years.Select((year, at) => namesOnce && at > 0 && year == years[at - 1] ? "" : $"{year}")]);
        }
        foreach (var shop in demand.Series.GroupBy(series => series.Shop))
        {
            rows.AddRange(shop.Select((series, at) => Line(namesOnce && at > 0 ? "" : shop.Key, series.Item, "3.75", period => series.Sold[period])));
            if (hasTotals)
                rows.Add(Line($"{shop.Key} Total", "", "", period => shop.Sum(series => series.Sold[period])));
        }
        return (rows, "empty: 0");
    });

    private static void Holds(int seed, Func<Random, Demand, (List<string[]> Rows, string Keys)> write)
    {
        var random = new Random(seed);
        var refusals = new List<string>();
        for (var trial = 0; trial < Trials; trial++)
        {
            var demand = Demand.Draw(random);
            var (rows, keys) = write(random, demand);
            var separator = Pick(random, [',', ';', '\t']);
            var text = Pick(random, ["", "Made-up sales\n\n"]) + string.Join('\n', rows.Select(row => string.Join(separator, row.Select(Quoted))));
            try
            {
                var read = SalesTableTests.Read(text, $"{keys}, buyer_column: Shop, product_column: Item").Series
                    .Where(series => series.Values.Sum() > 0).Select(series => $"{series.Buyer} {series.Product} {string.Join(' ', series.Values)}");
                var written = demand.Series.Where(series => series.Sold.Sum() > 0).Select(series => $"{series.Shop} {series.Item} {string.Join(' ', series.Sold)}");
                Assert.True(written.ToHashSet().SetEquals(read), $"{text}\nwritten: {string.Join("; ", written)}\nread: {string.Join("; ", read)}");
            }
            catch (InputException refusal)
            {
                refusals.Add(refusal.Message);
            }
        }
        // Refusing everything would pass the test above.
        Assert.True(refusals.Count < Trials / 10, $"{refusals.Count} refusals:\n{string.Join('\n', refusals.Take(40))}");
    }

    private static string Quoted(string cell) => cell.Contains(',') ? $"\"{cell}\"" : cell;

    private static T Pick<T>(Random random, T[] choices) => choices[random.Next(choices.Length)];

    private static int Week(DateTime date) => ISOWeek.GetWeekOfYear(date);

    private static List<string[]> Shuffled(Random random, string[] header, List<string[]> rows)
    {
        int[] columns = [.. Enumerable.Range(0, header.Length)];
        random.Shuffle(columns);
        return [.. rows.OrderBy(_ => random.Next()).Prepend(header).Select(row => Array.ConvertAll(columns, column => row[column]))];
    }

    /// <param name="Year">If the year has a column or a header row of its own.</param>
    private sealed record Spelling(string Heading, Func<DateTime, string> Label, Func<DateTime, int>? Year = null);

    private sealed record Demand(bool IsWeekly, DateTime First, int Periods, (string Shop, string Item, int[] Sold)[] Series)
    {
        /// <summary>Sparse, but with sales in the first two periods and the last, without which no table could show its calendar.</summary>
        public static Demand Draw(Random random)
        {
            var isWeekly = random.Next(2) == 0;
            var first = isWeekly ? new DateTime(2019, 12, 2).AddDays(7 * random.Next(330)) : new DateTime(2019, 1, 1).AddMonths(random.Next(80));
            var periods = random.Next(3, 30);
            int[] Sold(double share) => [.. Enumerable.Range(0, periods).Select(_ => random.NextDouble() < share ? random.Next(1, 3000) : 0)];
            var items = random.Next(1, 4);
            (string Shop, string Item, int[] Sold)[] series =
                [.. Enumerable.Range(0, items * random.Next(1, 4)).Select(index => ($"S{index / items + 1}", $"P{index % items + 1}", Sold(random.NextDouble())))];
            foreach (var period in (int[])[0, 1, periods - 1])
                Pick(random, series).Sold[period]++;
            return new(isWeekly, first, periods, series);
        }

        public DateTime Start(int period) => IsWeekly ? First.AddDays(7 * period) : First.AddMonths(period);

        public IEnumerable<(string Shop, string Item, int Period, int Sold)> Cells() =>
            Series.SelectMany(series => series.Sold.Select((sold, period) => (series.Shop, series.Item, period, sold)));
    }
}
