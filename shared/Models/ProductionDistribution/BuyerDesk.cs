using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.ProductionDistribution;
using static SupplyChainAgents.Models.ProductionDistribution.DistributionPolicies;
using static SupplyChainAgents.Models.ProductionDistribution.Quantities;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <param name="Due">By period of arrival and product: what is under way from the vendor, ordered, or announced.</param>
public sealed record BuyerState(BriefBuyer Brief, BuyerDay[] Past, double[][] Due);

/// <summary>A buyer's day: it tells the vendor what the policy has it tell, hears what was shipped, turns to the second source, and sells.</summary>
public sealed class BuyerDesk(BuyerState state)
{
    private const int NoArrival = int.MaxValue;

    private readonly BriefBuyer _brief = state.Brief;
    private readonly BuyerProduct[] _products = state.Brief.Buyer.Products;
    private readonly int _today = state.Past.Length;
    private readonly int _transit = state.Brief.Supplier.TransportLeadTime;
    private readonly int _delay = OrderDelay(state.Brief.Policy, state.Brief.Supplier.ProductionLeadTime);

    private Window Window => _brief.Calendar.WindowAt(_today);

    private double[] Stock => state.Past is [.., var last] ? last.Stock : [.. _products.Select(product => product.OpeningStock)];

    public static BuyerState Begin(BriefBuyer brief) => new(brief, [], Each(brief.Calendar.Periods, _ => new double[brief.Buyer.Products.Length]));

    /// <summary>What the policy discloses once, before period 1. The mean rate comes from the first window, so it gives away nothing unseen.</summary>
    public Message? Terms() => _brief.Policy switch
    {
        Vmi => new StockBandsSet(
            [.. _products.Zip(Demand(), (product, demand) => new StockBand(product.HoldingCost, product.MinStock, product.MaxStock, demand.Average()))]),
        Cpfr => new MarginsShared([.. _products.Select(product => product.RetailPrice)], [.. _products.Select(product => product.HoldingCost)]),
        _ => null,
    };

    /// <param name="message">Null between two order plans.</param>
    public BuyerState Open(out Message? message)
    {
        switch (_brief.Policy)
        {
            case MakeToOrder:
                var order = ArrivingIn(_delay + _transit, Plan(state.Due, firstNewDelivery: _delay + _transit).Vendor);
                message = new PlaceOrder(Window.Period, order);
                return state with { Due = Replaced(_delay + _transit, 1, _ => order) };
            case RegularReplenishment when _brief.Calendar.IsPlanDay(_today):
                var deliveries = Plan(state.Due, firstNewDelivery: _transit).Vendor;
                message = new OrderPlanSent(Window.Period, deliveries);
                return Expecting(deliveries);
            case Vmi:
                var stock = state.Past is [.., var last] ? Each(_products.Length, i => Clean(last.Stock[i] - last.SecondStock[i])) : Stock;
                message = new StockReported(Window.Period, stock, _today == 0 ? [] : Withdrawals());
                return state;
            default:
                message = _brief.Policy == Cpfr ? new ForecastShared(Window.Period, Stock, Demand()) : null;
                return state;
        }
    }

    /// <summary>Counts on these deliveries in all periods of the window that a shipment can still reach.</summary>
    public BuyerState Expecting(double[][] deliveries) => state with { Due = Replaced(_transit, Window.Length - _transit, t => ArrivingIn(t, deliveries)) };

    public BuyerState Close(GoodsShipped goods)
    {
        var none = new double[_products.Length];
        var ordered = _brief.Policy is MakeToOrder or RegularReplenishment ? state.Due.ElementAtOrDefault(_today + _delay + _transit) ?? none : none;
        var sentOrder = _brief.Policy == MakeToOrder
            ? ordered.Any(quantity => quantity > 0)
            : _brief.Policy == RegularReplenishment && _brief.Calendar.IsPlanDay(_today);

        var due = Replaced(_transit, 1, _ => goods.Quantities);
        var firstNewDelivery = _brief.Policy switch
        {
            MakeToOrder => _delay + _transit + 1,
            RegularReplenishment => _brief.Calendar.NextPlanDay(_today) - _today + _transit,
            _ => NoArrival,
        };
        var secondOrder = _brief.Policy != Cpfr && _brief.Buyer.SecondLeadTime is { } lead ? ArrivingIn(lead, Plan(due, firstNewDelivery).Second) : none;
        var day = Trade(_brief.Buyer, state.Past, due[_today], secondOrder) with { SentOrder = sentOrder, Ordered = ordered };
        return state with { Past = [.. state.Past, day], Due = due };
    }

    /// <summary>Takes in the day's goods and sells all that it can, those of the second source first.</summary>
    internal static BuyerDay Trade(BuyerData buyer, IReadOnlyList<BuyerDay> past, double[] received, double[] secondOrder)
    {
        var (count, today, last) = (buyer.Products.Length, past.Count, past.Count > 0 ? past[^1] : null);
        var fromSecond = buyer.SecondLeadTime switch
        {
            0 => secondOrder,
            { } lead when lead <= today => past[today - lead].SecondOrdered,
            _ => new double[count],
        };
        var onHand = Each(count, i => (last?.Stock[i] ?? buyer.Products[i].OpeningStock) + received[i] + fromSecond[i]);
        var sold = Each(count, i => onHand[i] > buyer.Products[i].Demand[today] - Noise ? buyer.Products[i].Demand[today] : Clean(onHand[i]));
        var secondStock = Each(count, i => Clean((last?.SecondStock[i] ?? 0) + fromSecond[i] - sold[i]));
        return new(false, new double[count], received, secondOrder, fromSecond, sold, Each(count, i => Clean(onHand[i] - sold[i])), secondStock);
    }

    private double[][] Demand() =>
        [.. _products.Select(product => _brief.Buyer.Forecast.View(product.Demand, product.Forecast, Window, _brief.Calendar.KnownPeriods))];

    private double[] Withdrawals()
    {
        var (day, before) = (state.Past[^1], state.Past.Length > 1 ? state.Past[^2] : null);
        return Each(_products.Length, i => Clean(day.Sold[i] - (before?.SecondStock[i] ?? 0) - day.SecondReceived[i]));
    }

    /// <param name="firstNewDelivery">From this period of the window on, the vendor's deliveries are still the buyer's to choose.</param>
    private Purchases Plan(double[][] due, int firstNewDelivery)
    {
        var (buyer, stock, demand) = (_brief.Buyer, Stock, Demand());
        double Awaited(int i, int t) => (t < firstNewDelivery ? due[_today + t][i] : 0)
            + (buyer.SecondLeadTime is { } lead && t < lead && _today + t >= lead ? state.Past[_today + t - lead].SecondOrdered[i] : 0);

        return new Purchasing(
            _products,
            Each(_products.Length, i => NetDemand.Of(demand[i], stock[i], t => Awaited(i, t))),
            new(firstNewDelivery, _brief.Policy == MakeToOrder ? buyer.OrderCost : 0, [.. _brief.Supplier.Prices.Select(price => (double?)price)]),
            new(buyer.SecondLeadTime ?? NoArrival, buyer.OrderCost, [.. _products.Select(product => product.SecondSourcePrice)])).Plan();
    }

    private static double[] ArrivingIn(int t, double[][] table) => [.. table.Select(row => Clean(row.ElementAtOrDefault(t)))];

    private double[][] Replaced(int first, int count, Func<int, double[]> arriving) =>
        [.. state.Due.Select((due, period) => period - _today is var t && t >= first && t < first + count ? arriving(t) : due)];
}
