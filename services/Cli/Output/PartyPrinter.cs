using SupplyChainAgents.Coordinator.PartyViews;

namespace SupplyChainAgents.Cli.Output;

/// <summary>One party's view of a run.</summary>
internal static class PartyPrinter
{
    public static void Print(PartyResults results, PrintOptions options, Terminal terminal)
    {
        terminal.Wrap($"{results.Name}: {results.Model}. {string.Join(' ', PartyReport.Lead(results))}");
        foreach (var line in results.Deal)
            terminal.Wrap(line, bullet: "- ");
        foreach (var (index, point) in results.Points.Index())
        {
            if (results.Points.Count > 1)
                terminal.Say($"Point {index + 1}:");
            var table = PartyReport.Comparison(results, point);
            TextTable.Print(terminal, table[0], table[1..]);
            if (PartyReport.Doubts(point) is { } doubts)
                terminal.Wrap(doubts);
            foreach (var policy in point.Policies)
            {
                var lines = options.Breakdown ? policy.Breakdown.Concat(policy.Indicators).Select(line => $"{Figures.Words(line.Key)}: {Figures.Figure(line.Value)}") : [];
                foreach (var line in TermLines.Of(policy.Terms, solverDetail: false).Concat(lines))
                    terminal.Wrap($"{policy.Policy}: {line}", bullet: "- ");
            }
        }
        if (options.Disclosures)
            ResultPrinter.PrintDisclosures(results.Disclosures, terminal);
        terminal.Say($"Stored as run {results.Run}.");
    }
}
