using SupplyChainAgents.Contracts.LotSizing;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models;
using SupplyChainAgents.Models.LotSizing;

namespace SupplyChainAgents.Buyer.LotSizing;

/// <param name="Limit">The stock limit that it named for the open window.</param>
internal sealed record LotBuyerState(BriefBuyer Brief, BuyerHistory Past, double[] Limit);

/// <summary>A buyer: it opens each window with its orders or an offer of an agreement, and answers the vendor until goods come.</summary>
internal sealed class LotBuyer : Agent<BriefBuyer, LotBuyerState>
{
    protected override LotBuyerState Start(BriefBuyer brief, Turn turn) => OpenWindow(new(brief, new([], [], []), []), turn);

    protected override LotBuyerState Step(LotBuyerState state, Turn turn)
    {
        var brief = state.Brief;
        var (window, firm) = WindowOf(state);
        var isManageable = LotPolicies.LetsVendorManage(brief.Policy);
        switch (turn.Received)
        {
            case GoodsDelivered goods when goods.Period == window.Period && goods.Quantities.Length == firm && (isManageable || !goods.Managed):
                state.Past.Add(goods, state.Limit);
                return OpenWindow(state, turn);
            case ProposeSchedule proposal when isManageable && proposal.Quantities.Length == window.Length:
                turn.Send(brief.Vendor, new ScheduleAnswered(window.Period, PlannerOf(state).Accepts(proposal.Quantities)));
                break;
            case RequestQuotes request when brief.Policy == Policies.Negotiated && Array.TrueForAll(request.PriceLists, list => list.Rates.Length == window.Length):
                turn.Send(brief.Vendor, new Quoted(window.Period, request.Round, brief.Quotes ? PlannerOf(state).Quote(request.PriceLists, brief.Overstates) : []));
                break;
            default:
                throw turn.Unexpected(turn.Received);
        }
        turn.WaitFor(brief.Vendor);
        return state;
    }

    private static (Window Window, int Firm) WindowOf(LotBuyerState state) => PlanningCalendar.Of(state.Brief).Next(state.Past.Received.Count);

    private static BuyerPlanner PlannerOf(LotBuyerState state)
    {
        var brief = state.Brief;
        var window = WindowOf(state).Window;
        return new(brief.Buyer, brief.Policy, window, [.. state.Past.Received.AsSpan()], PlanningCalendar.Of(brief).Today(window.Start));
    }

    private static LotBuyerState OpenWindow(LotBuyerState state, Turn turn)
    {
        var brief = state.Brief;
        var window = WindowOf(state).Window;
        if (window.Length == 0)
        {
            turn.Report(state.Past.ToReport());
            return state;
        }
        var planner = PlannerOf(state);
        planner.ShowModel();
        turn.WaitFor(brief.Vendor);
        if (!LotPolicies.LetsVendorManage(brief.Policy))
        {
            turn.Send(brief.Vendor, new PlaceOrders(window.Period, planner.Orders));
            return state;
        }
        var offer = planner.Offer();
        turn.Send(brief.Vendor, offer);
        return state with { Limit = offer.MaxStock ?? [.. Enumerable.Repeat(double.PositiveInfinity, window.Length)] };
    }
}
