using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.Replenishment;

namespace SupplyChainAgents.Models.Replenishment;

/// <summary>One decision maker for the whole chain, who knows all that any party knows and no more of the future.</summary>
public static class CentralPlanner
{
    /// <summary>Under CPFR nothing is left to disclose and every decision is for the chain, so these are its decisions, made in one place.</summary>
    public static PartyReport[] Plan(ReplenishmentScenario scenario, CancellationToken cancellation) =>
        Play(scenario with { Members = [.. scenario.Members.Select(member => member with { Declines = false })] }, ReplenishmentPolicies.Cpfr, cancellation);

    /// <summary>Plays a policy with no bus between the parties. The reports follow the members.</summary>
    internal static PartyReport[] Play(ReplenishmentScenario scenario, string policy, CancellationToken cancellation = default)
    {
        var network = new Network(scenario.Members);
        var parties = Array.ConvertAll(scenario.Assignments(policy), assignment => new Party(assignment));
        var fromBuyers = Array.ConvertAll(network.Buyers, buyers => new Message[buyers.Length]);
        var fromSupplier = new Message?[parties.Length];
        var placeAtSupplier = new int[parties.Length];
        foreach (var (place, buyer) in network.Buyers.SelectMany(buyers => buyers.Index()))
            placeAtSupplier[buyer] = place;

        while (!parties[0].IsDone)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var i in network.Upward)
            {
                if (parties[i].Review(fromBuyers[i]) is { } letter)
                    fromBuyers[network.Suppliers[i]][placeAtSupplier[i]] = letter;
            }
            foreach (var i in network.Downward)
            {
                var letters = parties[i].Fulfil(fromSupplier[i]);
                for (var b = 0; b < letters.Length; b++)
                    fromSupplier[network.Buyers[i][b]] = letters[b];
            }
        }
        return Array.ConvertAll(parties, party => party.Report());
    }
}
