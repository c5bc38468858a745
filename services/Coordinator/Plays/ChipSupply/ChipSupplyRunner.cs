using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.ChipSupply;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Models.ChipSupply;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Coordinator.Plays.ChipSupply;

internal sealed class ChipSupplyRunner : ModelRunner<ChipScenario>
{
    protected override int PlaysPerJob(ChipScenario scenario) => Math.Clamp(8000 / (scenario.Periods * scenario.Sawmills.Length), 1, 50);

    protected override Outcome Solve(ChipScenario scenario, string policy, SolveLimits limits)
    {
        if (policy != ChipPolicies.CentralizedRolling)
            return ChipBooks.Settle(scenario, CentralPlanner.PlanAllPeriods(scenario, limits.Cancellation));
        Outcome Rolling(ChipScenario seen) => ChipBooks.Settle(scenario, CentralPlanner.PlanRolling(seen, limits.Cancellation));
        return Rolling(scenario) with { TotalIfForeseen = scenario.HasSurprises() ? Rolling(scenario.Foreseen()).Total : null };
    }

    protected override Cast Brief(ChipScenario scenario, string policy)
    {
        scenario = scenario.Under(policy);
        var mill = scenario.PaperMill;
        var millBrief = new BriefPaperMill(policy, scenario.Horizon, mill, scenario.Suppliers)
        {
            MaxRounds = scenario.MaxRounds,
            FrozenPeriods = scenario.FrozenPeriods,
            WarmUp = scenario.WarmUp,
            MeasuresContributions = scenario.MeasuresContributions && policy == Models.Policies.Negotiated,
        };
        BriefSawmill For(SawmillData sawmill) => new(policy, scenario.Horizon, mill.Name, sawmill)
        {
            Overstates = scenario.Overstates.GetValueOrDefault(sawmill.Name),
            Quotes = !scenario.Declining.Contains(sawmill.Name),
            FrozenPeriods = scenario.FrozenPeriods,
        };
        return new(new(mill.Name, Services.PaperMill, millBrief), [.. scenario.Sawmills.Select(sawmill => new Role(sawmill.Name, Services.Sawmill, For(sawmill)))]);
    }

    protected override double JointTotal(ChipScenario scenario, bool[] members, Outcome baseline, SolveLimits limits)
    {
        SawmillReport?[] kept = [.. scenario.Sawmills.Select((sawmill, i) => members[i] ? null : ChipBooks.ReportOf(sawmill.Name, baseline))];
        return ChipBooks.Settle(scenario, CentralPlanner.PlanRolling(scenario, limits.Cancellation, kept)).Total;
    }

    protected override Outcome Settle(ChipScenario scenario, string policy, Turn reports)
    {
        var did = new ChainReport([.. scenario.Sawmills.Select(sawmill => reports.From<SawmillReport>(sawmill.Name))], reports.From<PaperMillReport>(scenario.PaperMill.Name));
        return ChipBooks.Settle(scenario.Under(policy), did)
            .WithOverstatements(scenario.Overstates, account => account.Lines.GetValueOrDefault("chip_sales") - account.Total);
    }
}
