using SupplyChainAgents.Contracts.ChipSupply;
using SupplyChainAgents.Models.Forecasting;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.ChipSupply;

/// <summary>The paper mill's variables and rules over a window: (3a) to (3e) of Hellion et al. (2013).</summary>
internal sealed class PaperMillBlock
{
    private readonly Supplier[] _suppliers;
    private readonly Variable[] _sold, _paperStock;
    private readonly Variable[][] _received, _used, _discarded, _chipsStock;

    /// <param name="received">By sawmill, then by period.</param>
    public PaperMillBlock(LinearModel model, PaperMillData mill, Supplier[] suppliers, Window window, PaperMillReport past, Variable[][] received)
    {
        var (start, periods) = window;
        var sources = suppliers.Length;
        var demand = mill.Sight.DemandIn(window, mill.PaperDemand);
        _sold = model.PerPeriod("paper sold", periods, upper: t => demand[t]);
        _paperStock = model.PerPeriod("paper stock", periods);
        _used = Array.ConvertAll(suppliers, _ => model.PerPeriod("chips used", periods));
        _discarded = Array.ConvertAll(suppliers, _ => model.PerPeriod("chips discarded", periods));
        _chipsStock = Array.ConvertAll(suppliers, _ => model.PerPeriod("chips stock", periods));
        (_suppliers, _received) = (suppliers, received);

        for (var t = 0; t < periods; t++)
        {
            Expr paperBefore = t == 0 ? past.PaperStock.Closing(mill.OpeningPaper) : _paperStock[t - 1];
            model.Require("paper is sold or stored", paperBefore + PaperMade(t) == _sold[t] + _paperStock[t]);
            model.Require("the blend meets the quality", Expr.Sum(sources, i => (suppliers[i].ChipQuality - mill.MinChipQuality) * _used[i][t]) >= 0);
            for (var i = 0; i < sources; i++)
            {
                Expr chipsBefore = t == 0 ? past.Chips[i].Stock.Closing(mill.OpeningChipsFrom(suppliers[i])) : _chipsStock[i][t - 1];
                model.Require("chips are used, discarded or stored", chipsBefore + received[i][t] == _used[i][t] + _discarded[i][t] + _chipsStock[i][t]);
            }
        }

        Profit = Expr.Sum(periods, t =>
            mill.PaperPrice[start + t] * _sold[t] - mill.ProductionCost * PaperMade(t)
            - mill.PaperHoldingCost * _paperStock[t] - mill.ChipHoldingCost * Expr.Sum(sources, i => _chipsStock[i][t]));
    }

    /// <summary>Before payments for chips.</summary>
    public Expr Profit { get; }

    public Expr ChipPurchases => Ordered(i => _suppliers[i].ChipPrice);

    /// <summary>Weights that favour the sawmills listed first.</summary>
    public static double PlaceInScenario(int i) => 1 - 1.0 / (i + 1);

    /// <summary>
    /// Among equally good plans the mill orders least, then takes the lowest-grade chips, then follows scenario order,
    /// then holds least stock.
    /// </summary>
    public void BreakTies(LinearModel model)
    {
        model.ThenMinimize(Ordered(_ => 1));
        model.ThenMinimize(Ordered(i => _suppliers[i].ChipQuality));
        model.ThenMinimize(Ordered(PlaceInScenario));
        model.ThenMinimize(Expr.Sum(_paperStock) + Expr.Sum(_chipsStock, stock => Expr.Sum(stock)));
    }

    public PaperMillReport Read(Solution solution)
    {
        ChipFlow[] chips = [.. _suppliers.Select((_, i) => new ChipFlow(solution[_received[i]], solution[_used[i]], solution[_discarded[i]], solution[_chipsStock[i]]))];
        return new([.. _sold.Select((_, t) => chips.Sum(flow => flow.Used[t]))], solution[_sold], solution[_paperStock], chips);
    }

    private Expr PaperMade(int t) => Expr.Sum(_suppliers.Length, i => _used[i][t]);

    private Expr Ordered(Func<int, double> weight) => Expr.Sum(_suppliers.Length, i => weight(i) * Expr.Sum(_received[i]));
}
