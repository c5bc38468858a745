using SupplyChainAgents.Contracts.ProductionDistribution;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models.ProductionDistribution;

namespace SupplyChainAgents.Buyer.ProductionDistribution;

/// <summary>The merchant: each day it orders, reports or shares a forecast, and closes the day once it hears what was shipped.</summary>
internal sealed class DistributionBuyer : Agent<BriefBuyer, BuyerState>
{
    protected override BuyerState Start(BriefBuyer brief, Turn turn)
    {
        var state = BuyerDesk.Begin(brief);
        if (new BuyerDesk(state).Terms() is { } terms)
            turn.Send(brief.Supplier.Name, terms);
        return OpenDay(state, turn);
    }

    protected override BuyerState Step(BuyerState state, Turn turn)
    {
        state = state.Expanded();
        var desk = new BuyerDesk(state);
        var period = state.Past.Length + 1;
        return (state.Brief.Policy, turn.Received) switch
        {
            (_, GoodsShipped goods) when goods.Period == period => OpenDay(desk.Close(goods), turn),
            (DistributionPolicies.Vmi, DeliveriesPlanned plan) when plan.Period == period => Listen(desk.Expecting(plan.Deliveries), turn),
            (DistributionPolicies.Cpfr, JointPlanShared plan) when plan.Period == period => Listen(desk.Expecting(plan.Deliveries), turn),
            _ => throw turn.Unexpected(turn.Received),
        };
    }

    private static BuyerState OpenDay(BuyerState state, Turn turn)
    {
        if (state.Past.Length == state.Brief.Calendar.Periods)
        {
            turn.Report(new BuyerReport(state.Past) { Revisions = state.Revisions });
            return state;
        }
        state = new BuyerDesk(state).Open(out var message);
        if (message is not null)
            turn.Send(state.Brief.Supplier.Name, message);
        return Listen(state, turn);
    }

    private static BuyerState Listen(BuyerState state, Turn turn)
    {
        turn.WaitFor(state.Brief.Supplier.Name);
        return state.Compacted();
    }
}
