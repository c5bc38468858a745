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
        var awaited = Awaited(state);
        CustomerFile Heard(CustomerFile file, Customer customer) => !awaited.Contains(customer.Name) ? file
            : file.With(turn.From(customer.Name), brief, state.Past.Length) ?? throw turn.Unexpected(turn.From(customer.Name));
        var awaitedTerms = Array.Exists(state.Files, file => AwaitsTerms(brief, file));
        state = state with { Files = [.. state.Files.Zip(brief.Customers, Heard)] };
        if (awaitedTerms)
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

    private static bool AwaitsTerms(BriefVendor brief, CustomerFile file) =>
        DistributionPolicies.For(brief.Policy, file.Declines) is DistributionPolicies.Vmi or DistributionPolicies.Cpfr && file is { Bands: null, Margins: null };

    /// <summary>First those that sign an agreement, for its terms, and from then on every buyer.</summary>
    private static string[] Awaited(VendorState state)
    {
        var customers = state.Brief.Customers;
        var signing = customers.Where((_, b) => AwaitsTerms(state.Brief, state.Files[b])).ToArray();
        return Array.ConvertAll(signing.Length > 0 ? signing : customers, customer => customer.Name);
    }

    private static VendorState Listen(VendorState state, Turn turn)
    {
        turn.WaitFor(Awaited(state));
        return state.Compacted();
    }
}
