using System.CommandLine;
using System.Text.Json;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Scenarios;
using static SupplyChainAgents.Cli.Output.Figures;

namespace SupplyChainAgents.Cli.Commands;

/// <summary>The commands that concern a scenario and solve nothing.</summary>
internal static class ScenarioCommands
{
    private const int MostParties = 12;

    public static Command Check(Terminal terminal)
    {
        var json = CommonSymbols.Json();
        var command = new Command("check", "Validate a scenario and say what it would run, solving nothing") { json };
        var scenario = new ScenarioOptions(command);
        command.SetAction(async (given, interrupt) =>
        {
            var outline = StudyOutline.Of((await Task.Run(() => scenario.Load(given, terminal), interrupt).WaitAsync(interrupt)).Study);
            if (given.GetValue(json))
                await terminal.Output.WriteLineAsync(JsonSerializer.Serialize(outline, RunResults.Json));
            else
                Describe(outline, terminal);
        });
        return command;
    }

    public static Command Schema(Terminal terminal)
    {
        var command = new Command("schema", "Print a JSON Schema of scenario files, for completion and checks in an editor");
        command.SetAction(_ => terminal.Output.WriteLine(Scenarios.Schema.ScenarioSchema.Json));
        return command;
    }

    private static void Describe(StudyOutline study, Terminal terminal)
    {
        terminal.Say($"The scenario is valid: {study.Model}{(study.Periods is { } periods ? $" over {Count(periods, "period")}" : "")}, seed {study.Seed}.");
        terminal.Say($"Parties:  {string.Join(", ", study.Parties.Take(MostParties))}{(study.Parties.Count > MostParties ? $", … ({study.Parties.Count} in all)" : "")}");
        terminal.Say($"Policies: {string.Join(", ", study.Policies)}");
        foreach (var reading in study.Tables)
        {
            foreach (var (index, line) in reading.Split('\n').Index())
                terminal.Say(index == 0 ? $"Table:    {line}" : $"            {line}");
        }
        if (study.Assumed.Count > 0)
            terminal.Wrap(AssumedValue.Sentence(study.Assumed));
        terminal.Say($"It makes {(study.ReplicatesUntilClear ? "up to " : "")}{Count(study.Plays, "run")}: {Count(study.Points, "point")} × {Count(study.Replications, "replication")} "
            + $"({Count(study.Points * study.Replications, "instance")}) × {Count(study.Policies.Count, "policy", "policies")}.");
    }
}
