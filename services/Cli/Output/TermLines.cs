using System.Text.Json;
using System.Text.Json.Nodes;
using static SupplyChainAgents.Cli.Output.Figures;

namespace SupplyChainAgents.Cli.Output;

/// <summary>A policy's terms as people would write them down.</summary>
internal static class TermLines
{
    private const int MostGroups = 5;

    private static readonly string[] SolverTerms = ["vendor_bound", "chain_bound", "method", "messages"];

    public static IEnumerable<string> Of(JsonObject terms, bool solverDetail) =>
        from term in terms
        where term.Value is not null && term.Key != "convergence" && (solverDetail || !SolverTerms.Contains(term.Key))
        from line in Lines(term.Key, term.Value!, terms)
        select line;

    public static string Value(JsonNode? value) => value switch
    {
        null => "none",
        JsonObject named => Listed(named.Select(entry => $"{entry.Key} {Value(entry.Value)}")),
        JsonArray list => Listed(list.Select(Value)),
        _ when value.GetValueKind() == JsonValueKind.Number => Figure(value.GetValue<double>()),
        _ => value.ToString(),
    };

    private static IEnumerable<string> Lines(string key, JsonNode value, JsonObject terms) => (key, value) switch
    {
        ("minimum", JsonObject least) when terms["maximum"] is JsonObject most =>
            [$"orders in a period: {Listed(least.Select(party => $"{Between(Value(party.Value), Value(most[party.Key]))} from {party.Key}"))}"],
        ("maximum", _) when terms["minimum"] is JsonObject => [],
        ("max_stock", JsonObject limits) => [$"stock limits: {Listed(limits.Select(party => $"{party.Key} {Limit(party.Value)}"))}"],
        ("payments", JsonObject payments) => [Listed(payments.Select(party => Payment(party.Key, party.Value!.GetValue<double>())))],
        ("contributions", JsonObject added) => [$"what each adds to the gain, by its quotes: {Value(added)}"],
        ("rule", _) => [$"the gain is shared by the rule {value}"],
        ("rounds", _) => [$"rounds of negotiation: {Value(value)}"],
        ("better_alone", JsonArray { Count: 0 }) => ["no group would do better on its own"],
        ("better_alone", JsonArray groups) =>
        [
            .. groups.Take(MostGroups).Select(group => $"{Value(group!["parties"])} would gain {Money(group["by"]!.GetValue<double>())} more on their own"),
            .. groups.Count > MostGroups ? [$"and so would {groups.Count - MostGroups:N0} more groups"] : Array.Empty<string>(),
        ],
        ("refused", JsonArray { Count: 0 }) => [],
        ("served_by_period", JsonArray periods) => periods.Select((served, period) => $"deliveries in period {period + 1}: {Value(served)}"),
        ("transport_share", _) => [$"the vendor's share of transport: {Percent(value.GetValue<double>())}"],
        _ when key.EndsWith("_percent", StringComparison.Ordinal) => [$"{Words(key[..^"_percent".Length])}: {Value(value)}%"],
        _ => [$"{Words(key)}: {Value(value)}"],
    };

    private static string Between(string least, string most) => least == most ? $"exactly {least}" : $"{least} to {most}";

    private static string Payment(string party, double amount) =>
        Math.Abs(amount) < 0.005 ? $"{party} pays nothing" : $"{party} {(amount > 0 ? "receives" : "pays")} {Money(Math.Abs(amount))}";

    /// <summary>A limit for each period is no term that anyone would read, so only its range is given.</summary>
    private static string Limit(JsonNode? limit)
    {
        if (limit is not JsonArray periods)
            return Value(limit);
        double[] values = [.. periods.OfType<JsonNode>().Select(value => value.GetValue<double>())];
        return values.Length == 0 ? "none"
            : values.Min() == values.Max() ? Figure(values[0])
            : $"{values.Min():N0} to {values.Max():N0} by period";
    }
}
