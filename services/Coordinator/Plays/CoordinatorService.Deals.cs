using System.Text.Json;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Coordinator.Deals;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Coordinator.Storage;
using SupplyChainAgents.Hosting;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Coordinator.Plays;

/// <summary>A search for terms is a run without batches. It goes from one trial run to the next.</summary>
internal sealed partial class CoordinatorService
{
    /// <summary>If this was a trial run, takes its search further.</summary>
    private Parcel[] AfterTrial(string run) =>
        RunRow.DealOf(run) is { } deal && Store.Find(deal) is { Status: RunStatus.Running } row ? Advance(Load(row), retries: false) : [];

    /// <param name="retries">Whether a trial run that has failed or stopped is started again.</param>
    private Parcel[] Advance(LoadedRun deal, bool retries)
    {
        try
        {
            var (finished, next) = deal.Deal.Replay(Store);
            return finished is not null ? Finish(deal.Row, finished) : Start(deal, next!, retries);
        }
        catch (InputException wrong)
        {
            return Fail(deal.Row.Id, deal.Row.Attempt, $"A set of terms gives a scenario that cannot be run. {wrong.Message}", unsatisfiable: true);
        }
    }

    private Parcel[] Start(LoadedRun deal, NextTrial next, bool retries)
    {
        var row = deal.Row;
        if (next.Stored is { Status: not RunStatus.Running } stopped && !retries)
            return stopped.Status == RunStatus.Failed ? Fail(row.Id, row.Attempt, stopped.Error!, stopped.Unsatisfiable) : [];
        if (Current(row.Id, row.Attempt) is null)
            return [];
        Store.SetProgress(row.Id, next.PlaysBefore, atLeast: next.PlaysBefore + next.Trial.Plays);
        if (next.Stored is { } stored)
        {
            Store.Reopen(stored, row.Owner);
            return Store.Find(next.Id) is { Status: RunStatus.Running } reopened ? Launch(Load(reopened), InFlight) : [];
        }
        var request = deal.Request with { Scenario = next.Trial.Source(), Deal = null, Detail = next.Trial.KeepsDetail ? 1 : 0 };
        var trial = NewRun.Of(next.Id, request, Study.Load(request.Scenario), InFlight, row.Owner);
        return Store.Add(trial.Row, JsonSerializer.Serialize(trial.Request, Wire.Json)) ? Launch(trial, InFlight) : [];
    }

    private Parcel[] Finish(RunRow row, FinishedDeal finished)
    {
        Store.AddDocument(row.Id, DocumentRow.SignedScenario, JsonSerializer.Serialize(finished.Scenario, Wire.Json));
        Store.End(row.Id, row.Attempt, RunStatus.Done, results: JsonSerializer.Serialize(finished.Results, RunResults.Json));
        if (Store.Find(row.Id)?.Status == RunStatus.Done)
        {
            var trials = Store.TrialsOf(row.Id);
            Store.SetProgress(row.Id, trials.Sum(trial => trial.PlaysDone), atLeast: null);
            foreach (var trial in trials.Where(trial => trial.Id != finished.Results.EvidenceRun))
                Store.Delete(trial.Id);
        }
        return Farewell(row.Id, row.Attempt);
    }
}
