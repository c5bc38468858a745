using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Models.Replenishment.Levels;
using SupplyChainAgents.Models.Replenishment.Outlooks;
using static SupplyChainAgents.Models.Replenishment.ReplenishmentPolicies;

namespace SupplyChainAgents.Models.Replenishment.Parties;

/// <summary>A party's dealings with its supplier: it reviews its position, and orders or reports as the policy has it.</summary>
internal sealed class BuyingDesk
{
    /// <summary>Enough for a supplier to plan by, and it keeps messages short.</summary>
    private const int DigitsOfStock = 6;

    private readonly Assignment _own;
    private readonly PartyMemory _memory;
    private readonly Exposures _exposures;
    private readonly Purchaser? _purchaser;
    private readonly BandSetter? _bandSetter;
    private readonly Aims _aims;

    /// <summary>For each aim, the fill-rate target that steers it.</summary>
    private readonly ServiceControl?[] _targets;

    public BuyingDesk(Assignment own, PartyMemory memory)
    {
        _own = own;
        _memory = memory;
        var party = own.Party;
        var outlook = (IOutlook?)memory.Demand ?? memory.Orders!;
        _exposures = new(party.Items.Length, party.LeadTime + (IsShop ? 1 : 0), outlook, memory.Delay, isLost: IsShop && !own.Setting.Backorders);
        if (memory.Route is { } route)
            _bandSetter = new(own, route, _exposures, memory.FloorHabits!, memory.Habits);
        else if (memory.Terms is { } terms)
            _purchaser = new(party, Interests.OfChain(own, terms), _exposures, memory.Habits, chainRules: terms.Rules);
        else
            _purchaser = new(party, Interests.Own(own), _exposures, memory.Habits, FollowsRules(own.PolicyAtHome()));
        _aims = _purchaser?.Aims ?? _bandSetter!.Aims;
        _targets = [.. _aims.Products.Select(aim => Array.Find(memory.Targets, target => target.Target == party.Items[aim.Product].FillRate))];
    }

    private bool IsShop => _own.Buyers.Length == 0;

    /// <summary>The letter to its supplier; null for the vendor.</summary>
    /// <param name="below">Null for a shop.</param>
    /// <param name="stockOutCost">See <see cref="Aims.StockOutCost"/>.</param>
    public Message? Review(Hearing? below, double stockOutCost)
    {
        _exposures.Renew(_memory.Habits.Cycle + (_aims.HasFixedCost ? 1 : 0));
        SetAims(below, stockOutCost);
        var goods = _memory.Goods;
        var positions = goods.Positions();
        var today = _memory.Period + 1;
        if (_bandSetter is not null)
        {
            var band = _bandSetter.Set(positions, goods.Unshipped);
            NoteBand(_bandSetter.Low, _bandSetter.High);
            double[]? unaided = IsShop ? null : Rounded([.. positions.Select((position, p) => position - goods.Unshipped[p])]);
            return new StockReported(today, MarketBelow(below), unaided, band);
        }

        var order = new double[positions.Length];
        var policy = _own.PolicyWithSupplier();
        var isDue = _purchaser!.Plan(positions, heldBack: policy == Cpfr ? goods.Unshipped : null, isDue: false, order);
        NoteBand(_purchaser.Low, _purchaser.High);
        _memory.Order = isDue ? order : null;
        if (_own.Supplier is null)
            return null;
        if (policy == Cpfr)
        {
            var forecast = JointPlanning.Forecast(_own.Party, _memory.Terms!, _exposures, positions, below?.DelayCosts);
            return new ForecastShared(today, _memory.Order, MarketBelow(below), forecast);
        }
        var quantities = Quantities.OrNull(_memory.Order);
        return policy == SharedDemand ? new DemandShared(today, quantities, MarketBelow(below)) : new PlaceOrder(today, quantities);
    }

    private static double[] Rounded(double[] values)
    {
        for (var p = 0; p < values.Length; p++)
            values[p] = Quantities.Round(values[p], DigitsOfStock);
        return values;
    }

    private void SetAims(Hearing? below, double stockOutCost)
    {
        _aims.StockOutCost = stockOutCost;
        for (var i = 0; i < _targets.Length; i++)
        {
            var aim = _aims.Products[i];
            aim.ShortShare = _targets[i]?.ShortShare();
            if (below is { Later: { } later, DelayCosts: { } delayCosts })
            {
                var rate = later[aim.Product] / Math.Max(1, _own.Party.LeadTime);
                var lot = Math.Max(aim.Lots.Pack, _exposures[aim.Product].IsWhole ? 1 : 0);
                var cycleStock = _memory.Orders!.CycleStock(aim.Product, lot);
                aim.Backlog = JointPlanning.BestBacklog(aim, rate, delayCosts[aim.Product], cycleStock, isOnlyProduct: _targets.Length == 1);
            }
        }
    }

    private void NoteBand(double[] low, double[] high)
    {
        var diary = _memory.Diary;
        diary.Note(Measure.BandLow, low);
        diary.Note(Measure.BandHigh, high);
        for (var p = 0; p < low.Length; p++)
            diary.Note(Measure.Forecast, p, _exposures[p].Next);
    }

    private Market MarketBelow(Hearing? below)
    {
        var stock = _memory.Goods.Goods();
        for (var p = 0; p < stock.Length; p++)
            stock[p] += below is null ? -_memory.Goods.Debts[p] : below.Market!.Stock[p];
        return new(Quantities.OrNull(below is null ? _memory.Demand!.Latest : below.Market!.Demand), Rounded(stock));
    }
}
