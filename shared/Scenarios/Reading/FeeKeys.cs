using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Scenarios.Reading;

internal static class FeeKeys
{
    /// <summary>Reads <c>fees</c>, after the parties and the warm-up. Each amount is that of all counted periods.</summary>
    public static Fee[] Fees(this Section root, IReadOnlyList<string> policies)
    {
        string PartyAt(Section fee, string key)
        {
            var name = fee.Text(key);
            if (!root.Context.Parties.ContainsKey(name) && root.IsSound)
                fee.Error(key, Spelling.NotOneOf(name, "party", [.. root.Context.Parties.Keys]));
            return name;
        }
        var periods = (root.Context.Periods ?? 1) - root.Context.WarmUp;
        return Array.ConvertAll(root.OptionalList("fees"), fee =>
            new Fee(fee.Choice("policy", policies), PartyAt(fee, "from"), PartyAt(fee, "to"), periods * fee.Number("per_period", Allowed.NonNegative)));
    }
}
