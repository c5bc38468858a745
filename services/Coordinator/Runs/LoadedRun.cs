using System.Text.Json;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Coordinator.Deals;
using SupplyChainAgents.Coordinator.Plays;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Coordinator.Storage;
using SupplyChainAgents.Hosting;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Coordinator.Runs;

/// <summary>A run with its scenario read.</summary>
internal sealed record LoadedRun(RunRow Row, RunRequest Request, Study Study)
{
    public Batching Batching { get; } = new(Study, Row.BatchSize);

    /// <summary>Only for a search for terms.</summary>
    public DealReplay Deal => field ??= new(this);

    public double Gap => Request.Gap ?? Study.Format.DefaultGap;

    public IEnumerable<int> DetailedInstances => Enumerable.Range(0, Study.InstanceCount).Where(KeepsDetail);

    public static LoadedRun Load(RunStore store, RunRow row)
    {
        var request = RequestOf(store, row.Id);
        try
        {
            return new(row, request, Study.Load(request.Scenario));
        }
        catch (InputException) when (store.Document(row.Id, DocumentRow.Results) is { } json && !row.IsDeal)
        {
            var played = JsonSerializer.Deserialize<RunResults>(json, RunResults.Json)!.Points[0].Policies;
            return new(row, request, Study.Outline(request.Scenario with { Policies = [.. played.Select(policy => policy.Policy)] }));
        }
    }

    public static RunRequest RequestOf(RunStore store, string run) => JsonSerializer.Deserialize<RunRequest>(
        store.Document(run, DocumentRow.Request) ?? throw new RefusedException(Refusal.NotFound, $"Run {run} has been deleted."), Wire.Json)!;

    public bool KeepsDetail(int instance) => instance % Study.Replications < Request.Detail;

    public string PolicyOf(int batch) => Batching.PolicyOf(batch);

    public int[] InstancesOf(int batch) => Batching.InstancesOf(batch);

    /// <summary>The same parcel every time, so that sending it again does no harm.</summary>
    public Parcel Opening(int batch)
    {
        PlaySettings SettingsOf(int instance) =>
            new([], KeepsDetail(instance), Request.TimeLimit, Gap) { Replication = instance % Study.Replications + 1, Sealed = [.. Study.Sealed] };
        Letter[] letters = [.. InstancesOf(batch).Select(instance => new Letter(instance, 0, new StartPlay(PolicyOf(batch))) { Settings = SettingsOf(instance) })];
        return new(new(Row.Id, Row.Attempt, batch), Address.Coordinator, Address.Coordinator, 1, letters);
    }

    /// <summary>Names a play as users count: from 1, and leaving out what there is only one of.</summary>
    public string Describe(int instance, string policy) => $"policy {policy}"
        + (Study.PointCount > 1 ? $", point {instance / Study.Replications + 1}" : "")
        + (Study.Replications > 1 ? $", replication {instance % Study.Replications + 1}" : "");
}
