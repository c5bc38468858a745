using SupplyChainAgents.Contracts.Replenishment;

namespace SupplyChainAgents.Models.Replenishment;

public static class ReplenishmentPolicies
{
    public const string Independent = "independent";
    public const string SharedDemand = "shared-demand";
    public const string Vmi = "vmi";
    public const string Consignment = "consignment";
    public const string ConsignmentVmi = "consignment-vmi";
    public const string Cpfr = "cpfr";

    internal static bool FollowsRules(string policy) => policy is Independent or Consignment;

    internal static bool IsVendorManaged(string policy) => policy is Vmi or ConsignmentVmi;

    internal static bool IsConsigned(string policy) => policy is Consignment or ConsignmentVmi;

    internal static bool SharesDemand(string policy) => policy is SharedDemand or Cpfr || IsVendorManaged(policy);

    /// <summary>Whether a buyer has to sign it.</summary>
    public static bool IsAgreement(string policy) => policy is Consignment || SharesDemand(policy);
}

/// <summary>What a policy costs a party in each period, just for being in force.</summary>
public sealed record AgreementCost(string Party, string Policy, double Cost);

/// <summary>One replication, with everybody's data. Only the coordinator holds one.</summary>
/// <param name="Members">The vendor, then the buyers as the scenario lists them.</param>
public sealed record ReplenishmentScenario(Setting Setting, int WarmUp, Member[] Members, AgreementCost[] AgreementCosts)
{
    /// <summary>Each member's own part of the scenario.</summary>
    public Assignment[] Assignments(string policy)
    {
        var network = new Network(Members);
        bool Declines(int member) => Members[member].Declines && ReplenishmentPolicies.IsAgreement(policy);
        Customer AsCustomer(int buyer) => new(
            Members[buyer].Party.Name, Members[buyer].Party.LeadTime, network.IsShop(buyer), network.PeriodsToMarket(buyer), Members[buyer].Route)
        {
            Declines = Declines(buyer),
        };
        Assignment AssignmentOf(Member member, int i) => new(policy, Setting, member.Party, member.Supplier, [.. network.Buyers[i].Select(AsCustomer)])
        {
            Declines = Declines(i),
        };
        return [.. Members.Select(AssignmentOf)];
    }

    /// <summary>The costs of a policy at the parties that take part in it.</summary>
    internal AgreementCost[] AgreementCostsOf(string policy, Assignment[] assignments)
    {
        var takingPart = assignments.Where(own => own.PolicyAtHome() == policy).Select(own => own.Party.Name).ToHashSet();
        return [.. AgreementCosts.Where(cost => cost.Policy == policy && takingPart.Contains(cost.Party))];
    }
}
