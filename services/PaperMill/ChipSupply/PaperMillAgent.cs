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

    /// <summary>While the window is negotiated again without the sawmill <see cref="LeftOut"/>: how it was settled with all.</summary>
    public Bargaining? Agreed { get; init; }

    public int LeftOut { get; init; }

    public Journal<PaperMillReport> Earlier { get; init; } = [];

    public int EarlierPeriods { get; init; }

    /// <summary>Null before the first orders.</summary>
    public StandingOrders? Orders { get; init; }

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
        Awaiting.Disclosures => Propose(state, Design(state.Brief, turn), turn),
        Awaiting.Capacities => OpenPeriod(
            state with { Limits = [.. turn.FromAll<CapacityDeclared>().Select(declared => OrderLimits.UpTo(declared.Capacity))] }, turn),
        Awaiting.Acceptances => OpenPeriod(
            state with { Limits = [.. turn.FromAll<ContractAccepted>().Select(accepted => new OrderLimits(accepted.Minimum, accepted.Maximum))] }, turn),
        Awaiting.Offers => Order(state, [.. turn.FromAll<ChipsOffered>().Select(offer => OrderLimits.UpTo(offer.Quantities))], turn),
        Awaiting.Quotes => Negotiate(state, turn),
        _ => OpenPeriod(Receive(state, turn), turn),
    };

    private static Window WindowOf(PaperMillState state) => Window.At(state.PeriodsDone, state.Brief.Horizon, state.Brief.PaperMill.PaperDemand.Length);

    private static ContractBounds[] Design(BriefPaperMill brief, Turn turn) =>
        ContractDesign.Bounds(brief.PaperMill.Believing(brief.Horizon), brief.Suppliers, turn.FromAll<ContractDataDisclosed>(), turn.Cancellation);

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
            turn.Report(History.Join([.. state.Earlier, state.Past]) with { Revisions = state.Orders?.Revisions });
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
        var brief = state.Brief;
        var window = WindowOf(state);
        var before = state.Orders ?? StandingOrders.None(limits.Length);
        limits = [.. limits.Zip(before.Latest, (limit, latest) => limit.Starting(StandingOrders.Frozen(latest, brief.FrozenPeriods)))];
        var plan = Plan(brief, limits, window, state.Past, turn);
        var orders = Array.ConvertAll(plan.Chips, chips => chips.Received);
        SendToEach(state, i => new PlaceOrders(window.Period, orders[i]), turn);
        state.Earlier.Add(state.Past with { Contracts = null, Negotiation = null });
        var next = state with
        {
            EarlierPeriods = state.PeriodsDone,
            Past = CarriedOut(state, plan, window),
            Orders = before.Then(orders, counts: window.Start >= brief.WarmUp),
        };
        return Await(next, Awaiting.Deliveries, turn);
    }

    private static PaperMillReport Plan(BriefPaperMill brief, OrderLimits[] limits, Window window, PaperMillReport past, Turn turn)
    {
        // After a negotiation the chip price only moves money that the side payments move back, so it must not shape the plan.
        var suppliers = Array.ConvertAll(brief.Suppliers, supplier => brief.Policy == Policies.Negotiated ? supplier with { ChipPrice = 0 } : supplier);
        return PaperMillPlanner.Plan(brief.PaperMill, suppliers, limits, window, past, turn.Cancellation);
    }

    private static PaperMillReport CarriedOut(PaperMillState state, PaperMillReport plan, Window window) =>
        plan.CarriedOut(state.Brief.PaperMill, window) with { Contracts = state.Past.Contracts, Negotiation = state.Past.Negotiation };

    /// <summary>After a cut it plans the period again with the chips that came. It is too late to order from another sawmill.</summary>
    private static PaperMillState Receive(PaperMillState state, Turn turn)
    {
        var brief = state.Brief;
        var deliveries = turn.FromAll<ChipsDelivered>();
        var period = state.PeriodsDone;
        foreach (var (i, delivery) in deliveries.Index())
        {
            var ordered = state.Past.Chips[i].Received[^1];
            var isAccountedFor = Math.Abs(delivery.Quantity + delivery.Cut - ordered) <= 1e-9 * Math.Max(1, ordered);
            if (delivery.Period != period || !isAccountedFor || delivery.Cut < 0 || delivery.Cut > ordered)
            {
                throw new ProtocolException($"{brief.Suppliers[i].Name} delivered {delivery.Quantity} for period {delivery.Period}, "
                    + $"but the order was {ordered} for period {period}.");
            }
        }
        OrderCut[] cuts = [.. deliveries.Select((delivery, i) => new OrderCut(period, i, delivery.Cut)).Where(cut => cut.Quantity > 0)];
        if (cuts.Length == 0)
            return state;
        var window = Window.At(period - 1, brief.Horizon, brief.PaperMill.PaperDemand.Length);
        OrderLimits[] arriving = [.. state.Orders!.Latest.Zip(deliveries, (orders, delivery) => new OrderLimits(orders, orders).Starting([delivery.Quantity]))];
        return state with { Past = CarriedOut(state, Plan(brief, arriving, window, state.Earlier[^1], turn), window) with { Cuts = cuts } };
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
