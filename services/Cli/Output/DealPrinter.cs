using SupplyChainAgents.Coordinator.Deals;
using static SupplyChainAgents.Cli.Output.Figures;

namespace SupplyChainAgents.Cli.Output;

/// <summary>A search's results for a person: the answer, the terms, who gains what, and what could undo it.</summary>
internal static class DealPrinter
{
    public static void Print(DealResults results, Terminal terminal)
    {
        var deal = results.Agreements[0];
        terminal.Say($"{results.Name}: {results.Model}");
        terminal.Say();
        terminal.Wrap(results.Answer);
        PrintList(terminal, null, deal.Doubts.Select(doubt => doubt.Text));
        ResultPrinter.PrintPremises(results.Assumed, results.Labels, terminal);
        var title = results.Deal is null ? "The best terms found" : "Terms";
        PrintList(terminal, title, deal.Terms.Select(term => term.Text).Concat(deal.Payments.Select(payment => payment.Text)));
        PrintList(terminal, "Notes", deal.Notes);

        var hasDraws = deal.Chain?.Ci95 is not null;
        TextTable.Print(
            terminal,
            [$"Gain {results.Span}", "Mean", .. hasDraws ? (string[])["95%", "Chance of losing"] : []],
            deal.Parties.Append(new("The chain", deal.Chain!)).Select(party => (string[])
                [party.Key, Signed(party.Value.Mean), .. hasDraws ? (string[])[Interval(party.Value.Ci95), $"{100 * party.Value.LossShare:0.#}%"] : []]));
        if (results.Agreements.Count > 1)
        {
            TextTable.Print(terminal, ["Agreement", "Trials", "In the search", "On fresh data"], results.Agreements.Select(one => new[]
            {
                one.Policy, $"{one.Trials:N0}", Signed(one.SearchGain), one.Chain is { } chain ? Gain(chain) : "",
            }));
        }
        if (results.StressAnswer is { } stress)
            terminal.Wrap(stress);
        PrintList(terminal, "Assumptions", results.Assumptions);
        terminal.Say();
        terminal.Say($"Stored as run {results.Run}. --out writes {DealFiles.Scenario} and {DealFiles.TermSheet}.");
    }

    private static void PrintList(Terminal terminal, string? title, IEnumerable<string> items)
    {
        foreach (var (index, item) in items.Index())
        {
            if (index == 0 && title is not null)
                terminal.Say($"\n{title}:");
            terminal.Wrap(item, bullet: "- ");
        }
    }
}
