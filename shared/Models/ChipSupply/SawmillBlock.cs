using SupplyChainAgents.Contracts.ChipSupply;
using SupplyChainAgents.Models.Forecasting;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.ChipSupply;

/// <summary>A sawmill's variables and rules over a window: (2a) to (2f) of Hellion et al. (2013).</summary>
internal sealed class SawmillBlock
{
    private readonly Variable[] _wood, _lumberMade, _lumberSold, _lumberStock, _shipped, _discarded, _chipsStock;

    public SawmillBlock(LinearModel model, SawmillData sawmill, Window window, SawmillReport past, Variable[] shipped)
    {
        var (start, periods) = window;
        var capacity = sawmill.CapacityIn(window);
        var demand = sawmill.Sight.DemandIn(window, sawmill.LumberDemand);
        _wood = model.PerPeriod("wood", periods, upper: t => capacity[t]);
        _lumberMade = model.PerPeriod("lumber made", periods);
        _lumberSold = model.PerPeriod("lumber sold", periods, upper: t => demand[t]);
        _lumberStock = model.PerPeriod("lumber stock", periods);
        _discarded = model.PerPeriod("chips discarded", periods);
        _chipsStock = model.PerPeriod("chips stock", periods);
        _shipped = shipped;

        for (var t = 0; t < periods; t++)
        {
            var chipsMade = _wood[t] - _lumberMade[t];
            Expr lumberBefore = t == 0 ? past.LumberStock.Closing(sawmill.OpeningLumber) : _lumberStock[t - 1];
            Expr chipsBefore = t == 0 ? past.ChipsStock.Closing(sawmill.OpeningChips) : _chipsStock[t - 1];
            model.Require("sawing always yields chips", chipsMade >= sawmill.MinChipShare * _wood[t]);
            model.Require("lumber is sold or stored", lumberBefore + _lumberMade[t] == _lumberSold[t] + _lumberStock[t]);
            model.Require("chips are shipped, discarded or stored", chipsBefore + chipsMade == shipped[t] + _discarded[t] + _chipsStock[t]);
        }

        Profit = Expr.Sum(periods, t =>
            sawmill.LumberPrice[start + t] * _lumberSold[t] - sawmill.WoodCost[start + t] * _wood[t]
            - sawmill.LumberHoldingCost * _lumberStock[t] - sawmill.ChipHoldingCost * _chipsStock[t]);
    }

    /// <summary>Before payments for chips.</summary>
    public Expr Profit { get; }

    /// <param name="settled">The shipments of the first periods, which are no longer to be decided.</param>
    public static Variable[] Shipments(LinearModel model, Window window, double[] settled) => model.PerPeriod(
        "chips shipped", window.Length, upper: t => t < settled.Length ? settled[t] : double.PositiveInfinity, lower: t => settled.ElementAtOrDefault(t));

    /// <summary>Among equally good plans, sawmills saw least, then discard least, then hold least stock.</summary>
    public static void BreakTies(LinearModel model, params SawmillBlock[] sawmills)
    {
        model.ThenMinimize(Expr.Sum(sawmills, sawmill => Expr.Sum(sawmill._wood)));
        model.ThenMinimize(Expr.Sum(sawmills, sawmill => Expr.Sum(sawmill._discarded)));
        model.ThenMinimize(Expr.Sum(sawmills, sawmill => Expr.Sum(sawmill._lumberStock) + Expr.Sum(sawmill._chipsStock)));
    }

    public SawmillReport Read(Solution solution)
    {
        var (wood, lumberMade) = (solution[_wood], solution[_lumberMade]);
        return new(
            wood,
            lumberMade,
            solution[_lumberSold],
            solution[_lumberStock],
            [.. wood.Zip(lumberMade, (sawn, lumber) => sawn - lumber)],
            solution[_shipped],
            solution[_discarded],
            solution[_chipsStock]);
    }
}
