using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Models.Replenishment.Accounts;

/// <summary>One product at one party, as the books see it: its own report, and what follows from those of its buyers.</summary>
/// <param name="Asked">End demand at a shop; the buyers' orders at a supplier.</param>
/// <param name="EndShortage">Of end customers, here or anywhere below.</param>
internal sealed record ItemFlows(int Product, ItemReport Did, double[] Asked, double[] Received, double[] EndShortage);

/// <summary>All that moved at one party, with a value for each period.</summary>
/// <param name="Items">By product; null where it is not carried.</param>
/// <param name="Orders">1 in a period in which anything was ordered for it; <paramref name="Receipts"/> likewise.</param>
/// <param name="Trucks">That its supplier sent to it, with their <paramref name="Load"/>.</param>
internal sealed record Flows(ItemFlows?[] Items, double[] Orders, double[] Receipts, double[] Trucks, double[] Load)
{
    public IEnumerable<ItemFlows> Carried => Items.OfType<ItemFlows>();

    /// <param name="buyers">The flows of its buyers.</param>
    public static Flows Of(Setting setting, Member member, PartyReport report, Flows[] buyers)
    {
        var party = member.Party;
        var periods = setting.Periods;
        if (report.Items.Length != party.Items.Length)
            throw new BooksException($"{party.Name} reports {report.Items.Length} of {party.Items.Length} products");
        var flows = new Flows(new ItemFlows?[party.Items.Length], new double[periods], new double[periods], new double[periods], new double[periods]);
        for (var p = 0; p < party.Items.Length; p++)
        {
            if (!party.Items[p].IsCarried)
                continue;
            if (report.Items[p] is not { } did || !IsComplete(did, periods))
                throw new BooksException($"{party.Name} does not report {periods} periods of {setting.Products[p].Name}");
            var received = new double[periods];
            for (var t = 0; t < periods; t++)
            {
                received[t] = t < party.LeadTime ? 0 : did.Sent[t - party.LeadTime];
                flows.Orders[t] = did.Ordered[t] > 0 ? 1 : flows.Orders[t];
                flows.Receipts[t] = received[t] > 0 ? 1 : flows.Receipts[t];
                flows.Trucks[t] = did.Sent[t] > 0 ? 1 : flows.Trucks[t];
                flows.Load[t] += setting.Products[p].Load * did.Sent[t];
            }
            flows.Items[p] = buyers.Length == 0
                ? new(p, did, party.Items[p].Demand!, received, did.Shortage)
                : new(p, did, Sum(buyers, p, periods, item => item.Did.Ordered), received, Sum(buyers, p, periods, item => item.EndShortage));
        }
        for (var t = 0; t < periods && member.Route.TruckCapacity is { } capacity; t++)
            flows.Trucks[t] = Quantities.Containers(flows.Load[t], capacity);
        return flows;
    }

    public static double[] Sum(Flows[] parties, int product, int periods, Func<ItemFlows, double[]> measure)
    {
        var sum = new double[periods];
        foreach (var party in parties)
            Quantities.Add(sum, party.Items[product] is { } item ? measure(item) : null);
        return sum;
    }

    /// <summary>By period, a measure of every product at a price for each.</summary>
    public double[] Priced(Func<ItemFlows, double[]> measure, Func<int, double> price)
    {
        var amounts = new double[Orders.Length];
        foreach (var item in Carried)
        {
            var values = measure(item);
            var each = price(item.Product);
            for (var t = 0; t < amounts.Length && each != 0; t++)
                amounts[t] += each * values[t];
        }
        return amounts;
    }

    private static bool IsComplete(ItemReport did, int periods) =>
        ((double[][])[did.Ordered, did.Sent, did.Stock, did.Shortage, did.Forecast, did.BandLow, did.BandHigh]).All(values => values.Length == periods);
}
