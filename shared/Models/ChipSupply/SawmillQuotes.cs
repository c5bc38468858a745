using SupplyChainAgents.Contracts.ChipSupply;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.ChipSupply;

/// <summary>A sawmill's side of a negotiation: it prices proposals for the window that follows its history.</summary>
public static class SawmillQuotes
{
    /// <summary>
    /// Quotes for a little more than the offer up to each period and nothing after it, and last for the offer itself. They show
    /// where extra chips start to cost, which the paper mill would otherwise spend a round on for every period.
    /// </summary>
    public static Quoted Opening(double[] offer, SawmillData sawmill, Window window, SawmillReport past, CancellationToken cancellation)
    {
        var extra = 0.01 * Math.Max(offer.Average(), 1e-3);
        var ladder = Enumerable.Range(0, window.Length).Select(last => offer.Select((chips, t) => t <= last ? chips + extra : 0).ToArray());
        return new(window.Period, 0, Price([.. ladder, offer], sawmill, window, past, cancellation));
    }

    public static Quoted For(RequestQuote proposal, SawmillData sawmill, Window window, SawmillReport past, CancellationToken cancellation) =>
        new(window.Period, proposal.Round, Price([proposal.Quantities], sawmill, window, past, cancellation));

    public static Quoted Inflated(this Quoted honest, double share) => share == 0 ? honest : honest with
    {
        Quotes = Array.ConvertAll(honest.Quotes, quote =>
            quote with { Cost = (1 + share) * quote.Cost, MarginalPrices = Array.ConvertAll(quote.MarginalPrices, price => (1 + share) * price) }),
    };

    private static Quote[] Price(double[][] proposals, SawmillData sawmill, Window window, SawmillReport past, CancellationToken cancellation)
    {
        var model = new LinearModel($"{sawmill.Name}'s quote in period {window.Period}");
        var shipped = model.PerPeriod("chips shipped", window.Length, upper: _ => 0);
        model.Maximize(new SawmillBlock(model, sawmill, window, past, shipped).Profit);
        using var session = new LinearSession(model);
        var profitWithout = session.Solve(cancellation).Objective;

        return Array.ConvertAll(proposals, proposal =>
        {
            var quantities = Deliverable(proposal, sawmill, window, past);
            foreach (var (chips, quantity) in shipped.Zip(quantities))
                model.SetBounds(chips, quantity, quantity);
            var solution = session.Solve(cancellation);
            return new Quote(quantities, Tidy(profitWithout - solution.Objective), Array.ConvertAll(shipped, chips => Tidy(-solution.ReducedCost(chips))));
        });
    }

    // All wood can be chipped and chips can be stored, so only the running total is limited. It stays a hair inside, for rounding.
    private static double[] Deliverable(double[] proposal, SawmillData sawmill, Window window, SawmillReport past)
    {
        var capacity = sawmill.CapacityIn(window);
        var available = past.ChipsStock.Closing(sawmill.OpeningChips);
        var quantities = new double[window.Length];
        for (var t = 0; t < window.Length; t++)
        {
            available += capacity[t] * (1 - 1e-11);
            available -= quantities[t] = Math.Clamp(proposal[t], 0, Math.Max(0, available));
        }
        return quantities;
    }

    // Shipping never saves money, because chips can be discarded for nothing.
    private static double Tidy(double cost) => Math.Max(0, Math.Round(cost, 8));
}
