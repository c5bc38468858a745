using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.ProductionDistribution;
using SupplyChainAgents.Optimization;
using static SupplyChainAgents.Models.ProductionDistribution.DistributionPolicies;
using static SupplyChainAgents.Models.ProductionDistribution.Quantities;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <param name="Files">By buyer.</param>
/// <param name="Schedule">By machine, what yesterday's plan foresaw from today on. Today's solve starts from it.</param>
public sealed record VendorState(BriefVendor Brief, VendorDay[] Past, CustomerFile[] Files, int[][]? Schedule, Doubt Doubt)
{
    /// <summary>Rises on each day on which branching missed the gap, and falls by 1 on every other.</summary>
    public int Misses { get; init; }

    /// <summary>How many days in a row have ended with any gap.</summary>
    public int DaysUnproven { get; init; }

    /// <summary>See <see cref="Journaling"/>.</summary>
    public Journal<VendorDay> Journal { get; init; } = [];
}

/// <summary>The vendor's day: it plans a window on what the policy lets it know, and carries out the first period.</summary>
public sealed class VendorDesk(VendorState state)
{
    /// <summary>A second day of branching in vain within this many starts a short budget, which lasts about as long.</summary>
    private const int DaysToForgetMiss = 12;

    private const int DaysUntilGapIsAccepted = 3;

    private readonly BriefVendor _brief = state.Brief;
    private readonly VendorData _vendor = state.Brief.Vendor;
    private readonly int _today = state.Past.Length;
    private readonly Window _window = state.Brief.Calendar.WindowAt(state.Past.Length);

    private bool EndsRun => _today + _window.Length == _brief.Calendar.Periods;

    /// <summary>
    /// The share of its cost at which the stock counts that the window leaves. Before the end of the run it spares later production, and
    /// counts for a hair less than that, so that none is made for nothing.
    /// </summary>
    private double ClosingShare => !EndsRun ? 0.9999 : _brief.ValuesClosingStock ? 1 : 0;

    public static VendorState Begin(BriefVendor brief) => new(brief, [], [.. brief.Customers.Select(CustomerFile.Empty)], null, new(0, 0, false, false));

    /// <param name="letters">By buyer, what to tell it.</param>
    public VendorState Work(SolveLimits limits, out Message[][] letters)
    {
        var next = Plan(OutletOf, limits, out var plan);
        letters = Each(state.Files.Length, b => Letters(b, plan, next.Past[^1].Dispatches[b]));
        return next;
    }

    /// <summary>
    /// What a unit on a buyer's shelf is worth at the end of the window. Before the end of the run it also spares a place on a later truck;
    /// a plan that ignored that would send trucks part empty.
    /// </summary>
    /// <param name="most">What the unit would bring if it were sold.</param>
    internal double ClosingValue(int product, double most) =>
        ClosingShare * Math.Min(most, _vendor.UnitCostOf(product) + (EndsRun ? 0 : _vendor.FreightOf(product)));

    /// <param name="outletOf">Adds a buyer's block to the model.</param>
    internal VendorState Plan(Func<LinearModel, int, Outlet> outletOf, SolveLimits limits, out MillPlan plan)
    {
        var model = new LinearModel($"{_vendor.Name}'s plan in period {_window.Period}");
        var otherDemand = OtherDemand();
        Outlet[] outlets = [new OtherClients(model, _vendor, otherDemand), .. Each(state.Files.Length, b => outletOf(model, b)), Reserve(model)];
        var mill = new MillBlock(model, _vendor, _window, state.Past.LastOrDefault(), outlets, ClosingShare);
        var isOnShortBudget = limits.Gap > 0 && state.Misses > DaysToForgetMiss;
        using var solver = new MillSolver(model, mill, limits, isOnShortBudget, acceptsGap: state.DaysUnproven >= DaysUntilGapIsAccepted);
        plan = solver.Solve(state.Schedule);

        var day = plan.Day(0, mill.Opening, _brief.Customers);
        day = day with { Dispatches = [.. day.Dispatches.Select(WithCuts)] };
        if (_brief.Calendar.KnownPeriods == 0)
            day = MeetTrueDemand(day, otherDemand, plan.Taken(outlets[^1], t: 0));

        // Only one period of a window is carried out, but that may be the very one in which the plan falls short.
        var doubt = new Doubt(
            Math.Max(state.Doubt.Gap, plan.Doubt.Gap),
            state.Doubt.Slack + plan.Doubt.Slack,
            state.Doubt.StoppedByClock || plan.Doubt.StoppedByClock,
            state.Doubt.ShortfallUnproven || plan.Doubt.ShortfallUnproven);
        var misses = Math.Clamp(state.Misses - 1 + (plan.BranchedInVain ? DaysToForgetMiss + 1 : 0), 0, 2 * DaysToForgetMiss);
        return state with
        {
            Past = [.. state.Past, day],
            Schedule = [.. plan.Schedule.Select(row => row[1..])],
            Doubt = doubt,
            Misses = misses,
            DaysUnproven = plan.Doubt.Gap > 0 ? state.DaysUnproven + 1 : 0,
        };
    }

    private string PolicyOf(CustomerFile file) => For(_brief.Policy, file.Declines);

    private double[][] OtherDemand() =>
        [.. _vendor.Products.Select(product => _vendor.Forecast.View(product.OtherDemand, product.Forecast, _window, _brief.Calendar.KnownPeriods))];

    private Outlet OutletOf(LinearModel model, int b)
    {
        var customer = _brief.Customers[b];
        var file = state.Files[b];
        if (PolicyOf(file) is Vmi or Cpfr)
            return new Shelves(model, _vendor, customer, b, Each(customer.Products.Length, j => ShelfOf(b, j)));

        var shipments = Math.Clamp(_brief.Calendar.Periods - _vendor.TransitTo(customer) - _today, 0, _window.Length);
        double[] Expected(double[] ordered)
        {
            var rate = _vendor.Forecast.Rate(ordered.AsSpan(OrderDelay(PolicyOf(file), _vendor.ProductionLeadTime)));
            return Each(shipments, t => _today + t < ordered.Length ? ordered[_today + t] : rate);
        }
        return new OrderBook(model, _vendor, customer, b, [.. file.Ordered.Select(Expected)], file.Ordered[0].Length - _today);
    }

    private Shelf ShelfOf(int b, int j)
    {
        var file = state.Files[b];
        var product = _brief.Customers[b].Products[j];
        var unitCost = _vendor.UnitCostOf(product);
        if (file.Margins is { } margins)
        {
            return new(NetDemand.Of(file.Demand[j], file.Stock[j], t => UnderWay(b, j, t)), margins.RetailPrices[j], margins.HoldingCosts[j])
            {
                Safety = SafetyStock.For(file.Spread.ElementAtOrDefault(j), margins.RetailPrices[j] - unitCost, margins.HoldingCosts[j]),
                ClosingValue = ClosingValue(product, margins.RetailPrices[j]),
            };
        }
        var band = file.Bands!.Products[j];
        var price = _vendor.Products[product].Price;
        var rate = file.Withdrawn[j].Length > 0 ? _vendor.Forecast.Rate(file.Withdrawn[j]) : band.MeanRate;
        var spread = SafetyStock.Spread(_vendor.Forecast, file.Withdrawn[j], null, _vendor.TransitTo(_brief.Customers[b]) + 1, band.Spread);
        var safety = SafetyStock.For(spread, price - unitCost, band.HoldingCost);
        // The other half of the band is left for filling trucks.
        var room = (band.MaxStock - band.MinStock) / 2 ?? double.PositiveInfinity;
        return new(NetDemand.Of(Each(_window.Length, _ => rate), file.Stock[j], t => UnderWay(b, j, t)), price, band.HoldingCost)
        {
            Band = band,
            Safety = safety with { Level = Math.Min(safety.Level, room) },
            ClosingValue = ClosingValue(product, price),
        };
    }

    /// <summary>A family waits for its turn on a machine, so the mill too must provide for demand before it knows it.</summary>
    private MillReserve Reserve(LinearModel model)
    {
        var calendar = _brief.Calendar;
        var cycle = (int)Math.Ceiling((double)_vendor.Families.Length / _vendor.Machines.Length);
        var variances = Array.ConvertAll(_vendor.Products, product => Math.Pow(SafetyStock.Spread(
            _vendor.Forecast, product.OtherDemand.AsSpan(0, Math.Min(calendar.Periods, _today + calendar.KnownPeriods)), product.Forecast, cycle - calendar.KnownPeriods), 2));
        foreach (var (customer, file) in _brief.Customers.Zip(state.Files))
        {
            foreach (var (j, i) in customer.Products.Index())
                variances[i] += Math.Pow(SpreadOfCalls(file, j, cycle), 2);
        }
        SafetyStock[] safety =
            [.. _vendor.Products.Select((product, i) => SafetyStock.For(Math.Sqrt(variances[i]), product.Price - _vendor.UnitCostOf(i), cycle * product.HoldingCost))];
        return new(model, _vendor, safety, _window.Length, EndsRun);
    }

    /// <summary>How far a buyer's calls on the mill in the next periods may be from what the vendor expects.</summary>
    private double SpreadOfCalls(CustomerFile file, int j, int periods)
    {
        if (PolicyOf(file) is Vmi or Cpfr)
            return 0;
        var delay = OrderDelay(PolicyOf(file), _vendor.ProductionLeadTime);
        var firm = file.Ordered[j].Length - _today;
        return SafetyStock.Spread(_vendor.Forecast, file.Ordered[j].AsSpan(delay), null, periods - firm);
    }

    private double UnderWay(int b, int j, int t) => _vendor.Arriving(_brief.Customers[b], b, j, state.Past, _today + t);

    private Dispatch WithCuts(Dispatch dispatch, int b) =>
        dispatch with { Cut = [.. state.Files[b].Ordered.Select((ordered, j) => Clean(ordered.ElementAtOrDefault(_today) - dispatch.Shipped[j]))] };

    /// <summary>The plan rested on a forecast even for today. Clients who want more get the reserve, or the stock that no open order needs.</summary>
    private VendorDay MeetTrueDemand(VendorDay day, double[][] expected, double[] reserve)
    {
        var free = day.Stock.ToArray();
        foreach (var (customer, file) in _brief.Customers.Zip(state.Files))
        {
            foreach (var (j, i) in customer.Products.Index())
                free[i] -= file.Ordered[j].Skip(_today + 1).Sum();
        }
        var sold = Each(free.Length, i => Math.Min(
            _vendor.Products[i].OtherDemand[_today], day.OtherSold[i] + (day.OtherSold[i] < expected[i][0] - Noise ? 0 : Math.Max(reserve[i], free[i]))));
        return day with { OtherSold = sold, Stock = Each(free.Length, i => Clean(day.Stock[i] + day.OtherSold[i] - sold[i])) };
    }

    private Message[] Letters(int b, MillPlan plan, Dispatch dispatch)
    {
        var customer = _brief.Customers[b];
        var transit = _vendor.TransitTo(customer);
        var shipped = new GoodsShipped(_window.Period, dispatch.Shipped, dispatch.Cut);
        if (PolicyOf(state.Files[b]) is not (Vmi or Cpfr))
            return [shipped];
        var planned = Each(_window.Length, t => plan.Shipped(b, customer, t));
        var deliveries = Each(customer.Products.Length, j => Each(_window.Length, t => t < transit ? UnderWay(b, j, t) : planned[t - transit][j]));
        if (_brief.Policy == Vmi)
            return [new DeliveriesPlanned(_window.Period, deliveries), shipped];
        var otherDemand = OtherDemand();
        return [new JointPlanShared(_window.Period, deliveries, [.. customer.Products.Select(i => otherDemand[i])]), shipped];
    }
}
