using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Scenarios;
using static SupplyChainAgents.Cli.Output.Figures;

namespace SupplyChainAgents.Cli.Output;

/// <summary>A run's results for a person: one point in full, or an experiment as a row for each point.</summary>
internal static class ResultPrinter
{
    public static void Print(RunResults results, PrintOptions options, Terminal terminal)
    {
        var upTo = results.Points.Any(point => point.Replications < results.Replications) ? "up to " : "";
        var replications = results.Replications > 1 ? $", means of {upTo}{results.Replications:N0} replications with 95% intervals" : "";
        terminal.Wrap($"{results.Name}: {results.Model}, seed {results.Seed}{replications}");
        if (results.Points is [var only])
        {
            terminal.Say();
            terminal.Wrap(only.Finding ?? only.Answer);
            foreach (var doubt in only.Doubts)
                terminal.Wrap(doubt.Text, bullet: "- ");
            PrintPremises(results.Assumed ?? [], results.Labels, terminal);
            new PointPrinter(results, only, options, terminal).Print();
        }
        else
        {
            PrintPremises(results.Assumed ?? [], results.Labels, terminal);
            ExperimentPrinter.Print(results, terminal);
            terminal.Say();
        }
        if (options.Disclosures)
            PrintDisclosures(results.Disclosures, terminal);
        terminal.Say($"Stored as run {results.Run}.");
    }

    public static void PrintPremises(IReadOnlyList<AssumedValue> assumed, Labels? labels, Terminal terminal)
    {
        string?[] units =
        [
            labels?.Currency is { } currency ? $"Money: {currency}." : null,
            labels?.Unit is { } unit ? $"Goods: {unit}." : null,
            labels?.Period is { } period ? $"Period: {period}." : null,
        ];
        string?[] paragraphs = [assumed.Count > 0 ? AssumedValue.Sentence(assumed) : null, string.Join(' ', units.OfType<string>())];
        foreach (var paragraph in paragraphs.Where(paragraph => !string.IsNullOrEmpty(paragraph)))
        {
            terminal.Say();
            terminal.Wrap(paragraph!);
        }
    }

    public static void PrintDisclosures(IEnumerable<Disclosure> disclosures, Terminal terminal)
    {
        static string Names(IEnumerable<string> parties) => parties.Distinct().ToList() switch
        {
            { Count: > 4 } many => $"{many[0]} and {many.Count - 1} others",
            var few => string.Join(", ", few),
        };
        foreach (var policy in disclosures.GroupBy(told => told.Policy))
        {
            terminal.Say($"Who learns what under {policy.Key}:");
            foreach (var kind in policy.GroupBy(told => told.Kind))
            {
                var messages = Count(kind.Sum(told => told.Messages), "message");
                terminal.Wrap($"{Names(kind.Select(told => told.Party))} from {Names(kind.Select(told => told.From))}, in {messages}: {kind.First().What}", bullet: "- ");
            }
            terminal.Say();
        }
    }
}
