using System.CommandLine;
using SupplyChainAgents.Cli.Commands;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Cli;

internal static class ExitStatus
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int WrongInput = 2;
    public const int Interrupted = 130;
}

/// <summary>The <c>sca</c> command: its subcommands, and what each kind of failure prints and returns.</summary>
internal static class Sca
{
    public static async Task<int> Run(string[] args, Terminal terminal, CancellationToken interrupt)
    {
        var root = new RootCommand("SupplyChainAgents: what would each agreement be worth to each company in a supply chain?\n"
            + "Start with: sca new --from sales.csv > scenario.yaml && sca run scenario.yaml")
        {
            RunCommands.Run(terminal),
            RunCommands.Deal(terminal),
            ScenarioCommands.Check(terminal),
            NewCommand.Create(terminal),
            StoreCommands.Runs(terminal),
            RunCommands.Show(terminal),
            RunCommands.Resume(terminal),
            RunCommands.Repeat(terminal),
            StoreCommands.Cancel(terminal),
            StoreCommands.Delete(terminal),
            ExportCommand.Create(terminal),
            ScenarioCommands.Schema(terminal),
            ServeCommand.Create(terminal),
        };
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            foreach (var error in parsed.Errors)
                terminal.Warn(error.Message);
            terminal.Warn($"See: sca {(parsed.CommandResult.Command == root ? "" : $"{parsed.CommandResult.Command.Name} ")}--help");
            return ExitStatus.WrongInput;
        }
        try
        {
            return await parsed.InvokeAsync(
                new() { Output = terminal.Output, Error = terminal.Error, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null },
                interrupt);
        }
        catch (OperationCanceledException) when (interrupt.IsCancellationRequested)
        {
            return ExitStatus.Interrupted;
        }
        catch (Exception error)
        {
            var isExpected = error is InputException or RefusedException or IOException or UnauthorizedAccessException or System.Data.Common.DbException;
            terminal.Warn(isExpected ? error.Message : $"sca failed unexpectedly. {error}");
            return error is InputException or RefusedException { Reason: not Refusal.Busy } ? ExitStatus.WrongInput : ExitStatus.Failed;
        }
    }
}
