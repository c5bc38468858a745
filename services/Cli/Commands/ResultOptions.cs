using System.CommandLine;
using System.Text;
using System.Text.Json;
using SupplyChainAgents.Cli.Output;
using SupplyChainAgents.Coordinator.Deals;
using SupplyChainAgents.Coordinator.Exports;
using SupplyChainAgents.Coordinator.PartyViews;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Cli.Commands;

/// <summary>How a finished run is printed and written.</summary>
internal sealed class ResultOptions
{
    private readonly Option<bool> _json = CommonSymbols.Json();
    private readonly Option<string> _out = new("--out") { HelpName = "DIR", Description = $"Also write {string.Join(", ", RunFiles.Names)} there" };
    private readonly Option<bool> _breakdown = new("--breakdown") { Description = "Also print each party's revenues, costs and indicators" };
    private readonly Option<bool> _disclosures = new("--disclosures") { Description = "Also print who learned what from whom under each policy" };
    private readonly Option<bool> _solverDetail = new("--solver-detail") { Description = "Also print the solves' gaps, bounds and methods" };
    private readonly Option<string> _for = new("--for") { HelpName = "PARTY", Description = "Print and write only what this party may see" };

    public ResultOptions(Command command)
    {
        command.Add(_json);
        command.Add(_out);
        command.Add(_breakdown);
        command.Add(_disclosures);
        command.Add(_solverDetail);
        command.Add(_for);
    }

    /// <summary>Makes the folder now, so that a wrong one is found before a long run and not after it.</summary>
    public void Prepare(ParseResult given)
    {
        try
        {
            if (given.GetValue(_out) is { } folder)
                Directory.CreateDirectory(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(new("--out"), "", $"the folder cannot be made ({error.Message.TrimEnd('.')}); name another");
        }
        // The folder is what gets passed on, so it must not keep a file of a full export.
        if (given.GetValue(_for) is not null && given.GetValue(_out) is { } handed
            && Directory.EnumerateFileSystemEntries(handed).Select(Path.GetFileName).Except(PartyFiles.Names).FirstOrDefault() is { } other)
            throw new InputException(new("--out"), "", $"the folder holds {other}, which is no part of one party's view; name an empty folder");
    }

    public async Task Deliver(ParseResult given, IRunService runs, string run, Terminal terminal, CancellationToken interrupt)
    {
        var options = new PrintOptions(given.GetValue(_breakdown), given.GetValue(_disclosures), given.GetValue(_solverDetail));
        if (given.GetValue(_for) is { } party)
        {
            await DeliverFor(party, given, options, (file, output) => runs.ExportFor(party, run, file, output, interrupt), terminal);
            return;
        }
        using var results = new MemoryStream();
        await runs.Export(run, RunFiles.Results, results, interrupt);
        var deal = (await runs.Find(run, interrupt)).IsDeal ? JsonSerializer.Deserialize<DealResults>(results.ToArray(), RunResults.Json) : null;
        if (given.GetValue(_json))
            await terminal.Output.WriteAsync(Encoding.UTF8.GetString(results.ToArray()));
        else if (deal is not null)
            DealPrinter.Print(deal, terminal);
        else
            ResultPrinter.Print(JsonSerializer.Deserialize<RunResults>(results.ToArray(), RunResults.Json)!, options, terminal);

        if (given.GetValue(_out) is not { } folder)
            return;
        // A server names a deal's tables, and no name may lead out of the folder.
        string[] files = [.. (deal is null ? RunFiles.Names : DealFiles.NamesFor(deal)).Select(file => Path.GetFileName(file))];
        foreach (var file in files)
            await WriteWhole(Path.Combine(folder, file), output => runs.Export(run, file, output, interrupt));
        terminal.Warn($"Wrote {string.Join(", ", files)} to {folder}");
        terminal.Warn("They hold every party's costs and results. To pass them to one party, use --for PARTY.");
    }

    private async Task DeliverFor(string party, ParseResult given, PrintOptions options, Func<string, Stream, Task> export, Terminal terminal)
    {
        using var results = new MemoryStream();
        await export(RunFiles.Results, results);
        if (given.GetValue(_json))
            await terminal.Output.WriteAsync(Encoding.UTF8.GetString(results.ToArray()));
        else
            PartyPrinter.Print(JsonSerializer.Deserialize<PartyResults>(results.ToArray(), RunResults.Json)!, options, terminal);
        if (given.GetValue(_out) is not { } folder)
            return;
        foreach (var file in PartyFiles.Names)
            await WriteWhole(Path.Combine(folder, file), output => export(file, output));
        terminal.Warn($"Wrote {string.Join(", ", PartyFiles.Names)} to {folder}, with only what {party} may see");
    }

    // Half a table looks like a whole one, so a file gets its name only once it is complete.
    private static async Task WriteWhole(string path, Func<Stream, Task> write)
    {
        var partial = $"{path}.{Environment.ProcessId}.partial";
        try
        {
            await using (var output = File.Create(partial))
                await write(output);
            File.Move(partial, path, overwrite: true);
        }
        finally
        {
            File.Delete(partial);
        }
    }
}
