using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.ProductionDistribution;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Models.ProductionDistribution;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Coordinator.Plays.ProductionDistribution;

internal sealed class DistributionRunner : ModelRunner<DistributionScenario>
{
    protected override Outcome Solve(DistributionScenario scenario, string policy, SolveLimits limits)
    {
        if (policy == Policies.Centralized)
            return DistributionBooks.Settle(scenario, policy, CentralPlanner.Plan(scenario, limits));
        Outcome Rolling(DistributionScenario seen) => DistributionBooks.Settle(scenario, policy, RollingPlanner.Plan(seen, limits));
        return Rolling(scenario) with { TotalIfForeseen = Rolling(scenario.Foreseen()).Total };
    }

    protected override Cast Brief(DistributionScenario scenario, string policy) => new(
        new(scenario.Vendor.Name, Services.Vendor, scenario.VendorBrief(policy)),
        [.. scenario.Buyers.Select(buyer => new Role(buyer.Name, Services.Buyer, new BriefBuyer(DistributionPolicies.For(policy, buyer.Declines), scenario.Calendar, buyer, scenario.SupplierOf(buyer))))]);

    protected override Outcome Settle(DistributionScenario scenario, string policy, Turn reports) => DistributionBooks.Settle(
        scenario, policy, new(reports.From<VendorReport>(scenario.Vendor.Name), [.. scenario.Buyers.Select(buyer => reports.From<BuyerReport>(buyer.Name))]));
}
