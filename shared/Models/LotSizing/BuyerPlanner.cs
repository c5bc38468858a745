using SupplyChainAgents.Contracts.LotSizing;
using SupplyChainAgents.Models.LotSizing.Solving;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.LotSizing;

/// <summary>A buyer's own decisions for the window that follows what it has received.</summary>
public sealed class BuyerPlanner
{
    private readonly BuyerData _buyer;
    private readonly Window _window;
    private readonly string _policy;
    private readonly double _opening, _costAlone;
    private readonly double[] _expected, _demand, _held;

    public BuyerPlanner(BuyerData buyer, string policy, Window window, double[] received)
        : this(buyer, policy, window, received, today: window.Start)
    {
    }

    /// <param name="today">The period in which it plans, which frozen periods put before the window.</param>
    public BuyerPlanner(BuyerData buyer, string policy, Window window, double[] received, int today)
    {
        _buyer = buyer;
        _policy = policy;
        _window = window;
        (_expected, _opening) = BuyerOutlook.Of(buyer, window, received, today);
        (_demand, _held) = Flows.Net(_expected, _opening);
        (Orders, _costAlone) = WagnerWhitin.Plan(_expected, Charges, Holding(managed: false), _opening);
    }

    /// <summary>Model IS-C: what it orders if it decides for itself.</summary>
    public double[] Orders { get; }

    private double[] Charges => Flows.Plus(_window.Of(_buyer.OrderCost), _buyer.ReceivingCost);

    /// <summary>Lets <c>sca export</c> see model IS-C, which is solved as a dynamic program.</summary>
    public void ShowModel()
    {
        if (ModelExport.Watcher is not { } watcher)
            return;
        var model = new LinearModel($"{_buyer.Name}'s orders from period {_window.Period}");
        model.Minimize(new BuyerBlock(model, new([], OwnStockPoint()), _window.Length, printed: false).Cost);
        watcher(model);
    }

    public AgreementOffered Offer()
    {
        var holding = Holding(managed: true);
        var limit = _buyer.MaxStock is { } given
            ? _window.Of(given)
            : Flows.Total([_held, new StockLimit(_demand, holding, _buyer.ReceivingCost, _costAlone - Flows.Dot(_held, holding)).Levels()], _window.Length);
        return new(
            _window.Period, Orders, _expected, _opening, Array.TrueForAll(limit, double.IsInfinity) ? null : limit, _window.Of(_buyer.OrderCost),
            LotPolicies.VendorBearsCapital(_policy, managed: true) ? _buyer.CapitalCost : 0);
    }

    /// <summary>With a limit given by hand the plan stands. With its own, the buyer refuses what would cost it more than ordering alone.</summary>
    public bool Accepts(double[] schedule)
    {
        var cost = Flows.Charges(schedule, _ => _buyer.ReceivingCost) + Flows.Dot(Flows.Stock(schedule, _expected, _opening), Holding(managed: true));
        return _buyer.MaxStock is not null || cost <= _costAlone * (1 + 1e-9) + 1e-9;
    }

    /// <summary>For each price list, the schedule that would suit the buyer best.</summary>
    public Quote[] Quote(PriceList[] priceLists) => Quote(priceLists, overstates: 0);

    /// <summary>As a buyer would answer whose costs were higher by this share. To such a buyer all prices look lower by as much.</summary>
    public Quote[] Quote(PriceList[] priceLists, double overstates)
    {
        var factor = 1 + overstates;
        var stockPoint = OwnStockPoint();
        var prices = new DeliveryPrices(_window.Length);
        return Array.ConvertAll(priceLists, list =>
        {
            prices.Clear();
            for (var t = 0; t < _window.Length; t++)
            {
                foreach (var rate in list.Rates[t])
                    prices.Add(t, new(rate.Charge / factor, rate.PerUnit / factor, rate.From));
            }
            return stockPoint.Cheapest(prices, list.Near) is { } schedule ? new Quote(schedule.Quantities, factor * Math.Max(0, schedule.Cost - _costAlone)) : new(Orders, 0);
        });
    }

    private StockPoint OwnStockPoint() => new(_demand, Charges, Holding(managed: false), null) { Overhead = Flows.Dot(_held, Holding(managed: false)) };

    private double[] Holding(bool managed) => Flows.Plus(_window.Of(_buyer.StorageCost), LotPolicies.VendorBearsCapital(_policy, managed) ? 0 : _buyer.CapitalCost);
}
