using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Coordinator.Plays;

/// <summary>The coordinator's part in one model. Every subclass of <see cref="ModelRunner{TScenario}"/> is found by itself.</summary>
internal abstract class ModelRunner
{
    private static readonly ModelRunner[] All =
    [
        .. typeof(ModelRunner).Assembly.GetTypes()
            .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(ModelRunner)))
            .Select(type => (ModelRunner)Activator.CreateInstance(type)!),
    ];

    public static ModelRunner For(object scenario) => All.Single(runner => runner.Runs(scenario));

    protected abstract bool Runs(object scenario);

    /// <summary>How many replications may share their messages. They also finish together, so keep it to a second or two of work.</summary>
    public abstract int PlaysPerJob(object scenario);

    public abstract Outcome Solve(object scenario, string policy, SolveLimits limits);

    public abstract Cast Brief(object scenario, string policy);

    public abstract Outcome Settle(object scenario, string policy, Turn reports);

    public abstract double JointTotal(object scenario, bool[] members, Outcome baseline, SolveLimits limits);
}

/// <typeparam name="TScenario">What the model's format reads.</typeparam>
internal abstract class ModelRunner<TScenario> : ModelRunner
{
    protected sealed override bool Runs(object scenario) => scenario is TScenario;

    public sealed override int PlaysPerJob(object scenario) => PlaysPerJob((TScenario)scenario);

    public sealed override Outcome Solve(object scenario, string policy, SolveLimits limits) => Solve((TScenario)scenario, policy, limits);

    public sealed override Cast Brief(object scenario, string policy) => Brief((TScenario)scenario, policy);

    public sealed override Outcome Settle(object scenario, string policy, Turn reports) => Settle((TScenario)scenario, policy, reports);

    public sealed override double JointTotal(object scenario, bool[] members, Outcome baseline, SolveLimits limits) =>
        JointTotal((TScenario)scenario, members, baseline, limits);

    protected virtual int PlaysPerJob(TScenario scenario) => 1;

    /// <summary>
    /// For a model with <see cref="Policies.Negotiated"/>: the chain's best total if the hub and these spokes plan together
    /// while the other spokes trade as in the baseline. By default no group gains.
    /// </summary>
    protected virtual double JointTotal(TScenario scenario, bool[] members, Outcome baseline, SolveLimits limits) => baseline.Total;

    /// <summary>Solves a policy for which <see cref="Policies.IsBenchmark"/> holds. No agent takes part.</summary>
    protected abstract Outcome Solve(TScenario scenario, string policy, SolveLimits limits);

    protected abstract Cast Brief(TScenario scenario, string policy);

    /// <summary>Keeps the books from the one report that each party sent.</summary>
    protected abstract Outcome Settle(TScenario scenario, string policy, Turn reports);
}
