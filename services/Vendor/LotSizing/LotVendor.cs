using SupplyChainAgents.Contracts.LotSizing;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Models.LotSizing;

namespace SupplyChainAgents.Vendor.LotSizing;

/// <param name="Offers">While schedules await answers: the buyers' offers, and in <paramref name="Proposed"/> the plan behind the schedules.</param>
/// <param name="Haggling">While quotes are awaited.</param>
internal sealed record LotVendorState(
    BriefVendor Brief, VendorHistory Past, AgreementOffered[]? Offers = null, VendorPlan? Proposed = null, Haggling? Haggling = null)
{
    /// <summary>While the window is negotiated again without the buyer <see cref="LeftOut"/>: how it was settled with all.</summary>
    public Haggling? Agreed { get; init; }

    public int LeftOut { get; init; }
}

/// <summary>The vendor: in each window it hears every buyer, settles on a plan as the policy has it, and delivers.</summary>
internal sealed class LotVendor : Agent<BriefVendor, LotVendorState>
{
    protected override LotVendorState Start(BriefVendor brief, Turn turn)
    {
        turn.WaitFor(brief.Customers.Select(customer => customer.Name));
        return new(brief, VendorHistory.Empty(brief.Customers.Length));
    }

    protected override LotVendorState Step(LotVendorState state, Turn turn)
    {
        var brief = state.Brief;
        var window = WindowOf(state).Window;
        var planner = new VendorPlanner(brief.Vendor, brief.Customers, window, state.Past.ToReport());
        if (state.Haggling is { } haggling)
        {
            Quote[][] answers = [.. brief.Customers.Select((customer, i) => haggling.Quoting[i] ? turn.From<Quoted>(customer.Name).Quotes : [])];
            return Negotiate(state, haggling.Hear(answers, planner, turn.Cancellation), planner, turn);
        }
        if (state is { Proposed: { } plan, Offers: { } offers })
        {
            string[] refusing = [.. Signed(brief, plan).Where(name => !turn.From<ScheduleAnswered>(name).Accepted)];
            return refusing.Length == 0 ? Deliver(state, plan, turn) : Propose(state, offers, [.. plan.Solve.Refused, .. refusing], planner, turn);
        }
        if (LotPolicies.LetsVendorManage(brief.Policy))
            return Propose(state, turn.FromAll<AgreementOffered>(), [], planner, turn);

        double[][] orders = [.. turn.FromAll<PlaceOrders>().Select(placed => placed.Quantities.Length == window.Length ? placed.Quantities : throw turn.Unexpected(placed))];
        return brief.Policy == Policies.Negotiated ? Negotiate(state, Haggling.Open(orders), planner, turn) : Deliver(state, planner.Serve(orders), turn);
    }

    private static (Window Window, int Firm) WindowOf(LotVendorState state) => PlanningCalendar.Of(state.Brief).Next(state.Past.Produced.Count);

    private static IEnumerable<string> Signed(BriefVendor brief, VendorPlan plan) => brief.Customers.Where((_, i) => plan.Signed[i]).Select(customer => customer.Name);

    private static LotVendorState Propose(LotVendorState state, AgreementOffered[] offers, string[] refused, VendorPlanner planner, Turn turn)
    {
        var brief = state.Brief;
        var plan = planner.Manage(offers, refused, LotMethods.For(brief.Policy, brief.Method), turn.Limits);
        if (state.Proposed is { } refusedPlan)
            plan = plan.InPlaceOf(refusedPlan);
        if (!plan.Signed.Contains(true))
            return Deliver(state, plan, turn);
        for (var i = 0; i < offers.Length; i++)
        {
            if (plan.Signed[i])
                turn.Send(brief.Customers[i].Name, new ProposeSchedule(WindowOf(state).Window.Period, plan.Shipments[i]));
        }
        turn.WaitFor(Signed(brief, plan));
        return state with { Offers = offers, Proposed = plan };
    }

    private static LotVendorState Negotiate(LotVendorState state, Haggling haggling, VendorPlanner planner, Turn turn)
    {
        var customers = state.Brief.Customers;
        if (haggling.IsSettled(turn.Settings.Gap, state.Brief.MaxRounds))
            return state.Brief.MeasuresContributions ? Measure(state, haggling, planner, turn) : Deliver(state, haggling.Agreed(planner, customers), turn);
        var (next, requests) = haggling.Ask(planner, turn.Cancellation);
        var asked = customers.Zip(requests).Where(pair => pair.Second is not null).ToList();
        foreach (var (customer, priceLists) in asked)
            turn.Send(customer.Name, new RequestQuotes(WindowOf(state).Window.Period, next.Summary.Rounds, priceLists!));
        turn.WaitFor(asked.Select(pair => pair.First.Name));
        return state with { Haggling = next };
    }

    /// <summary>After one negotiation of the window has ended: notes what the buyer that it left out adds, and leaves out the next.</summary>
    private static LotVendorState Measure(LotVendorState state, Haggling ended, VendorPlanner planner, Turn turn)
    {
        var customers = state.Brief.Customers;
        var agreed = state.Agreed ?? ended;
        var summary = agreed.Summary with { Contributions = agreed.Summary.Contributions ?? customers.ToDictionary(customer => customer.Name, _ => 0.0) };
        if (state.Agreed is not null)
        {
            var (window, firm) = WindowOf(state);
            var added = Claims.WeightOf(window, firm, state.Brief.WarmUp) * (ended.Cost(planner) - agreed.Cost(planner));
            summary = summary with
            {
                Contributions = summary.Contributions.Adding(customers[state.LeftOut].Name, added),
                Rounds = summary.Rounds + ended.Summary.Rounds,
                Messages = summary.Messages + ended.Summary.Messages,
            };
        }
        agreed = agreed with { Summary = summary };
        var next = Array.IndexOf(agreed.Quoting, true, state.Agreed is null ? 0 : state.LeftOut + 1);
        return next < 0
            ? Deliver(state, agreed.Agreed(planner, customers), turn)
            : Negotiate(state with { Agreed = agreed, LeftOut = next }, agreed.Without(next), planner, turn);
    }

    private static LotVendorState Deliver(LotVendorState state, VendorPlan plan, Turn turn)
    {
        var brief = state.Brief;
        var (window, firm) = WindowOf(state);
        for (var i = 0; i < brief.Customers.Length; i++)
            turn.Send(brief.Customers[i].Name, new GoodsDelivered(window.Period, plan.Shipments[i][..firm], plan.Signed[i]));
        var next = new LotVendorState(brief, state.Past.CarryOut(plan, firm, PlanningCalendar.Of(brief), brief.WarmUp));
        if (WindowOf(next).Window.Length == 0)
            turn.Report(next.Past.ToReport());
        else
            turn.WaitFor(brief.Customers.Select(customer => customer.Name));
        return next;
    }
}
