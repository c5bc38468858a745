using System.Reflection;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Desks;
using SupplyChainAgents.Scenarios.Sealed;

namespace SupplyChainAgents.Hosting.Agents;

/// <summary>What stands behind one queue: it answers a parcel with parcels, the same in every hosting.</summary>
public abstract class Service(string name, IDeskStore desks, Workers workers)
{
    public string Name { get; } = name;

    protected IDeskStore Desks { get; } = desks;

    protected Workers Workers { get; } = workers;

    /// <summary>Returns the parcels to send, in order.</summary>
    public async Task<Parcel[]> Receive(Parcel parcel, CancellationToken shutdown)
    {
        var job = parcel.Job;
        switch (parcel.Letters)
        {
            case [{ Message: JobEnded }]:
                await Desks.EndJob(job, shutdown);
                return [];
            case [{ Message: RunEnded }]:
                Workers.Stop(job.Run, job.Attempt);
                await Desks.EndRun(job.Run, job.Attempt, shutdown);
                Workers.Stop(job.Run, job.Attempt);
                return [];
        }
        try
        {
            return await Answer(parcel, shutdown);
        }
        catch (OperationCanceledException) when (!shutdown.IsCancellationRequested)
        {
            return [];
        }
    }

    protected abstract Task<Parcel[]> Answer(Parcel parcel, CancellationToken shutdown);
}

/// <summary>An agent service as its project declares it: a queue name, and the assembly that holds its agents.</summary>
public sealed record AgentServiceDefinition(string Name, Assembly Assembly)
{
    /// <summary>For a sealed party's own service: its private file, and the secret that keys its mask.</summary>
    internal (PrivateFile File, string Secret)? Seal { get; init; }

    internal IEnumerable<Agent> Agents() => Agent.AllIn(Assembly).Select(agent => Seal is var (file, secret) ? new SealedAgent(agent, file, secret) : agent);
}

internal sealed class AgentService(AgentServiceDefinition definition, IDeskStore desks, Workers workers)
    : Service(definition.Name, desks, workers)
{
    private readonly Clerk _clerk = new(definition.Agents());

    protected override Task<Parcel[]> Answer(Parcel parcel, CancellationToken shutdown) =>
        Desks.Step(parcel, desk => Workers.Compute(parcel.Job, stop => _clerk.Handle(desk, parcel, stop), shutdown), shutdown);
}
