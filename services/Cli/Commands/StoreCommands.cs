using System.CommandLine;
using System.Text.Json;
using SupplyChainAgents.Cli.Output;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Coordinator.Runs;

namespace SupplyChainAgents.Cli.Commands;

/// <summary>The commands that list and manage stored runs.</summary>
internal static class StoreCommands
{
    public static Command Runs(Terminal terminal)
    {
        var json = CommonSymbols.Json();
        var last = new Option<int?>("--last") { HelpName = "N", Description = "List only the newest N" };
        var command = new Command("runs", "List the stored runs, newest first") { json, last };
        var where = new BackendOptions(command, plays: false);
        command.SetAction(async (given, interrupt) =>
        {
            await using var backend = where.Open(given);
            var runs = await backend.Runs.List(given.GetValue(last) ?? int.MaxValue, interrupt);
            if (given.GetValue(json))
            {
                await terminal.Output.WriteLineAsync(JsonSerializer.Serialize(runs, RunResults.Json));
            }
            else if (runs.Count == 0)
            {
                terminal.Say("No runs are stored yet; 'sca run SCENARIO' makes one.");
            }
            else
            {
                TextTable.Print(terminal, ["Run", "Started (UTC)", "Model", "Status", "Done", "Name"], runs.Select(run => new[]
                {
                    run.Run, $"{run.Created:yyyy-MM-dd HH:mm}", run.Model, run.Status, $"{run.PlaysDone}/{run.Plays}", run.Name ?? "",
                }));
            }
        });
        return command;
    }

    public static Command Cancel(Terminal terminal) => OnRun(new("cancel", "Stop a running run; what has finished is kept"), async (runs, run, interrupt) =>
    {
        var stopped = await runs.Cancel(run, interrupt);
        terminal.Say($"Run {stopped.Run} is {stopped.Status} with {stopped.PlaysDone} of {stopped.Plays} done.");
    });

    public static Command Delete(Terminal terminal) => OnRun(new("delete", "Remove a run from the store for good"), async (runs, run, interrupt) =>
    {
        var id = (await runs.Find(run, interrupt)).Run;
        await runs.Delete(id, interrupt);
        terminal.Say($"Run {id} is deleted.");
    });

    private static Command OnRun(Command command, Func<IRunService, string, CancellationToken, Task> act)
    {
        var run = CommonSymbols.RunId();
        command.Add(run);
        var where = new BackendOptions(command, plays: false);
        command.SetAction(async (given, interrupt) =>
        {
            await using var backend = where.Open(given);
            await act(backend.Runs, given.GetRequiredValue(run), interrupt);
        });
        return command;
    }
}
