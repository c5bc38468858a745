using SupplyChainAgents.Contracts.ChipSupply;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Models.ChipSupply;

namespace SupplyChainAgents.PaperMill.ChipSupply;

/// <summary>The paper mill's turns in a negotiation: it reads offers and quotes, and asks again or settles.</summary>
internal static class Negotiator
{
    /// <summary>Returns a state with no <see cref="PaperMillState.Bargaining"/> and the agreed quantities once the window is settled.</summary>
    public static (PaperMillState State, double[][]? Agreed) Step(PaperMillState state, Window window, Turn turn)
    {
        var brief = state.Brief;
        var heard = state.Bargaining is { } open ? WithQuotes(open, brief.Suppliers, window, turn) : Opening(brief, window, turn);
        var summary = state.Past.Negotiation ?? new(0, 0, 0, 0, [], [], 0)
        {
            Contributions = brief.MeasuresContributions ? brief.Suppliers.ToDictionary(supplier => supplier.Name, _ => 0.0) : null,
        };
        var messages = state.Bargaining is null ? brief.Suppliers.Length : 2 * heard.Proposals.Count(proposal => proposal is not null);
        return Weigh(state, heard, summary with { Messages = summary.Messages + messages }, window, turn);
    }

    private static (PaperMillState State, double[][]? Agreed) Weigh(PaperMillState state, Bargaining heard, NegotiationSummary summary, Window window, Turn turn)
    {
        var brief = state.Brief;
        var bargaining = heard.Weigh(brief.PaperMill, brief.Suppliers, window, state.Past, turn.Settings.Gap, turn.Cancellation);
        if (window.Start == 0 && state.Agreed is null)
            summary = summary with { Convergence = [.. summary.Convergence, bargaining.Gap()] };

        var asked = brief.Suppliers.Zip(bargaining.Proposals).Where(pair => pair.Second is not null).ToList();
        var isSettled = asked.Count == 0;
        if (!isSettled && bargaining.Round < brief.MaxRounds)
        {
            foreach (var (supplier, proposal) in asked)
                turn.Send(supplier.Name, new RequestQuote(window.Period, bargaining.Round + 1, proposal!));
            turn.WaitFor(asked.Select(pair => pair.First.Name));
            return (state with { Past = state.Past with { Negotiation = summary }, Bargaining = bargaining with { Round = bargaining.Round + 1 } }, null);
        }

        summary = summary with { Rounds = summary.Rounds + bargaining.Round, WindowsAtRoundLimit = summary.WindowsAtRoundLimit + (isSettled ? 0 : 1) };
        summary = state.Agreed is null ? WithAgreement(summary, bargaining, brief) : WithContribution(summary, state, bargaining, window);
        var agreed = state.Agreed ?? bargaining;
        var next = agreed.Offers is { } offers ? Array.FindIndex(offers, state.Agreed is null ? 0 : state.LeftOut + 1, offer => offer is not null) : -1;
        return next >= 0
            ? Weigh(state with { Agreed = agreed, LeftOut = next }, agreed.Without(next), summary, window, turn)
            : (state with { Past = state.Past with { Negotiation = summary }, Bargaining = null, Agreed = null }, agreed.Best);
    }

    private static NegotiationSummary WithAgreement(NegotiationSummary summary, Bargaining agreed, BriefPaperMill brief) => summary with
    {
        Gap = Math.Max(summary.Gap, agreed.Gap()),
        Slack = summary.Slack + agreed.Slack(),
        Declined = [.. summary.Declined.Union(brief.Suppliers.Where((_, i) => agreed.Sawmills[i].Offer is not null).Select(supplier => supplier.Name))],
    };

    private static NegotiationSummary WithContribution(NegotiationSummary summary, PaperMillState state, Bargaining without, Window window)
    {
        var gainWithout = without.BestGain - state.Agreed!.Offers![state.LeftOut]!.Cost;
        var added = WeightOf(window, state.Brief) * (state.Agreed.BestGain - gainWithout);
        return summary with { Contributions = summary.Contributions!.Adding(state.Brief.Suppliers[state.LeftOut].Name, added) };
    }

    /// <summary>The first window that reaches the end of the run stands for all its periods, so the shorter ones after it stand for none.</summary>
    private static double WeightOf(Window window, BriefPaperMill brief)
    {
        var reachesEnd = window.Start + window.Length == brief.PaperMill.PaperDemand.Length;
        var isFirstToReach = window.Start == 0 || window.Length == brief.Horizon;
        return Claims.WeightOf(window, firm: !reachesEnd ? 1 : isFirstToReach ? window.Length : 0, brief.WarmUp);
    }

    private static Bargaining Opening(BriefPaperMill brief, Window window, Turn turn)
    {
        var sawmills = Array.ConvertAll(brief.Suppliers, supplier => turn.From(supplier.Name) is ChipsOffered offer && offer.Quantities.Length == window.Length
            ? Dealings.Declined(offer)
            : Dealings.Opening(QuotesFrom(supplier, window, round: 0, turn)));
        return Bargaining.Open(sawmills) with
        {
            Frozen = window.Start == 0 ? 0 : brief.FrozenPeriods,
            Offers = brief.MeasuresContributions && WeightOf(window, brief) > 0 ? Array.ConvertAll(sawmills, sawmill => sawmill.Quotes.LastOrDefault()) : null,
        };
    }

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
