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

    private readonly StockManager?[]? _managers =
        memory.Managed?.Select((managed, b) => managed is null ? null : new StockManager(own, own.Buyers[b], managed)).ToArray();

    /// <summary>By buyer, whether it does not sign; null if all do.</summary>
    private readonly bool[]? _outsiders = own.SuppliesOutsiders() ? [.. own.Buyers.Select(buyer => buyer.Declines)] : null;

    private readonly bool _hasSigningBuyers = own.HasSigningBuyers();

    /// <param name="letters">One from each buyer.</param>
    public Hearing TakeOrders(ReadOnlySpan<Message> letters)
    {
        var market = SharesDemand(own.Policy) ? new Market(new double[_products], new double[_products]) : null;
        var joint = own.Policy == Cpfr && _hasSigningBuyers ? new JointForecast(new double[_products], [], new double[_products], new double[_products]) : null;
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
        if (_outsiders is not null)
            return HearInPart(orders, market);
        if (joint is not null)
            Quantities.Add(joint.Surplus, memory.Asked);
        memory.Orders!.Observe(orders, memory.Asked, new News(market.Demand!, PositionsIn(market)) { Surplus = joint?.Surplus, Later = joint?.Later });
        return new(market, joint?.Later, joint?.DelayCost);
    }

    /// <summary>A letter for each buyer.</summary>
    public Message[] Ship()
    {
        var shipments = memory.Goods.Ship(memory.Needs, _outsiders);
        var letters = new Message[shipments.Length];
        var today = memory.Period + 1;
        for (var b = 0; b < letters.Length; b++)
            letters[b] = _managers?[b] is null ? new GoodsShipped(today, shipments[b]) : new StockReplenished(today, memory.Planned![b], shipments[b]);
        memory.Needs = null;
        memory.Planned = null;
        return letters;
    }

    /// <summary>What a period short of anything costs: an extra delivery to each buyer that has ordered within a lead time, and does not today.</summary>
    public double CostOfStockOut()
    {
        var cost = 0.0;
        for (var b = 0; b < own.Buyers.Length; b++)
        {
            // What is held back for a buyer's next delivery needs no delivery of its own.
            if (memory.Needs is not null && !own.Buyers[b].Declines)
                continue;
            var frequency = own.Buyers[b].Route.Cost > 0 ? memory.Orders!.Rhythms[b].Frequency() : 1;
            var isHit = 1 - Math.Pow(1 - frequency, Math.Max(1, own.Party.LeadTime));
            cost += own.Buyers[b].Route.Cost * isHit * (1 - frequency);
        }
        return cost;
    }

    /// <summary>
    /// The market of those who sign, with each of the others as if it were an end customer: its orders are demand, and what it is owed is waiting.
    /// Forecasts that cover only some buyers are no use for the supplier's own stock.
    /// </summary>
    private Hearing HearInPart(double[]?[] orders, Market market)
    {
        double[] demandOfSigners = [.. market.Demand!];
        for (var b = 0; b < orders.Length; b++)
        {
            if (!_outsiders![b])
                continue;
            Quantities.Add(market.Demand!, orders[b]);
            for (var p = 0; p < _products; p++)
                market.Stock[p] -= memory.Goods.Owed[b][p];
        }
        memory.Orders!.Observe(orders, memory.Asked!, _hasSigningBuyers ? new News(demandOfSigners, PositionsIn(market)) { Outsiders = _outsiders } : null);
        return new(market, null, null);
    }

    private double[] PositionsIn(Market market)
    {
        double[] positions = [.. market.Stock];
        Quantities.Add(positions, memory.Goods.Debts);
        return positions;
    }

    /// <summary>Adds what the letter tells to the sums, and returns the buyer's order.</summary>
    private double[]? Read(Message letter, int b, Market? market, JointForecast? joint)
    {
        var today = memory.Period + 1;
        var policy = own.PolicyWith(own.Buyers[b]);
        switch (letter)
        {
            case PlaceOrder order when order.Period == today && !SharesDemand(policy):
                return order.Quantities;
            case DemandShared shared when shared.Period == today && policy == SharedDemand:
                Add(market!, shared.Market);
                return shared.Quantities;
            case StockReported report when report.Period == today && _managers is not null && _managers[b] is { } manager:
                Add(market!, report.Market);
                var plan = manager.Plan(report, memory.Goods.Owed[b]);
                memory.Needs![b] = plan?.Need;
                return plan?.Order;
            case ForecastShared shared when shared.Period == today && policy == Cpfr:
                Add(market!, shared.Market);
                Quantities.Add(joint!.Surplus, shared.Forecast.Surplus);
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
