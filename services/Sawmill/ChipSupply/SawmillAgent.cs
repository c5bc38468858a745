using SupplyChainAgents.Contracts.ChipSupply;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models;
using SupplyChainAgents.Models.ChipSupply;

namespace SupplyChainAgents.Sawmill.ChipSupply;

/// <param name="Past">What it has carried out since <see cref="Earlier"/>: the last period, from whose stocks the next plan starts.</param>
/// <param name="Offer">The plan behind a plain offer that awaits an order.</param>
internal sealed record SawmillState(BriefSawmill Brief, SawmillReport Past, SawmillReport? Offer = null)
{
    public Journal<SawmillReport> Earlier { get; init; } = [];

    public int EarlierPeriods { get; init; }

    /// <summary>The orders that stand for the first periods of the window.</summary>
    public double[] Frozen { get; init; } = [];

    internal int PeriodsDone => EarlierPeriods + Past.Wood.Length;
}

/// <summary>A sawmill: it offers chips, quotes for them or takes orders, and plans its sawing around them.</summary>
internal sealed class SawmillAgent : Agent<BriefSawmill, SawmillState>
{
    protected override SawmillState Start(BriefSawmill brief, Turn turn)
    {
        if (brief.Policy == ChipPolicies.PaperMillLed)
            turn.Send(brief.PaperMill, new CapacityDeclared(brief.Sawmill.Capacity));
        return OpenPeriod(new(brief, History.OfNewSawmill), turn);
    }

    protected override SawmillState Step(SawmillState state, Turn turn)
    {
        var brief = state.Brief;
        switch (turn.Received)
        {
            case PlaceOrders orders:
                return OpenPeriod(Deliver(state, orders, turn), turn);
            case RequestQuote proposal when Negotiates(brief) && proposal.Quantities.Length == WindowOf(state).Length:
                turn.Send(brief.PaperMill, SawmillQuotes.For(proposal, brief.Sawmill, WindowOf(state), state.Past, turn.Cancellation).Inflated(brief.Overstates));
                break;
            case DiscloseForContract when brief.Policy == ChipPolicies.StabilityContract:
                turn.Send(brief.PaperMill, ContractDesign.Disclosure(brief.Sawmill.Believing(brief.Horizon)));
                break;
            case ProposeContract proposal when brief.Policy == ChipPolicies.StabilityContract:
                turn.Send(brief.PaperMill, ContractDesign.CappedAtCapacity(proposal, brief.Sawmill));
                break;
            default:
                throw turn.Unexpected(turn.Received);
        }
        turn.WaitFor(brief.PaperMill);
        return state;
    }

    private static Window WindowOf(SawmillState state) => Window.At(state.PeriodsDone, state.Brief.Horizon, state.Brief.Sawmill.Capacity.Length);

    private static SawmillState OpenPeriod(SawmillState state, Turn turn)
    {
        var brief = state.Brief;
        var window = WindowOf(state);
        if (window.Length == 0)
        {
            turn.Report(History.Join([.. state.Earlier, state.Past]));
            return state;
        }
        turn.WaitFor(brief.PaperMill);
        if (brief.Policy is not (ChipPolicies.SawmillLed or Policies.Negotiated))
            return state;
        var offer = SawmillPlanner.PlanFreely(state.Frozen, brief.Sawmill, window, state.Past, turn.Cancellation);
        if (Negotiates(brief))
        {
            turn.Send(brief.PaperMill, SawmillQuotes.Opening(offer.ChipsShipped, brief.Sawmill, window, state.Past, turn.Cancellation).Inflated(brief.Overstates));
            return state;
        }
        turn.Send(brief.PaperMill, new ChipsOffered(window.Period, offer.ChipsShipped));
        return state with { Offer = offer };
    }

    private static bool Negotiates(BriefSawmill brief) => brief is { Policy: Policies.Negotiated, Quotes: true };

    private static SawmillState Deliver(SawmillState state, PlaceOrders orders, Turn turn)
    {
        var window = WindowOf(state);
        if (orders.Period != window.Period || orders.Quantities.Length != window.Length)
            throw turn.Unexpected(orders);
        var brief = state.Brief;
        var sawmill = brief.Sawmill;
        // Only a breakdown excuses it from an order.
        var deliverable = sawmill.Availability is null ? orders.Quantities : sawmill.Deliverable(orders.Quantities, window, state.Past);
        var plan = state.Offer?.ShippingOnly(deliverable[0]) ?? SawmillPlanner.PlanFor(deliverable, sawmill, window, state.Past, turn.Cancellation);
        turn.Send(brief.PaperMill, new ChipsDelivered(window.Period, deliverable[0]) { Cut = orders.Quantities[0] - deliverable[0] });
        state.Earlier.Add(state.Past);
        return state with
        {
            EarlierPeriods = state.PeriodsDone,
            Past = plan.CarriedOut(sawmill, window),
            Offer = null,
            Frozen = StandingOrders.Frozen(orders.Quantities, brief.FrozenPeriods),
        };
    }
}
