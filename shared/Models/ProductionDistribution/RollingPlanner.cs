using SupplyChainAgents.Contracts.ProductionDistribution;
using SupplyChainAgents.Optimization;
using static SupplyChainAgents.Models.ProductionDistribution.Quantities;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>One decision maker with the parties' own window and forecasts. It plans as CPFR does, and may also use the second sources.</summary>
public sealed class RollingPlanner
{
    private readonly DistributionScenario _scenario;
    private readonly List<BuyerDay>[] _buyerDays;
    private VendorState _vendor;

    private RollingPlanner(DistributionScenario scenario)
    {
        scenario = scenario with { Buyers = Array.ConvertAll(scenario.Buyers, buyer => buyer with { Declines = false }) };
        _scenario = scenario;
        _buyerDays = Array.ConvertAll(scenario.Buyers, _ => new List<BuyerDay>());
        _vendor = VendorDesk.Begin(scenario.VendorBrief(DistributionPolicies.Cpfr));
    }

    public static DistributionReport Plan(DistributionScenario scenario, SolveLimits limits)
    {
        var planner = new RollingPlanner(scenario);
        for (var t = 0; t < scenario.Calendar.Periods; t++)
            planner.PlayDay(t, limits);
        return new(new(planner._vendor.Past, planner._vendor.Doubt), [.. planner._buyerDays.Select(days => new BuyerReport([.. days]))]);
    }

    private void PlayDay(int today, SolveLimits limits)
    {
        var customers = _vendor.Brief.Customers;
        var desk = new VendorDesk(_vendor);
        var shelves = new Shelves[customers.Length];
        Outlet ShelvesOf(LinearModel model, int b) =>
            shelves[b] = new(model, _scenario.Vendor, customers[b], b, Each(customers[b].Products.Length, j => ShelfOf(desk, b, j, today)), _scenario.Buyers[b]);

        _vendor = desk.Plan(ShelvesOf, limits, out var plan);
        foreach (var (b, buyer) in _scenario.Buyers.Index())
        {
            var received = Each(buyer.Products.Length, j => _scenario.Vendor.Arriving(customers[b], b, j, _vendor.Past, today));
            _buyerDays[b].Add(BuyerDesk.Trade(buyer, _buyerDays[b], received, Each(buyer.Products.Length, j => plan[shelves[b].Bought(j, 0)])));
        }
    }

    private Shelf ShelfOf(VendorDesk desk, int b, int j, int today)
    {
        var (calendar, vendor, buyers, _) = _scenario;
        var buyer = buyers[b];
        var product = buyer.Products[j];
        var customer = _vendor.Brief.Customers[b];
        var past = _buyerDays[b];
        var window = calendar.WindowAt(today);
        double Awaited(int t) => vendor.Arriving(customer, b, j, _vendor.Past, today + t)
            + (buyer.SecondLeadTime is { } lead && t < lead && today + t >= lead ? past[today + t - lead].SecondOrdered[j] : 0);

        var demand = buyer.Forecast.View(product.Demand, product.Forecast, window, calendar.KnownPeriods);
        var seen = product.Demand.AsSpan(0, Math.Min(calendar.Periods, today + calendar.KnownPeriods));
        var unknown = Math.Min(vendor.TransitTo(customer) + 1, window.Length) - calendar.KnownPeriods;
        var spread = SafetyStock.Spread(buyer.Forecast, seen, product.Forecast, unknown);
        var i = customer.Products[j];
        return new(NetDemand.Of(demand, today == 0 ? product.OpeningStock : past[^1].Stock[j], Awaited), product.RetailPrice, product.HoldingCost)
        {
            SecondSourcePrice = product.SecondSourcePrice,
            Safety = SafetyStock.For(spread, product.RetailPrice - vendor.UnitCostOf(i), product.HoldingCost),
            ClosingValue = desk.ClosingValue(i, StockBooks.MarketValue(product)),
        };
    }
}
