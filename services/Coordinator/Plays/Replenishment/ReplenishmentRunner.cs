using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Models.Replenishment;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Coordinator.Plays.Replenishment;

internal sealed class ReplenishmentRunner : ModelRunner<ReplenishmentScenario>
{
    /// <summary>Products times parties times periods that take about a second.</summary>
    private const long StepsPerJob = 400_000;

    protected override int PlaysPerJob(ReplenishmentScenario scenario) =>
        (int)Math.Clamp(StepsPerJob / ((long)scenario.Members.Length * scenario.Setting.Products.Length * scenario.Setting.Periods), 1, 100);

    protected override Outcome Solve(ReplenishmentScenario scenario, string policy, SolveLimits limits) =>
        ReplenishmentBooks.Settle(scenario, policy, CentralPlanner.Plan(scenario, limits.Cancellation));

    protected override Cast Brief(ReplenishmentScenario scenario, string policy)
    {
        var assignments = scenario.Assignments(policy);
        var vendor = assignments[0].Party.Name;
        Role AsBuyer(Assignment own) => new(own.Party.Name, Services.Buyer, new BriefBuyer(own)) { Parent = own.Supplier == vendor ? null : own.Supplier };
        return new(new(vendor, Services.Vendor, new BriefVendor(assignments[0])), [.. assignments.Skip(1).Select(AsBuyer)]);
    }

    protected override Outcome Settle(ReplenishmentScenario scenario, string policy, Turn reports) =>
        ReplenishmentBooks.Settle(scenario, policy, [.. scenario.Members.Select(member => reports.From<PartyReport>(member.Party.Name))]);
}
