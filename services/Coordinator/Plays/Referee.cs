using SupplyChainAgents.Contracts;
using SupplyChainAgents.Coordinator.Settlements;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Coordinator.Plays;

/// <summary>The coordinator's part in a play: it briefs the parties and settles their reports, or solves a benchmark itself.</summary>
internal sealed class Referee(Study study) : Agent<StartPlay, StartPlay>
{
    public List<(int Instance, Outcome Outcome)> Settled { get; } = [];

    /// <summary>The model's cast, in which a sealed party has a queue of its own.</summary>
    public static Cast CastOf(Study study, object scenario, string policy)
    {
        Role Routed(Role role) => study.Sealed.Contains(role.Party) ? role with { Service = $"{role.Service}.{role.Party}" } : role;
        var cast = ModelRunner.For(scenario).Brief(scenario, policy);
        return new(Routed(cast.Hub), [.. cast.Others.Select(Routed)]);
    }

    protected override StartPlay Start(StartPlay play, Turn turn)
    {
        var scenario = study.Instance(turn.Play);
        var runner = ModelRunner.For(scenario);
        if (Policies.IsBenchmark(play.Policy))
        {
            Settled.Add((turn.Play, WithFees(runner.Solve(scenario, play.Policy, turn.Limits), play, turn)));
            return play;
        }
        var cast = CastOf(study, scenario, play.Policy);
        var partners = cast.Partners();
        turn.Introduce([.. cast.Roles.Select(role => role.Address)]);
        foreach (var role in cast.Roles)
            turn.Brief(role.Party, role.Brief, turn.Settings with { Partners = partners[role.Party] });
        turn.WaitFor(cast.Roles.Select(role => role.Party));
        return play;
    }

    protected override StartPlay Step(StartPlay play, Turn turn)
    {
        var scenario = study.Instance(turn.Play);
        var runner = ModelRunner.For(scenario);
        var outcome = study.Sealed.Count == 0 ? runner.Settle(scenario, play.Policy, turn) : SettleSealed(scenario, play.Policy, turn);
        if (play.Policy == study.Format.Baseline)
            outcome = outcome with { Coalitions = CoalitionGains.Of(study, runner, scenario, outcome, turn.Limits) };
        Settled.Add((turn.Play, WithFees(outcome, play, turn)));
        return play;
    }

    private Outcome WithFees(Outcome outcome, StartPlay play, Turn turn) =>
        study.FeesAt(turn.Play / study.Replications, play.Policy).Aggregate(outcome, (unpaid, fee) => fee.PaidIn(unpaid, study.Format.Goal));

    private Outcome SettleSealed(object scenario, string policy, Turn reports)
    {
        var briefs = CastOf(study, scenario, policy).Roles.ToDictionary(role => role.Party, role => role.Brief);
        return Statement.Join(
        [
            .. study.Parties.Select(party => study.Sealed.Contains(party)
                ? Statement.Of(party, reports.From<SealedReport>(party))
                : study.Format.Sealing!.StatementOf(briefs[party], reports.From(party))),
        ]);
    }
}
