using System.Reflection;
using SupplyChainAgents.Contracts;

namespace SupplyChainAgents.Hosting.Agents;

/// <summary>One party's behaviour in one model. Derive from <see cref="Agent{TBrief, TState}"/>.</summary>
public abstract class Agent
{
    private protected Agent()
    {
    }

    internal abstract Type OpeningType { get; }

    /// <summary>Every agent in a service's assembly, so that a new model needs no entry in a list.</summary>
    public static Agent[] AllIn(Assembly assembly) =>
    [
        .. assembly.GetTypes()
            .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(Agent)))
            .Select(type => (Agent)Activator.CreateInstance(type)!),
    ];

    internal abstract object Open(Message opening, Turn turn);

    internal abstract object Continue(object state, Turn turn);
}

/// <summary>
/// An agent is two functions that depend on their arguments alone.
/// Each says through its <see cref="Turn"/> what to send and whom to hear from next; a turn that
/// waits for nobody ends the agent's part in the play. Because the agent names whom it hears, and gets their letters in the
/// order they were sent, no order of delivery can change what it does.
/// </summary>
/// <typeparam name="TBrief">The message that opens a play for this agent.</typeparam>
/// <typeparam name="TState">
/// All that it remembers. Deployed, this is stored as JSON between turns, so it must survive the round trip. A brief, a property marked
/// <see cref="Models.FixedAttribute"/> and each entry of a <see cref="Models.Journal{T}"/> are stored once; the rest is rewritten at every turn
/// and must not grow with the run. A turn may change the state in place, but nothing that it has sent.
/// </typeparam>
public abstract class Agent<TBrief, TState> : Agent
    where TBrief : Message
    where TState : class
{
    internal sealed override Type OpeningType => typeof(TBrief);

    protected abstract TState Start(TBrief brief, Turn turn);

    /// <summary>Called once the next letter of every awaited party has come.</summary>
    protected abstract TState Step(TState state, Turn turn);

    internal sealed override object Open(Message opening, Turn turn) => Start((TBrief)opening, turn);

    internal sealed override object Continue(object state, Turn turn) => Step(turn.Restore<TState>(state), turn);
}
