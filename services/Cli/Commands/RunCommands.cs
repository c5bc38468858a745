using System.CommandLine;
using SupplyChainAgents.Cli.Output;
using SupplyChainAgents.Coordinator.Deals;
using SupplyChainAgents.Coordinator.Runs;

namespace SupplyChainAgents.Cli.Commands;

/// <summary>The commands that end in a run's results.</summary>
internal static class RunCommands
{
    private delegate Task<RunInfo> Starter(ParseResult given, IRunService runs, CancellationToken interrupt);

    public static Command Run(Terminal terminal)
    {
        var command = new Command("run", "Run every policy of a scenario, store the run and print the comparison");
        var scenario = new ScenarioOptions(command);
        return Playing(command, terminal, (given, runs, interrupt) => runs.Submit(scenario.Load(given, terminal).Request, interrupt));
    }

    public static Command Deal(Terminal terminal)
    {
        var command = new Command("deal", "Search for terms under which no party loses. This uses every party's data");
        var scenario = new ScenarioOptions(command);
        var terms = new Option<string[]>("--term")
        {
            HelpName = "PARTY.TERM=VALUE",
            Description = "Fix or bound a term, as in S1.minimum=3, '*.max_stock=20..80' or B.fee=0; repeatable",
        };
        var trials = new Option<int?>("--trials") { HelpName = "N", Description = "Sets of terms to try for each agreement [default: by model]" };
        command.Add(terms);
        command.Add(trials);
        DealOptions Options(ParseResult given) => new() { Terms = given.GetValue(terms) ?? [], Trials = given.GetValue(trials) };
        return Playing(command, terminal, (given, runs, interrupt) => runs.Submit(scenario.Load(given, terminal).Request with { Deal = Options(given) }, interrupt));
    }

    public static Command Resume(Terminal terminal)
    {
        var run = CommonSymbols.RunId();
        var command = new Command("resume", "Finish a run that was interrupted, cancelled or failed") { run };
        return Playing(command, terminal, (given, runs, interrupt) => runs.Resume(given.GetRequiredValue(run), interrupt));
    }

    public static Command Repeat(Terminal terminal)
    {
        var run = CommonSymbols.RunId();
        var command = new Command("repeat", "Run a stored scenario again, with its stored tables and options") { run };
        return Playing(command, terminal, async (given, runs, interrupt) => await runs.Submit(await runs.Request(given.GetRequiredValue(run), interrupt), interrupt));
    }

    public static Command Show(Terminal terminal)
    {
        var run = CommonSymbols.RunId();
        var command = new Command("show", "Print a stored run again") { run };
        var results = new ResultOptions(command);
        var where = new BackendOptions(command, plays: false);
        command.SetAction(async (given, interrupt) =>
        {
            results.Prepare(given);
            await using var backend = where.Open(given);
            await results.Deliver(given, backend.Runs, given.GetRequiredValue(run), terminal, interrupt);
        });
        return command;
    }

    private static Command Playing(Command command, Terminal terminal, Starter start)
    {
        var results = new ResultOptions(command);
        var where = new BackendOptions(command, plays: true);
        command.SetAction(async (given, interrupt) =>
        {
            results.Prepare(given);
            await using var backend = where.Open(given);
            // Reading a huge scenario cannot be cancelled, but Ctrl-C need not wait for it.
            var run = await Task.Run(() => start(given, backend.Runs, interrupt), interrupt).WaitAsync(interrupt);
            try
            {
                run = await Progress.Follow(run, backend, terminal, interrupt);
            }
            catch (OperationCanceledException) when (interrupt.IsCancellationRequested)
            {
                terminal.Warn(await backend.Interrupt(run.Run)
                    ? $"Interrupted. What has finished is stored; 'sca resume {run.Run}' does the rest."
                    : $"Interrupted, but the server did not confirm that run {run.Run} has stopped; 'sca cancel {run.Run}' stops it.");
                return ExitStatus.Interrupted;
            }
            if (run.Status == RunStatus.Done)
            {
                await results.Deliver(given, backend.Runs, run.Run, terminal, interrupt);
                return ExitStatus.Done;
            }
            terminal.Warn(run.Status == RunStatus.Failed ? $"Run {run.Run}: {run.Error}" : $"Run {run.Run} was {run.Status}; 'sca resume {run.Run}' finishes it.");
            return run.Status != RunStatus.Failed ? ExitStatus.Interrupted : run.Unsatisfiable ? ExitStatus.WrongInput : ExitStatus.Failed;
        });
        return command;
    }
}
