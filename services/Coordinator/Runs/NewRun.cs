using SupplyChainAgents.Coordinator.Plays;
using SupplyChainAgents.Coordinator.Storage;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Coordinator.Runs;

internal static class NewRun
{
    /// <summary>A run that is ready to be stored and launched.</summary>
    /// <param name="owner">See <see cref="RunRow.Owner"/>.</param>
    /// <exception cref="InputException">It asks for a search for terms that cannot be made.</exception>
    public static LoadedRun Of(string id, RunRequest request, Study study, int inFlight, string? owner)
    {
        var first = study.Instance(0);
        var firstInstances = study.PointCount * study.Looks[0];
        var batchSize = Math.Clamp(firstInstances / inFlight, 1, ModelRunner.For(first).PlaysPerJob(first));
        var row = new RunRow
        {
            Id = id,
            Created = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds(),
            Release = Product.Version,
            Model = study.Format.Name,
            Name = study.Name ?? string.Concat(request.Scenario.FileName.Split('/', '\\')[^1].Where(letter => !char.IsControl(letter)).Take(200)),
            Status = RunStatus.Running,
            Owner = owner,
            Attempt = 1,
            Plays = request.Deal is { } deal ? new Deals.DealSearch(study, deal).ExpectedPlays : firstInstances * study.Policies.Count,
            BatchSize = batchSize,
            Batches = request.Deal is null ? new Batching(study, batchSize).Through(round: 0) : 0,
        };
        return new(row, request with { Scenario = study.Source }, study);
    }
}
