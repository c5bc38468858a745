using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.LotSizing.Solving;

/// <summary>One buyer's variables and rules: (2.3), (2.4), (2.6) and (2.7) of Gümüş (2006), with the choice of signing it.</summary>
internal sealed class BuyerBlock
{
    private const int LongestCut = 6;

    private readonly BuyerChoices _buyer;
    private readonly Variable[] _chosen;
    private readonly Variable[] _quantity = [];
    private readonly Variable[] _stock = [];
    private readonly Variable _signed;

    /// <param name="printed">Uses the thesis's big numbers in place of the tightest.</param>
    public BuyerBlock(LinearModel model, BuyerChoices buyer, int periods, bool printed)
    {
        _buyer = buyer;
        _chosen = [.. buyer.Menu.Select(_ => model.Binary("own orders"))];
        _signed = model.WholeNumber("signed", 0, buyer.StockPoint is null ? 0 : 1);
        model.Require("a buyer is signed or keeps its orders", _signed + Expr.Sum(_chosen) == 1);
        Cost = Expr.Sum(_chosen.Length, k => buyer.Menu[k].Cost * _chosen[k]);
        if (buyer.StockPoint is not { } stockPoint)
            return;

        Delivered = [.. Enumerable.Range(0, periods).Select(_ => model.Binary("delivered"))];
        _quantity = model.PerPeriod("quantity", periods);
        _stock = model.PerPeriod("buyer's stock", periods, upper: t => stockPoint.Most[t] - stockPoint.Least[t]);
        for (var t = 0; t < periods; t++)
        {
            model.Require("goods come only in a delivery", _quantity[t] <= (printed ? stockPoint.Least[^1] : stockPoint.LargestDelivery(t)) * Delivered[t]);
            model.Require("goods are used or stored", StockBefore(t) + _quantity[t] == stockPoint.Demand[t] * _signed + _stock[t]);
        }
        model.Require("only a signed buyer is replenished", Expr.Sum(Delivered) <= periods * _signed);
        Cost += stockPoint.Overhead * _signed + Expr.Sum(periods, t => stockPoint.Charge[t] * Delivered[t] + stockPoint.Holding[t] * _stock[t]);
    }

    public Expr Cost { get; }

    public Variable[] Delivered { get; } = [];

    public Expr Shipped(int t) => Expr.Sum(_chosen.Length, k => _buyer.Menu[k].Quantities[t] * _chosen[k]) + (_quantity.Length > 0 ? _quantity[t] : 0);

    /// <summary>1 if anything is shipped to this buyer.</summary>
    public Expr Served(int t) => Expr.Sum(_chosen.Where((_, k) => _buyer.Menu[k].Quantities[t] > 0)) + (Delivered.Length > 0 ? Delivered[t] : 0);

    /// <summary>Rules that every plan obeys already, and that tighten the linear bound (Barany, Van Roy and Wolsey, 1984).</summary>
    public void AddCuts(LinearModel model)
    {
        if (_buyer.StockPoint is not { } stockPoint)
            return;
        for (var t = 0; t < Delivered.Length; t++)
        {
            model.Require("only a signed buyer gets a delivery", Delivered[t] <= _signed);
            model.Require("only a signed buyer has stock", _stock[t] <= (stockPoint.Most[t] - stockPoint.Least[t]) * _signed);
            Expr uncovered = 0;
            for (var last = t; last < Math.Min(Delivered.Length, t + LongestCut); last++)
            {
                uncovered += stockPoint.Demand[last] * (_signed - Expr.Sum(Delivered[t..(last + 1)]));
                model.Require("demand before the next delivery is in stock", StockBefore(t) >= uncovered);
                if (stockPoint.Least[last] <= (t == 0 ? 0 : stockPoint.Most[t - 1]) * (1 + 1e-9))
                    continue;
                model.Require("a full store does not last this long", Expr.Sum(Delivered[t..(last + 1)]) >= _signed);
                break;
            }
        }
    }

    public IEnumerable<(Variable Variable, double Value, bool IsChoice)> ValuesIn(Schedule schedule)
    {
        var picked = schedule.Managed ? -1 : _buyer.Menu.ToList().FindIndex(listed => ReferenceEquals(listed, schedule));
        var stock = schedule.Managed ? Flows.Stock(schedule.Quantities, _buyer.StockPoint!.Demand) : null;
        yield return (_signed, schedule.Managed ? 1 : 0, true);
        for (var k = 0; k < _chosen.Length; k++)
            yield return (_chosen[k], k == picked ? 1 : 0, true);
        for (var t = 0; t < Delivered.Length; t++)
        {
            yield return (Delivered[t], schedule.Managed && schedule.Quantities[t] > 0 ? 1 : 0, true);
            yield return (_quantity[t], schedule.Managed ? schedule.Quantities[t] : 0, false);
            yield return (_stock[t], stock?[t] ?? 0, false);
        }
    }

    public Schedule Read(Solution solution) => solution[_signed] > 0.5
        ? _buyer.StockPoint!.Price(_buyer.StockPoint.Tidy(solution[_quantity], t => solution[Delivered[t]] > 0.5))
        : _buyer.Menu[Array.FindIndex(_chosen, chosen => solution[chosen] > 0.5)];

    private Expr StockBefore(int t) => t == 0 ? 0 : _stock[t - 1];
}
