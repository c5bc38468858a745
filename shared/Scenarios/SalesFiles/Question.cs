using System.Globalization;
using SupplyChainAgents.Scenarios.Reading;
using SupplyChainAgents.Scenarios.Tables;

namespace SupplyChainAgents.Scenarios.SalesFiles;

/// <summary>Something that a sales file does not say.</summary>
/// <param name="Key">Its path in the scenario.</param>
/// <param name="Unit"><c>money</c>, <c>periods</c> or <c>share</c>.</param>
/// <param name="Value">The answer, or what is assumed in its place.</param>
public sealed record Question(string Key, string Text, string Unit, double Value, bool IsAssumed)
{
    /// <summary>The answers that are words.</summary>
    internal static readonly string[] LabelKeys = ["currency", "unit"];

    internal const string MoneyRemark = "The sales look like money, so a unit is taken to be what sells for 1.";

    private const string Money = "money", Periods = "periods", Share = "share";
    private const string RetailPrice = "each_buyer.price", WholesalePrice = "vendor.price", UnitCost = "vendor.unit_cost";
    private const double WholesaleShare = 0.7, CostShare = 0.5, WeeksInYear = 52;

    internal static Question[] For(SalesReading reading, IReadOnlyDictionary<string, string> given)
    {
        double? Answer(string key) => !given.TryGetValue(key, out var text) || text.Length == 0 ? null
            : new Scalar(default, text).Number ?? throw new InputException(new(key), key, $"found {Spelling.Quote(text)}; it must be a number, written like 1234.5");
        Question Ask(string key, string text, string unit, double assumed) => new(key, text, unit, Answer(key) ?? assumed, Answer(key) is null);
        double Weeks(int weeks) => Math.Round(weeks * (reading.Calendar.PeriodsInYear ?? WeeksInYear) / WeeksInYear);

        // Assumed prices follow the given ones, so that nobody is made to sell at a loss.
        var retail = Answer(RetailPrice) ?? Answer(WholesalePrice) / WholesaleShare ?? Answer(UnitCost) / CostShare ?? (HoldsMoney(reading) ? 1 : 10);
        var wholesale = Answer(WholesalePrice) ?? (Answer(UnitCost) is { } cost ? cost + 0.4 * (retail - cost) : WholesaleShare * retail);
        Question[] questions =
        [
            Ask(RetailPrice, "What does a shop sell a unit for?", Money, Rounded(retail)),
            Ask(WholesalePrice, "What does a shop pay its supplier for it?", Money, Rounded(wholesale)),
            Ask(UnitCost, "What does it cost the supplier?", Money, Rounded(wholesale * CostShare / WholesaleShare)),
            Ask("holding_rate", "What does stock cost in a year, as a share of its value?", Share, 0.25),
            Ask("each_buyer.lead_time", "How long does a delivery to a shop take?", Periods, Weeks(1)),
            Ask("vendor.lead_time", "How long does the supplier wait for its own goods?", Periods, Weeks(2)),
            Ask("each_buyer.delivery_cost", "What does one delivery to a shop cost?", Money, 80),
            Ask("each_buyer.order_cost", "What does it cost a shop to place an order?", Money, 20),
            Ask("vendor.order_cost", "What does it cost the supplier to place one?", Money, 50),
            Ask("each_buyer.fill_rate", "What share of demand must be served from the shelf?", Share, 0.95),
        ];
        string[] known = [.. questions.Select(question => question.Key), .. LabelKeys];
        return given.Keys.FirstOrDefault(key => !known.Contains(key) && !key.StartsWith(ColumnProposal.Prefix, StringComparison.Ordinal)) is { } unknown
            ? throw new InputException(new(unknown), unknown, Spelling.NotOneOf(unknown, "key", known))
            : questions;
    }

    /// <summary>Sales in money are read as units that sell for 1.</summary>
    internal static bool HoldsMoney(SalesReading reading) => reading.Keys["column"] is Scalar column
        && Heading.WordsOf(column.Text).Any(word => word is "sales" or "revenue" or "amount" or "value" or "turnover" or "umsatz" or "ventes" or "ventas")
        && reading.Series.Any(series => series.Values.Any(value => !double.IsInteger(value)));

    private static double Rounded(double value) => double.Parse(value.ToString("G4", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
