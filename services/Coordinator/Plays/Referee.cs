using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Coordinator.Plays;

/// <summary>The coordinator's part in a play: it briefs the parties and settles their reports, or solves a benchmark itself.</summary>
internal sealed class Referee(Study study) : Agent<StartPlay, StartPlay>
{
    public List<(int Instance, Outcome Outcome)> Settled { get; } = [];

    protected override StartPlay Start(StartPlay play, Turn turn)
    {
        var scenario = study.Instance(turn.Play);
        var runner = ModelRunner.For(scenario);
        if (Policies.IsBenchmark(play.Policy))
        {
            Settled.Add((turn.Play, runner.Solve(scenario, play.Policy, turn.Limits)));
            return play;
        }
        var (hub, spokes) = runner.Brief(scenario, play.Policy);
        Role[] roles = [hub, .. spokes];
        Address[] addresses = [.. roles.Select(role => new Address(role.Party, role.Service))];
        turn.Introduce(addresses);
        turn.Brief(hub.Party, hub.Brief, turn.Settings with { Partners = addresses[1..] });
        foreach (var spoke in spokes)
            turn.Brief(spoke.Party, spoke.Brief, turn.Settings with { Partners = addresses[..1] });
        turn.WaitFor(roles.Select(role => role.Party));
        return play;
    }

    protected override StartPlay Step(StartPlay play, Turn turn)
    {
        var scenario = study.Instance(turn.Play);
        var runner = ModelRunner.For(scenario);
        var outcome = runner.Settle(scenario, play.Policy, turn);
        if (play.Policy == study.Format.Baseline)
            outcome = outcome with { Coalitions = CoalitionGains.Of(study, runner, scenario, outcome, turn.Limits) };
        Settled.Add((turn.Play, outcome));
        return play;
    }
}
