using SupplyChainAgents.Contracts.ChipSupply;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models;
using SupplyChainAgents.Models.ChipSupply;

namespace SupplyChainAgents.PaperMill.ChipSupply;

/// <summary>The paper mill's turns in a negotiation: it reads offers and quotes, and asks again or settles.</summary>
internal static class Negotiator
{
    /// <summary>Returns a state with no <see cref="PaperMillState.Bargaining"/> and the agreed quantities once the window is settled.</summary>
    public static (PaperMillState State, double[][]? Agreed) Step(PaperMillState state, Window window, Turn turn)
    {
        var brief = state.Brief;
        var summary = state.Past.Negotiation ?? new(0, 0, 0, 0, [], [], 0);
        var heard = state.Bargaining is { } open
            ? WithQuotes(open, brief.Suppliers, window, turn)
            : Opening(brief.Suppliers, window, turn) with { Frozen = window.Start == 0 ? 0 : brief.FrozenPeriods };
        var bargaining = heard.Weigh(brief.PaperMill, brief.Suppliers, window, state.Past, turn.Settings.Gap, turn.Cancellation);
        summary = summary with
        {
            Messages = summary.Messages + (state.Bargaining is null ? brief.Suppliers.Length : 2 * heard.Proposals.Count(proposal => proposal is not null)),
            Convergence = window.Start == 0 ? [.. summary.Convergence, bargaining.Gap()] : summary.Convergence,
        };

        var asked = brief.Suppliers.Zip(bargaining.Proposals).Where(pair => pair.Second is not null).ToList();
        var isSettled = asked.Count == 0;
        if (!isSettled && bargaining.Round < brief.MaxRounds)
        {
            foreach (var (supplier, proposal) in asked)
                turn.Send(supplier.Name, new RequestQuote(window.Period, bargaining.Round + 1, proposal!));
            turn.WaitFor(asked.Select(pair => pair.First.Name));
            return (state with { Past = state.Past with { Negotiation = summary }, Bargaining = bargaining with { Round = bargaining.Round + 1 } }, null);
        }

        summary = summary with
        {
            Rounds = summary.Rounds + bargaining.Round,
            Gap = Math.Max(summary.Gap, bargaining.Gap()),
            Slack = summary.Slack + bargaining.Slack(),
            Declined = [.. summary.Declined.Union(brief.Suppliers.Where((_, i) => bargaining.Sawmills[i].Offer is not null).Select(supplier => supplier.Name))],
            WindowsAtRoundLimit = summary.WindowsAtRoundLimit + (isSettled ? 0 : 1),
        };
        return (state with { Past = state.Past with { Negotiation = summary }, Bargaining = null }, bargaining.Best);
    }

    private static Bargaining Opening(Supplier[] suppliers, Window window, Turn turn) => Bargaining.Open(Array.ConvertAll(suppliers, supplier =>
        turn.From(supplier.Name) is ChipsOffered offer && offer.Quantities.Length == window.Length
            ? Dealings.Declined(offer)
            : Dealings.Opening(QuotesFrom(supplier, window, round: 0, turn))));

    private static Bargaining WithQuotes(Bargaining bargaining, Supplier[] suppliers, Window window, Turn turn) => bargaining with
    {
        Sawmills =
        [
            .. bargaining.Sawmills.Select((dealings, i) =>
                bargaining.Proposals[i] is { } proposal ? dealings.With(QuotesFrom(suppliers[i], window, bargaining.Round, turn), proposal) : dealings),
        ],
    };

    private static Quote[] QuotesFrom(Supplier supplier, Window window, int round, Turn turn)
    {
        var answer = turn.From<Quoted>(supplier.Name);
        var fits = (answer.Period, answer.Round) == (window.Period, round) && answer.Quotes.Length > 0
            && Array.TrueForAll(answer.Quotes, quote => quote.Quantities.Length == window.Length && quote.MarginalPrices.Length == window.Length);
        return fits ? answer.Quotes : throw turn.Unexpected(answer);
    }
}
