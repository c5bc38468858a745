using System.CommandLine;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Coordinator;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models;
using SupplyChainAgents.Optimization;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Cli.Commands;

/// <summary>Plays one policy on a throw-away store until the wanted party builds the wanted model, and prints that very model.</summary>
internal static class ExportCommand
{
    public static Command Create(Terminal terminal)
    {
        var party = new Option<string>("--party") { HelpName = "NAME", Description = "Whose model; leave it out for a centralized policy" };
        var number = new Option<int>("--model") { HelpName = "N", Description = "Which of the party's models, in the order it builds them", DefaultValueFactory = _ => 1 };
        var format = new Option<ModelFileFormat>("--format") { HelpName = "lp|mps", Description = "The file format [default: lp]" };
        var command = new Command("export", "Print a party's linear or integer program under one --policy, as an LP or MPS file") { party, number, format };
        var scenario = new ScenarioOptions(command);
        command.SetAction(async (given, interrupt) =>
        {
            var (study, request) = scenario.Load(given, terminal);
            var policy = study.Policies[^1];
            var whose = given.GetValue(party);
            if (study.Policies.Count > 1 && study.Policies is not [_, Policies.Negotiated])
                throw new InputException(new("--policy"), "", $"name the one policy to export: {string.Join(", ", study.Policies)}");
            if (Policies.IsBenchmark(policy) ? whose is not null : !study.Parties.Contains(whose))
            {
                throw new InputException(new("--party"), "", Policies.IsBenchmark(policy)
                    ? $"{policy} is one model for the whole chain; leave --party out"
                    : $"name one of the parties: {string.Join(", ", study.Parties.Take(24))}");
            }
            if (study.PointCount > 1)
                throw new InputException(new("sca export"), "", "the scenario is an experiment; pin one point with --set, or clear it with --set 'sweep={}' --set 'variants={}'");
            request = request with { Scenario = request.Scenario with { Set = [.. request.Scenario.Set, "replications=1"] }, Detail = 0 };
            await terminal.Output.WriteAsync(await Capture(request, policy, whose ?? Address.Coordinator.Party, given.GetValue(number), given.GetValue(format), interrupt));
        });
        return command;
    }

    private static async Task<string> Capture(RunRequest request, string policy, string party, int wanted, ModelFileFormat format, CancellationToken interrupt)
    {
        var text = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        var count = 0;
        LinearModel? last = null;
        void Watch(LinearModel model)
        {
            if (text.Task.IsCompleted || ReferenceEquals(last, model))
                return;
            last = model;
            if (++count == wanted)
                text.SetResult(ModelExport.Write(model, format));
        }

        var store = Directory.CreateTempSubdirectory("sca-export-");
        try
        {
            // A negotiation brings its baseline along, as the batch before it.
            var batch = Study.Load(request.Scenario).Policies.Count - 1;
            await using var coordinator = new EmbeddedCoordinator(store.FullName, new(Backend.Agents, 1, new WatchedDesks(party, batch, Watch)));
            var run = await coordinator.Runs.Submit(request, interrupt);
            while (!text.Task.IsCompleted && (run = await coordinator.Runs.Find(run.Run, interrupt)).Status == RunStatus.Running)
                await Task.Delay(20, interrupt);
            return text.Task.IsCompleted ? await text.Task : throw new InputException(new("sca export"), "", run.Error ?? (count == 0
                ? $"under {policy}, {party} decides by a formula or a dynamic program, or decides nothing, so it has no model to export"
                : $"under {policy}, {party} builds {count} models; give --model a number from 1 to {count}"));
        }
        finally
        {
            store.Delete(recursive: true);
        }
    }
}
