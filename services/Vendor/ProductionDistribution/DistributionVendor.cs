using SupplyChainAgents.Contracts.ProductionDistribution;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models.ProductionDistribution;

namespace SupplyChainAgents.Vendor.ProductionDistribution;

/// <summary>The producer: each day it hears its buyers, plans a window, and tells each of them what it shipped.</summary>
internal sealed class DistributionVendor : Agent<BriefVendor, VendorState>
{
    protected override VendorState Start(BriefVendor brief, Turn turn) => Listen(VendorDesk.Begin(brief), turn);

    protected override VendorState Step(VendorState state, Turn turn)
    {
        state = state.Expanded();
        var brief = state.Brief;
        var heard = Array.ConvertAll(brief.Customers, customer => turn.From(customer.Name));
        state = state with { Files = [.. state.Files.Zip(heard, (file, message) => file.With(message, brief, state.Past.Length) ?? throw turn.Unexpected(message))] };
        if (heard[0] is StockBandsSet or MarginsShared)
            return Listen(state, turn);

        // Between two order plans the buyers have nothing to say, so the vendor works on without waiting.
        do
        {
            state = new VendorDesk(state).Work(turn.Limits, out var letters);
            foreach (var (customer, messages) in brief.Customers.Zip(letters))
                Array.ForEach(messages, message => turn.Send(customer.Name, message));
            if (state.Past.Length == brief.Calendar.Periods)
            {
                turn.Report(new VendorReport(state.Past, state.Doubt));
                return state;
            }
        }
        while (brief.Policy == DistributionPolicies.RegularReplenishment && !brief.Calendar.IsPlanDay(state.Past.Length));
        return Listen(state, turn);
    }

    private static VendorState Listen(VendorState state, Turn turn)
    {
        turn.WaitFor(state.Brief.Customers.Select(customer => customer.Name));
        return state.Compacted();
    }
}
