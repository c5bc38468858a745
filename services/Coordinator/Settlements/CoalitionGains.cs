using SupplyChainAgents.Coordinator.Plays;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Models;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Optimization;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Coordinator.Settlements;

/// <summary>Solves for each group of parties what it could gain alone, if the side payments need to know.</summary>
internal static class CoalitionGains
{
    public static Coalitions? Of(Study study, ModelRunner runner, object scenario, Outcome baseline, SolveLimits limits)
    {
        var parties = baseline.Accounts.Length;
        var isNeeded = GainSharing.NeedsGroups(study.SidePayments) || (study.Policies.Contains(Policies.Negotiated) && parties <= GainSharing.MostPartiesChecked);
        if (!isNeeded || parties <= 2 || !study.Format.PolicyNames.Contains(Policies.Negotiated) || baseline.HasSealedParty)
            return null;

        var gains = new double[1 << (parties - 1)];
        for (var set = 1; set < gains.Length; set++)
        {
            bool[] members = [.. Enumerable.Range(0, parties - 1).Select(spoke => (set >> spoke & 1) == 1)];
            var joint = PairTally.Gain(study.Format.Goal, runner.JointTotal(scenario, members, baseline, limits), baseline.Total);
            // A group can always do as one of its parts would, even if its own solve stopped at a gap or was short-sighted.
            gains[set] = Math.Max(joint, Enumerable.Range(0, parties - 1).Max(spoke => gains[set & ~(1 << spoke)]));
        }
        var hub = runner.Brief(scenario, study.Format.Baseline).Hub.Party;
        return new(Array.FindIndex(baseline.Accounts, account => account.Party == hub), gains);
    }
}
