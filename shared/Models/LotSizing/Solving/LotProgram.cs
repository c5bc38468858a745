using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.LotSizing.Solving;

internal enum Formulation
{
    /// <summary>With the big numbers of the thesis.</summary>
    Printed,

    /// <summary>With the smallest numbers that cut off no plan.</summary>
    Plain,

    /// <summary>Plain, with cuts.</summary>
    Tight,
}

/// <summary>The problem as an integer program: model VMI-V of Gümüş (2006), (2.1) to (2.13), joined from the buyers' blocks.</summary>
internal sealed class LotProgram
{
    private readonly Problem _problem;
    private readonly BuyerBlock[] _buyers;
    private readonly double[]? _production;

    // By period.
    private readonly Variable[] _setup;
    private readonly Variable[] _produced;
    private readonly Variable[] _stock;

    // By period and freight segment.
    private readonly Variable[][] _inSegment;
    private readonly Variable[][] _load;

    /// <param name="production">If given, it is fixed, and its costs are left out of the objective.</param>
    public LotProgram(Problem problem, Formulation formulation, double[]? production = null)
    {
        var model = new LinearModel(problem.Name);
        var periods = problem.Periods;
        var tariff = problem.Tariff;
        var printed = formulation == Formulation.Printed;
        Model = model;
        _problem = problem;
        _production = production;
        _buyers = Array.ConvertAll(problem.Buyers, buyer => new BuyerBlock(model, buyer, periods, printed));
        _setup = [.. Enumerable.Range(0, periods).Select(_ => model.Binary("setup"))];
        _produced = model.PerPeriod("produced", periods, t => production?[t] ?? double.PositiveInfinity, t => production?[t] ?? 0);
        _stock = model.PerPeriod("vendor's stock", periods);
        _inSegment = [.. Enumerable.Range(0, periods).Select(_ => Array.ConvertAll(tariff.Segments, _ => model.Binary("in segment")))];
        _load = [.. Enumerable.Range(0, periods).Select(_ => Array.ConvertAll(tariff.Segments, _ => model.Continuous("load")))];

        var largestLoads = problem.LargestLoads();
        for (var t = 0; t < periods; t++)
        {
            var stillNeeded = StillNeeded(printed ? 0 : t);
            var shipped = Expr.Sum(_buyers, buyer => buyer.Shipped(t));
            var largestLoad = printed ? stillNeeded : largestLoads[t];
            model.Require("production needs a setup", _produced[t] <= (production?[t] ?? stillNeeded) * _setup[t]);
            model.Require("goods are shipped or stored", StockBefore(t) + _produced[t] == shipped + _stock[t]);
            model.Require("the load is all that is shipped", Expr.Sum(_load[t]) == shipped);
            model.Require("a load is in one segment", Expr.Sum(_inSegment[t]) <= 1);
            for (var s = 0; s < tariff.Segments.Length; s++)
            {
                model.Require("a load reaches its segment", _load[t][s] >= tariff.Segments[s].From * _inSegment[t][s]);
                model.Require("a load stays in its segment", _load[t][s] <= Math.Min(tariff.To(s), largestLoad) * _inSegment[t][s]);
            }
        }
        if (formulation == Formulation.Tight)
            AddCuts();

        Expr Production(int t) => production is null ? problem.SetupCost[t] * _setup[t] + problem.HoldingCost[t] * _stock[t] : 0;
        Expr Freight(int t) => Expr.Sum(
            tariff.Segments.Length, s => tariff.Segments[s].Fixed * _inSegment[t][s] + (tariff.Segments[s].PerUnit + problem.LoadPrice[t]) * _load[t][s]);
        model.Minimize(Expr.Sum(_buyers, buyer => buyer.Cost) + Expr.Sum(periods, t => Production(t) + Freight(t)));
    }

    public LinearModel Model { get; }

    /// <summary>Lets <c>sca export</c> see the program, although a faster algorithm may solve it.</summary>
    public static void Show(Problem problem) => ModelExport.Watcher?.Invoke(new LotProgram(problem, Formulation.Plain).Model);

    /// <summary>The plan with the same setups, segments and delivery periods, and the best quantities for them.</summary>
    public static Plan Polish(Problem problem, Plan plan, CancellationToken cancellation)
    {
        var program = new LotProgram(problem, Formulation.Plain);
        foreach (var (variable, value, _) in program.ValuesIn(plan).Where(entry => entry.IsChoice))
            program.Model.SetBounds(variable, value, value);
        try
        {
            return program.Read(LinearSolver.Solve(program.Model, cancellation));
        }
        catch (SolveFailedException)
        {
            // A load that reaches its segment only by the tariff's rounding. The plan is valid as it is.
            return plan;
        }
    }

    /// <summary>The plan is priced anew from its quantities, so nothing that slipped under a big number goes uncharged.</summary>
    public (Plan? Plan, IntegerSolution? Solution) Solve(Plan? start, SolveLimits limits, string settings = "")
    {
        var hints = start is null ? null : ValuesIn(start).Select(entry => (entry.Variable, entry.Value)).ToList();
        var solution = IntegerSolver.TrySolve(Model, limits, hints, settings);
        return (solution is null ? null : Read(solution), solution);
    }

    private Plan Read(Solution solution) => _problem.Complete(Array.ConvertAll(_buyers, buyer => buyer.Read(solution)));

    private Expr StockBefore(int t) => t == 0 ? _problem.OpeningStock : _stock[t - 1];

    private double StillNeeded(int t) =>
        _problem.Buyers.Sum(buyer => buyer.Menu.Select(schedule => schedule.Quantities[t..].Sum()).Append(buyer.StockPoint?.Demand[t..].Sum() ?? 0).Max());

    private void AddCuts()
    {
        foreach (var (block, buyer) in _buyers.Zip(_problem.Buyers))
        {
            block.AddCuts(Model);
            for (var t = 0; t < _problem.Periods; t++)
            {
                Model.Require("a delivery needs a truck", block.Served(t) <= Expr.Sum(_inSegment[t]));
                Model.Require("without a setup, goods come from stock", block.Shipped(t) <= StockBefore(t) + buyer.LargestDelivery(t) * _setup[t]);
            }
        }
    }

    private IEnumerable<(Variable Variable, double Value, bool IsChoice)> ValuesIn(Plan plan)
    {
        var production = _production ?? plan.Production;
        var stock = Flows.Stock(production, plan.Loads, _problem.OpeningStock);
        foreach (var entry in _buyers.Zip(plan.Schedules).SelectMany(buyer => buyer.First.ValuesIn(buyer.Second)))
            yield return entry;
        for (var t = 0; t < _problem.Periods; t++)
        {
            yield return (_setup[t], production[t] > 0 ? 1 : 0, true);
            yield return (_produced[t], production[t], false);
            yield return (_stock[t], stock[t], false);
            var segment = _problem.Tariff.SegmentOf(plan.Loads[t]);
            for (var s = 0; s < _load[t].Length; s++)
            {
                yield return (_inSegment[t][s], s == segment ? 1 : 0, true);
                yield return (_load[t][s], s == segment ? plan.Loads[t] : 0, false);
            }
        }
    }
}
