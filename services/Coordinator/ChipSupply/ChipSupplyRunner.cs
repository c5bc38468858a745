using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.ChipSupply;
using SupplyChainAgents.Coordinator.Plays;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Models.ChipSupply;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Coordinator.ChipSupply;

internal sealed class ChipSupplyRunner : ModelRunner<ChipScenario>
{
    protected override int PlaysPerJob(ChipScenario scenario) => Math.Clamp(4000 / (scenario.Periods * scenario.Sawmills.Length), 1, 25);

    protected override Outcome Solve(ChipScenario scenario, string policy, SolveLimits limits) => ChipBooks.Settle(
        scenario,
        policy == ChipPolicies.CentralizedRolling
            ? CentralPlanner.PlanRolling(scenario, limits.Cancellation)
            : CentralPlanner.PlanAllPeriods(scenario, limits.Cancellation));

    protected override Cast Brief(ChipScenario scenario, string policy)
    {
        var mill = scenario.PaperMill;
        return new(
            new(mill.Name, Services.PaperMill, new BriefPaperMill(policy, scenario.Horizon, mill, scenario.Suppliers)),
            [.. scenario.Sawmills.Select(sawmill => new Role(sawmill.Name, Services.Sawmill, new BriefSawmill(policy, scenario.Horizon, mill.Name, sawmill)))]);
    }

    protected override Outcome Settle(ChipScenario scenario, string policy, Turn reports) => ChipBooks.Settle(
        scenario,
        new([.. scenario.Sawmills.Select(sawmill => reports.From<SawmillReport>(sawmill.Name))], reports.From<PaperMillReport>(scenario.PaperMill.Name)));
}
