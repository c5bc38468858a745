using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.ProductionDistribution;
using static SupplyChainAgents.Models.ProductionDistribution.DistributionPolicies;
using static SupplyChainAgents.Models.ProductionDistribution.Quantities;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <param name="Due">By period of arrival and product: what is under way from the vendor, ordered, or announced.</param>
public sealed record BuyerState(BriefBuyer Brief, BuyerDay[] Past, double[][] Due)
{
    /// <summary>The last order plan neither asked for anything nor called anything off, so it cost nothing.</summary>
    public bool SentEmptyPlan { get; init; }

    /// <summary>The period, counted from 0, that follows those of the last delivery plan.</summary>
    public int PlannedUntil { get; init; }

    /// <summary>See <see cref="BuyerReport.Revisions"/>.</summary>
    public OrderRevisions? Revisions { get; init; }

    /// <summary>See <see cref="Journaling"/>.</summary>
    public Journal<BuyerDay> Journal { get; init; } = [];
}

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

    public static BuyerState Begin(BriefBuyer brief) =>
        new(brief, [], Each(brief.Calendar.Periods, t => Array.ConvertAll(brief.Buyer.Products, product => product.UnderWayAtStart(t))));

    /// <summary>What the policy discloses once, before period 1. The mean rate comes from the first window, so it gives away nothing unseen.</summary>
    public Message? Terms() => _brief.Policy switch
    {
        Vmi => new StockBandsSet([.. _products.Zip(Demand(), BandOf)]),
        Cpfr => new MarginsShared([.. _products.Select(product => product.RetailPrice)], [.. _products.Select(product => product.HoldingCost)]),
        _ => null,
    };

    /// <param name="message">Null between two order plans.</param>
    public BuyerState Open(out Message? message)
    {
        switch (_brief.Policy)
        {
            case MakeToOrder:
                var order = ArrivingIn(_delay + _transit, PlanOrders(first: _delay + _transit, firm: 1));
                message = new PlaceOrder(Window.Period, order);
                return state with { Due = Replaced(_delay + _transit, 1, _ => order) };
            case RegularReplenishment when _brief.Calendar.IsPlanDay(_today):
                var deliveries = PlanOrders(first: _transit, firm: _brief.Calendar.PlanInterval);
                message = new OrderPlanSent(Window.Period, deliveries);
                var planned = Expecting(deliveries);
                return planned with { SentEmptyPlan = AwaitsNothing(state.Due) && AwaitsNothing(planned.Due) };
            case Vmi:
                message = _today == 0 ? new StockReported(Window.Period, Stock, []) : ReportOfYesterday();
                return state;
            case Cpfr:
                message = new ForecastShared(Window.Period, Stock, Demand()) { Spread = [.. _products.Select(product => Spread(product, Unknown(_transit + 1)))] };
                return state;
            default:
                message = null;
                return state;
        }
    }

    /// <summary>Counts on these deliveries in all periods of the window that a shipment can still reach.</summary>
    public BuyerState Expecting(double[][] deliveries)
    {
        var due = Replaced(_transit, Window.Length - _transit, t => ArrivingIn(t, deliveries));
        var revisions = state.Revisions;
        for (var t = _today + _transit; t < state.PlannedUntil && _today >= _brief.Calendar.WarmUp; t++)
            revisions = (revisions ?? Nervousness.None).With(state.Due[t], due[t]);
        return state with { Due = due, PlannedUntil = _today + Window.Length, Revisions = revisions };
    }

    public BuyerState Close(GoodsShipped goods)
    {
        var none = new double[_products.Length];
        var ordered = _brief.Policy is MakeToOrder or RegularReplenishment ? state.Due.ElementAtOrDefault(_today + _delay + _transit) ?? none : none;
        var sentOrder = _brief.Policy == MakeToOrder
            ? ordered.Any(quantity => quantity > 0)
            : _brief.Policy == RegularReplenishment && _brief.Calendar.IsPlanDay(_today) && !state.SentEmptyPlan;

        var due = Replaced(_transit, 1, _ => goods.Quantities);
        var firstNewDelivery = _brief.Policy switch
        {
            MakeToOrder => _delay + _transit + 1,
            RegularReplenishment => _brief.Calendar.NextPlanDay(_today) - _today + _transit,
            _ => NoArrival,
        };
        var secondOrder = _brief.Policy != Cpfr && _brief.Buyer.SecondLeadTime is { } lead ? OrderFromSecondSource(due, firstNewDelivery, lead) : none;
        var day = Trade(_brief.Buyer, state.Past, due[_today], secondOrder) with { SentOrder = sentOrder, Ordered = ordered };
        return state with { Past = [.. state.Past, day], Due = due };
    }

    /// <summary>Takes in the day's goods and sells all that it can, those of the second source first.</summary>
    internal static BuyerDay Trade(BuyerData buyer, IReadOnlyList<BuyerDay> past, double[] received, double[] secondOrder)
    {
        var count = buyer.Products.Length;
        var today = past.Count;
        var last = past.Count > 0 ? past[^1] : null;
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

    private StockBand BandOf(BuyerProduct product, double[] demand) =>
        new(product.HoldingCost, product.MinStock, product.MaxStock, demand.Average()) { Spread = Spread(product, periods: 1) };

    private StockReported ReportOfYesterday()
    {
        var day = state.Past[^1];
        var before = state.Past.ElementAtOrDefault(_today - 2);
        var withdrawn = Each(_products.Length, i => Clean(day.Sold[i] - (before?.SecondStock[i] ?? 0) - day.SecondReceived[i]));
        return new(Window.Period, Each(_products.Length, i => Clean(day.Stock[i] - day.SecondStock[i])), withdrawn)
        {
            StockOuts = Each(_products.Length, i => Clean(_products[i].Demand[_today - 1] - day.Sold[i])),
            OtherSales = Each(_products.Length, i => Clean(day.Sold[i] - withdrawn[i])),
        };
    }

    private bool AwaitsNothing(double[][] due) => due.Skip(_today + _transit).Take(Window.Length).All(arriving => arriving.All(quantity => quantity == 0));

    /// <summary>How many of the window's first periods lie beyond what the buyer knows.</summary>
    private int Unknown(int periods) => Math.Min(periods, Window.Length) - _brief.Calendar.KnownPeriods;

    private double Spread(BuyerProduct product, int periods)
    {
        var seen = product.Demand.AsSpan(0, Math.Min(product.Demand.Length, _today + _brief.Calendar.KnownPeriods));
        return SafetyStock.Spread(_brief.Buyer.Forecast, seen, product.Forecast, periods);
    }

    /// <param name="first">The first period of the window in which today's order can arrive.</param>
    /// <param name="firm">For how many periods of arrival it stands.</param>
    private double[][] PlanOrders(int first, int firm)
    {
        SafetyStock Safety(int i, int t) => SafetyStock.For(
            Spread(_products[i], Unknown(t + 1)), _products[i].RetailPrice - _brief.Supplier.Prices[i], firm * _products[i].HoldingCost);
        return Plan(state.Due, first, DemandWith(Safety, first, firm)).Vendor;
    }

    private double[] OrderFromSecondSource(double[][] due, int firstNewDelivery, int lead)
    {
        // A spare unit from there also costs its premium, since it takes the place of one from the vendor.
        SafetyStock Safety(int i, int t) => _products[i] is { SecondSourcePrice: { } price } product
            ? SafetyStock.For(Spread(product, Unknown(t + 1)), product.RetailPrice - price, product.HoldingCost + Math.Max(0, price - _brief.Supplier.Prices[i]))
            : SafetyStock.None;
        return ArrivingIn(lead, Plan(due, firstNewDelivery, DemandWith(Safety, lead, firm: 1)).Second);
    }

    /// <summary>Demand, raised in the periods that today's order must cover by what each adds to the safety stock.</summary>
    private double[][] DemandWith(Func<int, int, SafetyStock> safety, int first, int firm)
    {
        var demand = Demand();
        for (var i = 0; i < demand.Length; i++)
        {
            var before = 0.0;
            for (var t = first; t < Math.Min(Window.Length, first + firm); t++)
            {
                var level = safety(i, t).Level;
                demand[i][t] += level - before;
                before = level;
            }
        }
        return demand;
    }

    /// <param name="firstNewDelivery">From this period of the window on, the vendor's deliveries are still the buyer's to choose.</param>
    private Purchases Plan(double[][] due, int firstNewDelivery, double[][] demand)
    {
        var buyer = _brief.Buyer;
        var stock = Stock;
        double Awaited(int i, int t) => (t < firstNewDelivery ? due[_today + t][i] : 0)
            + (buyer.SecondLeadTime is { } lead && t < lead && _today + t >= lead ? state.Past[_today + t - lead].SecondOrdered[i] : 0);

        return new Purchasing(
            _products,
            Each(_products.Length, i => NetDemand.Of(demand[i], stock[i], t => Awaited(i, t))),
            new(firstNewDelivery, _brief.Policy == MakeToOrder ? buyer.OrderCost : 0, [.. _brief.Supplier.Prices.Select(price => (double?)price)]),
            new(buyer.SecondLeadTime ?? NoArrival, buyer.OrderCost, [.. _products.Select(product => product.SecondSourcePrice)])).Plan();
    }

    private static double[] ArrivingIn(int t, double[][] table) => [.. table.Select(row => Clean(row.ElementAtOrDefault(t)))];

    /// <summary>What is due, with other deliveries in some periods, which count from today.</summary>
    private double[][] Replaced(int first, int count, Func<int, double[]> arriving)
    {
        var due = state.Due.ToArray();
        for (var t = first; t < first + count && _today + t < due.Length; t++)
            due[_today + t] = arriving(t);
        return due;
    }
}
