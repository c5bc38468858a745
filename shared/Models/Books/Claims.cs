using System.Text.Json.Nodes;

namespace SupplyChainAgents.Models.Books;

/// <summary>What the quotes of a negotiation claim, beside what the books know.</summary>
public static class Claims
{
    /// <summary>
    /// The share of a window's gain that belongs to the run. The window stands for its first <paramref name="firm"/> periods, since later
    /// windows plan the others again.
    /// </summary>
    public static double WeightOf(Window window, int firm, int warmUp) =>
        (double)Math.Max(0, window.Start + firm - Math.Max(window.Start, warmUp)) / window.Length;

    public static Dictionary<string, double> Adding(this Dictionary<string, double> contributions, string party, double amount) =>
        new(contributions) { [party] = contributions.GetValueOrDefault(party) + Math.Max(0, amount) };

    /// <param name="overstates">By party, the share by which it inflates its costs.</param>
    /// <param name="costOf">A party's costs, apart from payments between the parties.</param>
    public static Outcome WithOverstatements(this Outcome outcome, IReadOnlyDictionary<string, double> overstates, Func<Account, double> costOf) =>
        overstates.Count == 0
            ? outcome
            : outcome with { Overstated = Array.ConvertAll(outcome.Accounts, account => overstates.GetValueOrDefault(account.Party) * costOf(account)) };

    internal static Outcome WithContributions(this Outcome outcome, Dictionary<string, double>? contributions)
    {
        if (contributions is null)
            return outcome;
        var terms = (JsonObject)outcome.Terms.DeepClone();
        terms[GainSharing.Contributions] = new JsonObject(contributions.Select(party => KeyValuePair.Create(party.Key, (JsonNode?)Math.Round(party.Value, 6))));
        return outcome with { Terms = terms };
    }
}
