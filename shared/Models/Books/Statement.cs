using SupplyChainAgents.Contracts;

namespace SupplyChainAgents.Models.Books;

/// <summary>One party's books, kept from its own data and report alone.</summary>
/// <param name="Outcome">With that party's account as its only one.</param>
/// <param name="Traded">By partner, the goods that passed between them in each period.</param>
public sealed record Statement(Outcome Outcome, Dictionary<string, double[]> Traded)
{
    private string Party => Outcome.Accounts[0].Party;

    public static Statement Of(string party, SealedReport report) => new(
        new([new(party, new() { ["masked"] = report.MaskedValue }, []) { IsSealed = true }])
        {
            Gap = report.Gap,
            Slack = report.Slack,
            StoppedByClock = report.StoppedByClock,
            Terms = report.Terms,
            Notes = report.Notes,
        },
        report.Traded);

    /// <summary>The chain's outcome. Payments follow from the traded goods at public prices, so they balance if those do.</summary>
    /// <exception cref="BooksException">Two parties disagree on what passed between them.</exception>
    public static Outcome Join(IReadOnlyList<Statement> statements)
    {
        var byParty = statements.ToDictionary(statement => statement.Party);
        foreach (var statement in statements)
        {
            foreach (var (partner, goods) in statement.Traded)
            {
                var theirs = byParty.GetValueOrDefault(partner)?.Traded.GetValueOrDefault(statement.Party) ?? [];
                if (theirs.Length != goods.Length || goods.Zip(theirs).Any(pair => !(Math.Abs(pair.First - pair.Second) <= 1e-6 * Math.Max(1, pair.First))))
                    throw new BooksException($"{statement.Party} and {partner} disagree on the goods that passed between them");
            }
        }
        var parts = statements.Select(statement => statement.Outcome).ToList();
        return new([.. parts.SelectMany(part => part.Accounts)])
        {
            Plan = [.. parts.SelectMany(part => part.Plan)],
            Gap = parts.Max(part => part.Gap),
            Slack = parts.Sum(part => part.Slack),
            StoppedByClock = parts.Exists(part => part.StoppedByClock),
            Terms = parts.Find(part => part.Terms.Count > 0)?.Terms ?? [],
            Notes = [.. parts.SelectMany(part => part.Notes)],
        };
    }

    public SealedReport Masked(double mask) => new(Outcome.Total + mask, Traded)
    {
        Gap = Outcome.Gap,
        Slack = Outcome.Slack,
        StoppedByClock = Outcome.StoppedByClock,
        Terms = Outcome.Terms,
        Notes = Outcome.Notes,
    };
}
