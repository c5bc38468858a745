using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.ChipSupply;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models;
using SupplyChainAgents.Models.ChipSupply;

namespace SupplyChainAgents.PaperMill.ChipSupply;

/// <summary>What the paper mill waits for from every sawmill.</summary>
internal enum Awaiting
{
    Capacities,
    Disclosures,
    Acceptances,
    Offers,
    Quotes,
    Deliveries,
}

/// <param name="Past">The terms so far, and what it has carried out since <see cref="Earlier"/>: the last period.</param>
/// <param name="Limits">By sawmill, for all periods. Null when each window has its own: the sawmills' offers, or what was negotiated.</param>
internal sealed record PaperMillState(BriefPaperMill Brief, PaperMillReport Past, Awaiting Awaiting = default, [property: Fixed] OrderLimits[]? Limits = null)
{
    public Bargaining? Bargaining { get; init; }

    public Journal<PaperMillReport> Earlier { get; init; } = [];

    public int EarlierPeriods { get; init; }

    internal int PeriodsDone => EarlierPeriods + Past.PaperMade.Length;
}

/// <summary>The paper mill: it learns what it may order, then plans and orders period by period.</summary>
internal sealed class PaperMillAgent : Agent<BriefPaperMill, PaperMillState>
{
    protected override PaperMillState Start(BriefPaperMill brief, Turn turn)
    {
        var state = new PaperMillState(brief, History.OfNewPaperMill(brief.Suppliers.Length));
        if (brief.Policy != ChipPolicies.StabilityContract)
            return brief.Policy == ChipPolicies.PaperMillLed ? Await(state, Awaiting.Capacities, turn) : OpenPeriod(state, turn);
        if (Array.TrueForAll(brief.Suppliers, supplier => supplier.Contract is not null))
            return Propose(state, [.. brief.Suppliers.Select(supplier => supplier.Contract!)], turn);
        SendToEach(state, _ => new DiscloseForContract(), turn);
        return Await(state, Awaiting.Disclosures, turn);
    }

    protected override PaperMillState Step(PaperMillState state, Turn turn) => state.Awaiting switch
    {
        Awaiting.Disclosures => Propose(
            state, ContractDesign.Bounds(state.Brief.PaperMill, state.Brief.Suppliers, turn.FromAll<ContractDataDisclosed>(), turn.Cancellation), turn),
        Awaiting.Capacities => OpenPeriod(
            state with { Limits = [.. turn.FromAll<CapacityDeclared>().Select(declared => OrderLimits.UpTo(declared.Capacity))] }, turn),
        Awaiting.Acceptances => OpenPeriod(
            state with { Limits = [.. turn.FromAll<ContractAccepted>().Select(accepted => new OrderLimits(accepted.Minimum, accepted.Maximum))] }, turn),
        Awaiting.Offers => Order(state, [.. turn.FromAll<ChipsOffered>().Select(offer => OrderLimits.UpTo(offer.Quantities))], turn),
        Awaiting.Quotes => Negotiate(state, turn),
        _ => OpenPeriod(CheckDeliveries(state, turn.FromAll<ChipsDelivered>()), turn),
    };

    private static Window WindowOf(PaperMillState state) => Window.At(state.PeriodsDone, state.Brief.Horizon, state.Brief.PaperMill.PaperDemand.Length);

    private static PaperMillState Propose(PaperMillState state, ContractBounds[] contracts, Turn turn)
    {
        SendToEach(state, i => new ProposeContract(contracts[i].Minimum, contracts[i].Maximum), turn);
        return Await(state with { Past = state.Past with { Contracts = contracts } }, Awaiting.Acceptances, turn);
    }

    private static PaperMillState OpenPeriod(PaperMillState state, Turn turn)
    {
        var window = WindowOf(state);
        if (window.Length == 0)
        {
            turn.Report(History.Join([.. state.Earlier, state.Past]));
            return state;
        }
        return state.Limits is null
            ? Await(state, state.Brief.Policy == Policies.Negotiated ? Awaiting.Quotes : Awaiting.Offers, turn)
            : Order(state, [.. state.Limits.Select(limits => limits.In(window))], turn);
    }

    private static PaperMillState Negotiate(PaperMillState state, Turn turn)
    {
        var (next, agreed) = Negotiator.Step(state, WindowOf(state), turn);
        return agreed is null ? next : Order(next, Array.ConvertAll(agreed, OrderLimits.UpTo), turn);
    }

    private static PaperMillState Order(PaperMillState state, OrderLimits[] limits, Turn turn)
    {
        var window = WindowOf(state);
        // After a negotiation the chip price only moves money that the side payments move back, so it must not shape the plan.
        var suppliers = Array.ConvertAll(state.Brief.Suppliers, supplier => state.Brief.Policy == Policies.Negotiated ? supplier with { ChipPrice = 0 } : supplier);
        var plan = PaperMillPlanner.Plan(state.Brief.PaperMill, suppliers, limits, window, state.Past, turn.Cancellation);
        SendToEach(state, i => new PlaceOrders(window.Period, plan.Chips[i].Received), turn);
        state.Earlier.Add(state.Past with { Contracts = null, Negotiation = null });
        var past = plan.FirstPeriod() with { Contracts = state.Past.Contracts, Negotiation = state.Past.Negotiation };
        return Await(state with { EarlierPeriods = state.PeriodsDone, Past = past }, Awaiting.Deliveries, turn);
    }

    private static PaperMillState CheckDeliveries(PaperMillState state, ChipsDelivered[] deliveries)
    {
        var period = state.PeriodsDone;
        for (var i = 0; i < deliveries.Length; i++)
        {
            var delivery = deliveries[i];
            var ordered = state.Past.Chips[i].Received[^1];
            if (delivery.Period != period || !(Math.Abs(delivery.Quantity - ordered) <= 1e-9 * Math.Max(1, ordered)))
            {
                throw new ProtocolException($"{state.Brief.Suppliers[i].Name} delivered {delivery.Quantity} for period {delivery.Period}, "
                    + $"but the order was {ordered} for period {period}.");
            }
        }
        return state;
    }

    private static void SendToEach(PaperMillState state, Func<int, Message> message, Turn turn)
    {
        for (var i = 0; i < state.Brief.Suppliers.Length; i++)
            turn.Send(state.Brief.Suppliers[i].Name, message(i));
    }

    private static PaperMillState Await(PaperMillState state, Awaiting what, Turn turn)
    {
        turn.WaitFor(state.Brief.Suppliers.Select(supplier => supplier.Name));
        return state with { Awaiting = what };
    }
}
