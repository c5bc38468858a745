using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.LotSizing;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Models.LotSizing;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Coordinator.Plays.LotSizing;

internal sealed class LotSizingRunner : ModelRunner<LotScenario>
{
    protected override Outcome Solve(LotScenario scenario, string policy, SolveLimits limits)
    {
        Outcome Settled((VendorReport Vendor, BuyerReport[] Buyers) did) => LotBooks.Settle(scenario, policy, did.Vendor, did.Buyers);
        if (policy == Policies.Centralized)
            return Settled(CentralPlanner.Plan(scenario, limits));
        return Settled(CentralPlanner.PlanRolling(scenario, limits)) with
        {
            TotalIfForeseen = scenario.KnownPeriods is null ? null : Settled(CentralPlanner.PlanRolling(scenario.Foreseen(), limits)).Total,
        };
    }

    protected override Cast Brief(LotScenario scenario, string policy)
    {
        var vendor = scenario.Vendor;
        var vendorBrief = new BriefVendor(policy, scenario.Horizon, scenario.Method, scenario.MaxRounds, vendor, scenario.Customers)
        {
            FrozenPeriods = scenario.FrozenPeriods,
            KnownPeriods = scenario.KnownPeriods,
            WarmUp = scenario.WarmUp,
            MeasuresContributions = scenario.MeasuresContributions && policy == Policies.Negotiated,
        };
        Role RoleOf(BuyerData buyer, bool quotes) => new(buyer.Name, Services.Buyer, new BriefBuyer(policy, scenario.Horizon, vendor.Name, buyer, quotes)
        {
            FrozenPeriods = scenario.FrozenPeriods,
            Overstates = scenario.Overstates.GetValueOrDefault(buyer.Name),
        });
        return new(new(vendor.Name, Services.Vendor, vendorBrief), [.. scenario.Buyers.Zip(scenario.Quoting, RoleOf)]);
    }

    protected override Outcome Settle(LotScenario scenario, string policy, Turn reports)
    {
        BuyerReport[] buyers = [.. scenario.Buyers.Select(buyer => reports.From<BuyerReport>(buyer.Name))];
        var outcome = LotBooks.Settle(scenario, policy, reports.From<VendorReport>(scenario.Vendor.Name), buyers);
        return TieRisk.AddedTo(outcome, scenario, policy, buyers, reports.Limits).WithOverstatements(scenario.Overstates, account => account.Total);
    }

    protected override double JointTotal(LotScenario scenario, bool[] members, Outcome baseline, SolveLimits limits)
    {
        double[] Orders(BuyerData buyer) => baseline.Plan.Single(line => line.Party == buyer.Name && line.Measure == "received").Values;
        return CentralPlanner.LeastCost(scenario, [.. scenario.Buyers.Select((buyer, i) => members[i] ? null : Orders(buyer))], limits);
    }
}
