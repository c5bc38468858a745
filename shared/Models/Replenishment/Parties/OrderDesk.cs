using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Models.Replenishment.Outlooks;
using static SupplyChainAgents.Models.Replenishment.ReplenishmentPolicies;

namespace SupplyChainAgents.Models.Replenishment.Parties;

/// <summary>What a supplier's buyers told it in one period, summed over them. Each part is null unless the policy shares it.</summary>
internal sealed record Hearing(Market? Market, double[]? Later, double[]? DelayCosts);

/// <summary>A supplier's dealings with its buyers: it takes their orders or plans their deliveries, and later ships.</summary>
internal sealed class OrderDesk(Assignment own, PartyMemory memory)
{
    private static readonly Hearing OnlyOrders = new(null, null, null);

    private readonly int _products = own.Setting.Products.Length;
    private readonly StockManager[]? _managers = memory.Managed?.Select((managed, b) => new StockManager(own, own.Buyers[b], managed)).ToArray();

    /// <param name="letters">One from each buyer.</param>
    public Hearing TakeOrders(ReadOnlySpan<Message> letters)
    {
        var market = SharesDemand(own.Policy) ? new Market(new double[_products], new double[_products]) : null;
        var joint = own.Policy == Cpfr ? new JointForecast(new double[_products], [], new double[_products], new double[_products]) : null;
        var orders = new double[]?[letters.Length];
        memory.Needs = joint is null && _managers is null ? null : new Need?[letters.Length];
        memory.Asked = new double[_products];
        for (var b = 0; b < letters.Length; b++)
        {
            orders[b] = Read(letters[b], b, market, joint);
            memory.Goods.TakeOrder(b, orders[b]);
            Quantities.Add(memory.Asked, orders[b]);
        }
        memory.Planned = _managers is null ? null : [.. orders];
        for (var b = 0; b < orders.Length; b++)
            orders[b] = Quantities.OrNull(orders[b]);

        if (market is null)
        {
            memory.Orders!.Observe(orders, memory.Asked, null);
            return OnlyOrders;
        }
        double[] positions = [.. market.Stock];
        Quantities.Add(positions, memory.Goods.Debts);
        if (joint is not null)
            Quantities.Add(joint.Surplus, memory.Asked);
        memory.Orders!.Observe(orders, memory.Asked, new News(market.Demand!, positions) { Surplus = joint?.Surplus, Later = joint?.Later });
        return new(market, joint?.Later, joint?.DelayCost);
    }

    /// <summary>A letter for each buyer.</summary>
    public Message[] Ship()
    {
        var shipments = memory.Goods.Ship(memory.Needs);
        var letters = new Message[shipments.Length];
        var today = memory.Period + 1;
        for (var b = 0; b < letters.Length; b++)
            letters[b] = memory.Planned is { } planned ? new StockReplenished(today, planned[b], shipments[b]) : new GoodsShipped(today, shipments[b]);
        memory.Needs = null;
        memory.Planned = null;
        return letters;
    }

    /// <summary>What a period short of anything costs: an extra delivery to each buyer that has ordered within a lead time, and does not today.</summary>
    public double CostOfStockOut()
    {
        var cost = 0.0;
        for (var b = 0; b < own.Buyers.Length && memory.Needs is null; b++)
        {
            var frequency = own.Buyers[b].Route.Cost > 0 ? memory.Orders!.Rhythms[b].Frequency() : 1;
            var isHit = 1 - Math.Pow(1 - frequency, Math.Max(1, own.Party.LeadTime));
            cost += own.Buyers[b].Route.Cost * isHit * (1 - frequency);
        }
        return cost;
    }

    /// <summary>Adds what the letter tells to the sums, and returns the buyer's order.</summary>
    private double[]? Read(Message letter, int b, Market? market, JointForecast? joint)
    {
        var today = memory.Period + 1;
        switch (letter)
        {
            case PlaceOrder order when order.Period == today && market is null:
                return order.Quantities;
            case DemandShared shared when shared.Period == today && own.Policy == SharedDemand:
                Add(market!, shared.Market);
                return shared.Quantities;
            case StockReported report when report.Period == today && _managers is not null:
                Add(market!, report.Market);
                var plan = _managers[b].Plan(report, memory.Goods.Owed[b]);
                memory.Needs![b] = plan?.Need;
                return plan?.Order;
            case ForecastShared shared when shared.Period == today && joint is not null:
                Add(market!, shared.Market);
                Quantities.Add(joint.Surplus, shared.Forecast.Surplus);
                Quantities.Add(joint.Later, shared.Forecast.Later);
                Quantities.Add(joint.DelayCost, shared.Forecast.DelayCost);
                var owed = memory.Goods.Owed[b];
                if (shared.Quantities is not null)
                    memory.Needs![b] = new([.. shared.Forecast.Surplus.Select((surplus, p) => surplus - owed[p])], shared.Forecast.Deviation);
                return shared.Quantities;
            default:
                throw Party.OutOfTurn(own.Buyers[b].Name, letter);
        }
    }

    private static void Add(Market sum, Market part)
    {
        Quantities.Add(sum.Demand!, part.Demand);
        Quantities.Add(sum.Stock, part.Stock);
    }
}
