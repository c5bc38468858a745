using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.SteadyDemand;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Models.SteadyDemand;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Coordinator.Plays.SteadyDemand;

internal sealed class SteadyDemandRunner : ModelRunner<SteadyScenario>
{
    protected override int PlaysPerJob(SteadyScenario scenario) => 250;

    protected override Outcome Solve(SteadyScenario scenario, string policy, SolveLimits limits)
    {
        var plan = LotSizes.Centralized(scenario);
        return SteadyBooks.Settle(scenario, policy, plan, new(plan.ShipmentSize));
    }

    protected override Cast Brief(SteadyScenario scenario, string policy) => new(
        new(scenario.Vendor.Name, Services.Vendor, new BriefVendor(policy, scenario.WholeShipments, scenario.Buyer.Name, scenario.Vendor)),
        [new(scenario.Buyer.Name, Services.Buyer, new BriefBuyer(policy, scenario.Vendor.Name, scenario.Buyer))]);

    protected override Outcome Settle(SteadyScenario scenario, string policy, Turn reports) =>
        SteadyBooks.Settle(scenario, policy, reports.From<VendorReport>(scenario.Vendor.Name), reports.From<BuyerReport>(scenario.Buyer.Name));
}
