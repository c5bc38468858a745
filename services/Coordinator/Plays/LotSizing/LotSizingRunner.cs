using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.LotSizing;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Models.LotSizing;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Coordinator.Plays.LotSizing;

internal sealed class LotSizingRunner : ModelRunner<LotScenario>
{
    protected override Outcome Solve(LotScenario scenario, string policy, SolveLimits limits)
    {
        var (vendor, buyers) = CentralPlanner.Plan(scenario, limits);
        return LotBooks.Settle(scenario, policy, vendor, buyers);
    }

    protected override Cast Brief(LotScenario scenario, string policy)
    {
        var vendor = scenario.Vendor;
        return new(
            new(vendor.Name, Services.Vendor, new BriefVendor(policy, scenario.Horizon, scenario.Method, scenario.MaxRounds, vendor, scenario.Customers)),
            [.. scenario.Buyers.Zip(scenario.Quoting, (buyer, quotes) => new Role(buyer.Name, Services.Buyer, new BriefBuyer(policy, scenario.Horizon, vendor.Name, buyer, quotes)))]);
    }

    protected override Outcome Settle(LotScenario scenario, string policy, Turn reports)
    {
        BuyerReport[] buyers = [.. scenario.Buyers.Select(buyer => reports.From<BuyerReport>(buyer.Name))];
        var outcome = LotBooks.Settle(scenario, policy, reports.From<VendorReport>(scenario.Vendor.Name), buyers);
        return TieRisk.AddedTo(outcome, scenario, policy, buyers, reports.Limits);
    }

    protected override double JointTotal(LotScenario scenario, bool[] members, Outcome baseline, SolveLimits limits)
    {
        double[] Orders(BuyerData buyer) => baseline.Plan.Single(line => line.Party == buyer.Name && line.Measure == "received").Values;
        return CentralPlanner.LeastCost(scenario, [.. scenario.Buyers.Select((buyer, i) => members[i] ? null : Orders(buyer))], limits);
    }
}
