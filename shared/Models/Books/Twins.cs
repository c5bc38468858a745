using System.Text.Json;
using System.Text.Json.Serialization;

namespace SupplyChainAgents.Models.Books;

/// <summary>Finds parties that have the same data and yet different results, which only a tie can bring about.</summary>
internal static class Twins
{
    private static readonly JsonSerializerOptions Exact = new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    /// <param name="parties">Each with everything that the scenario says of it, but for its name.</param>
    public static Outcome Marked(Outcome outcome, IEnumerable<(string Name, object Data)> parties)
    {
        var totals = outcome.Accounts.ToDictionary(account => account.Party, account => account.Total);
        var noise = outcome.NoiseAgainst(outcome);
        string[][] unequal =
        [
            .. parties
                .GroupBy(party => JsonSerializer.Serialize(party.Data, Exact), party => party.Name)
                .Where(twins => twins.Max(name => totals[name]) - twins.Min(name => totals[name]) > noise)
                .Select(twins => twins.ToArray()),
        ];
        var notes = unequal.Select(twins => $"{twins[0]} and {(twins.Length == 2 ? twins[1] : $"{twins.Length - 1} others")} have the same data but "
            + "different results, because a tie between them was broken one way. Listed in another order, they may trade places.");
        return outcome with { UnequalTwins = unequal, Notes = [.. outcome.Notes, .. notes] };
    }
}
