using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.CyclicDelivery;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Models.CyclicDelivery;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Coordinator.Plays.CyclicDelivery;

internal sealed class CyclicDeliveryRunner : ModelRunner<CyclicScenario>
{
    // A few buyers take about a millisecond; more can take all the work that a search is allowed.
    protected override int PlaysPerJob(CyclicScenario scenario) => scenario.Buyers.Length switch
    {
        <= 6 => 100,
        <= 10 => 10,
        _ => 1,
    };

    protected override Outcome Solve(CyclicScenario scenario, string policy, SolveLimits limits)
    {
        var plan = CyclicPlanner.Centralized(scenario, limits);
        return CyclicBooks.Settle(
            scenario, policy, plan, [.. scenario.Buyers.Select((buyer, i) => new BuyerReport(CyclicPlanner.DeliveriesTo(i, buyer.Demand, plan.Timetable)))]);
    }

    protected override Cast Brief(CyclicScenario scenario, string policy) => new(
        new(scenario.Vendor.Name, Services.Vendor, new BriefVendor(scenario.Rules, [.. scenario.Buyers.Select(buyer => buyer.Name)], scenario.Vendor)),
        [.. scenario.Buyers.Select(buyer => new Role(buyer.Name, Services.Buyer, new BriefBuyer(scenario.Vendor.Name, buyer)))]);

    protected override Outcome Settle(CyclicScenario scenario, string policy, Turn reports) => CyclicBooks.Settle(
        scenario, policy, reports.From<VendorReport>(scenario.Vendor.Name), [.. scenario.Buyers.Select(buyer => reports.From<BuyerReport>(buyer.Name))]);
}
