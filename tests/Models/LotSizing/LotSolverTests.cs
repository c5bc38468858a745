using SupplyChainAgents.Contracts.LotSizing;
using SupplyChainAgents.Models.LotSizing;
using SupplyChainAgents.Models.LotSizing.Solving;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Tests.Models.LotSizing;

public class LotSolverTests
{
    private static readonly SolveLimits Exactly = new(0, 120);

    [Theory]
    [InlineData(new double[] { 69, 29, 36, 61, 61, 26, 34, 67, 45, 67, 79, 56 }, new double[] { 85, 102, 102, 101, 98, 114, 105, 86, 119, 110, 98, 114 }, 864)]
    [InlineData(new double[] { 0, 0, 0, 0, 0, 7 }, new double[] { 110, 108, 110, 120, 125, 134 }, 131)]
    [InlineData(new double[] { 0, 0 }, new double[] { 5, 5 }, 0)]
    public void Wagner_and_Whitin_s_example_and_its_edge_cases(double[] demand, double[] charge, double cost) =>
        Assert.Equal(cost, WagnerWhitin.Plan(demand, charge, [.. demand.Select(_ => 1.0)]).Cost, 9);

    [Fact]
    public void A_load_on_a_break_pays_the_cheaper_side_and_no_load_pays_nothing()
    {
        var tariff = new Tariff([new(0, 10, 2), new(100, 10, 1), new(200, 500, 1)]);
        Assert.Equal([0, 208, 110, 210, 701], ((double[])[0, 99, 100, 200, 201]).Select(tariff.Cost));
    }

    // With whole numbers for demands, limits and breaks the constraints form a network, so some optimum is whole.
    [Fact]
    public void Small_problems_match_the_enumeration_of_every_whole_schedule()
    {
        var random = new Random(4);
        for (var trial = 0; trial < 120; trial++)
        {
            var problem = RandomProblem(random, periods: random.Next(1, 5), buyers: random.Next(1, 3), mostDemand: 3, whole: true);
            var optimum = Enumerate(problem);

            var solved = ExactSolver.Solve(problem, Exactly);

            Assert.Equal(optimum, solved.Plan.Cost, 1e-5);
            Assert.Equal(0, solved.Gap);
            Assert.True(TreeBound(problem) <= optimum + 1e-6, $"trial {trial}");
        }
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_relaxation_never_bounds_above_the_printed_program_s_optimum()
    {
        var random = new Random(8);
        for (var trial = 0; trial < 25; trial++)
        {
            var problem = RandomProblem(random, periods: trial < 5 ? 10 : 6, buyers: trial < 5 ? 1 : 3, mostDemand: 4, whole: false);
            var optimum = new LotProgram(problem, Formulation.Printed).Solve(null, Exactly).Solution!.Objective;

            Assert.True(TreeBound(problem) <= optimum + 1e-4, $"trial {trial}");
            Assert.Equal(optimum, ExactSolver.Solve(problem, Exactly).Plan.Cost, 1e-3);
        }
    }

    /// <summary>The goal is far above the optimum, so that nothing stops a wrong bound from passing it.</summary>
    [Fact]
    public void Branching_on_every_kind_of_choice_never_bounds_above_the_optimum()
    {
        var random = new Random(5);
        for (var trial = 0; trial < 60; trial++)
        {
            var problem = RandomProblem(random, periods: 4, buyers: 2, mostDemand: 3, whole: true);
            var optimum = Enumerate(problem);
            var tree = new BranchAndBound(problem, new(problem, 2), start: null, new FixedGoal(2 * optimum + 1), () => false);
            tree.Run(60);
            Assert.True(tree.Bound <= optimum + 1e-6, $"trial {trial}");
        }
    }

    [Fact]
    public void Stretches_start_at_the_bound_of_the_whole_and_stay_below_the_integer_program_s_optimum()
    {
        // SCIP proves these on the tight LotProgram, and takes half a minute to.
        double[] optima = [84.417346, 450.278574, 206.396671, 577.405774, 95.306960, 298.625125, 318.921312, 483.183157];
        var random = new Random(6);
        var raised = 0;
        foreach (var (trial, optimum) in optima.Index())
        {
            var problem = RandomProblem(random, periods: 24 + 3 * (trial % 4), buyers: 1 + trial % 2, mostDemand: 4, whole: false) with { OpeningStock = 0 };
            var relaxation = new Relaxation(problem, 2);
            var goal = new FixedGoal(1.05 * optimum);
            var tree = new BranchAndBound(problem, relaxation, start: null, goal, () => false);
            tree.Run(1);

            var bound = StretchBound.Of(problem, relaxation, tree.Root!, goal, new(new(Gap: 0.001, Seconds: 60)));

            Assert.InRange(bound, tree.Bound - 1e-6, optimum + 1e-4);
            raised += bound > (tree.Bound + optimum) / 2 ? 1 : 0;
        }
        Assert.InRange(raised, 4, 8);
    }

    [Fact]
    public void Kelley_s_bounds_enclose_the_optimum()
    {
        var random = new Random(12);
        for (var trial = 0; trial < 25; trial++)
        {
            var problem = RandomProblem(random, periods: 4, buyers: 2, mostDemand: 3, whole: true);
            var (solved, _) = KelleyRelaxation.Solve(problem, new(1e-4, 120));
            Assert.InRange(Enumerate(problem), solved.Bound - 1e-6, solved.Plan.Cost + 1e-6);
        }
    }

    [Fact]
    public void Stock_limits_reach_the_optimum_of_the_Imax_model_within_the_budget()
    {
        var random = new Random(2);
        var byPrintedSteps = 0;
        for (var trial = 0; trial < 400; trial++)
        {
            var periods = random.Next(1, 9);
            double[] demand = [.. Enumerable.Range(0, periods).Select(_ => random.Next(4) == 0 ? 0.0 : random.Next(200))];
            var (varies, rate, receiving) = (random.Next(3) == 0, random.NextDouble(), random.Next(30));
            double[] holding = [.. demand.Select(_ => varies ? random.Next(3) / 2.0 : rate)];
            var budget = WagnerWhitin.Plan(demand, Flows.Plus(new double[periods], receiving + random.Next(45)), holding).Cost;
            var limit = new StockLimit(demand, holding, receiving, budget);

            var model = new LinearModel("Imax");
            var (stock, ordered) = (model.PerPeriod("stock", periods, t => t == periods - 1 ? 0 : double.PositiveInfinity), demand.Select(_ => model.Binary("order")).ToArray());
            for (var t = 0; t < periods; t++)
            {
                var received = stock[t] + demand[t] - (t == 0 ? 0 : (Expr)stock[t - 1]);
                model.Require("(2.15)", received <= demand.Sum() * ordered[t]);
                model.Require("(2.20)", received >= 0);
            }
            model.Require("(2.17)", Expr.Sum(periods, t => receiving * ordered[t] + holding[t] * stock[t]) <= budget + 1e-9);
            model.Maximize(Expr.Sum(periods, t => holding[t] * stock[t]));
            var optimum = IntegerSolver.Solve(model, Exactly).Objective;

            foreach (var levels in (double[][])[limit.Levels(), limit.Earliest()])
            {
                double[] deliveries = [.. levels.Select((level, t) => Math.Round(level + demand[t] - (t == 0 ? 0 : levels[t - 1]), 7))];
                Assert.Equal(optimum, Flows.Dot(levels, holding), 2e-3);
                Assert.True(deliveries.Min() >= 0 && levels.Min() >= 0 && levels[^1] == 0, $"trial {trial}");
                Assert.True(Flows.Charges(deliveries, _ => receiving) + Flows.Dot(levels, holding) <= budget + 1e-6, $"trial {trial}");
            }
            byPrintedSteps += limit.Printed()?.SequenceEqual(limit.Levels()) == true ? 1 : 0;
        }
        Assert.InRange(byPrintedSteps, 50, 350);
    }

    // Three orders cost 90 alone. Joining period 2 to period 1 leaves 90 − 2·10 − 20 = 50, which moves 25 of period 3's goods two periods earlier.
    [Fact]
    public void The_printed_algorithm_joins_orders_and_then_spends_the_rest() =>
        Assert.Equal([45, 25, 0], new StockLimit([50, 20, 100], [1, 1, 1], receiving: 10, budget: 90).Printed()!);

    /// <summary>From the plain plan and with no search, so that the bound cannot hide behind a good plan.</summary>
    private static double TreeBound(Problem problem)
    {
        var (relaxation, branch) = (new Relaxation(problem, 2), Branch.Everything(problem, problem.LargestLoads()));
        var volume = new VolumeAlgorithm(problem, relaxation, branch, new double[relaxation.Size]);
        volume.Run(400, problem.Default().Cost, double.PositiveInfinity, () => false);
        return volume.Bound;
    }

    private static Problem RandomProblem(Random random, int periods, int buyers, int mostDemand, bool whole)
    {
        double Quantity() => whole ? random.Next(mostDemand + 1) : random.Next(5) == 0 ? 0 : mostDemand * random.NextDouble();
        double[] Series(Func<double> value) => [.. Enumerable.Range(0, periods).Select(_ => value())];
        BuyerChoices NewBuyer()
        {
            var demand = Series(Quantity);
            var stockPoint = new StockPoint(demand, Series(() => random.Next(8)), Series(() => random.Next(3) / 2.0), random.Next(3) == 0 ? null : Series(Quantity));
            return new(random.Next(2) == 0 ? [] : [new(demand, random.Next(3 * periods))], stockPoint);
        }
        FreightSegment[] tariff = [.. Enumerable.Range(0, random.Next(4)).Select(s => new FreightSegment(3 * s, random.Next(5), random.Next(4) == 0 ? random.Next(5) : 3 - s))];
        BuyerChoices[] choices = [.. Enumerable.Range(0, buyers).Select(_ => NewBuyer())];
        var opening = random.Next(3) == 0 ? Math.Min(Quantity(), choices.Sum(buyer => buyer.StockPoint!.Least[^1])) : 0;
        return new("test", Series(() => random.Next(15)), Series(() => random.Next(3) / 2.0), opening, new(tariff), choices);
    }

    private static double Enumerate(Problem problem)
    {
        IEnumerable<double[]> Deliveries(StockPoint stockPoint, int t, double received) => t == problem.Periods
            ? [[]]
            : from level in Enumerable.Range(0, (int)stockPoint.Least[^1] + 1)
              where level >= Math.Max(received, stockPoint.Least[t]) && level <= stockPoint.Most[t]
              from rest in Deliveries(stockPoint, t + 1, level)
              select (double[])[level - received, .. rest];
        IEnumerable<(double[] Loads, double Cost)> plans = [(new double[problem.Periods], 0)];
        foreach (var buyer in problem.Buyers)
        {
            var schedules = buyer.Menu.Concat(Deliveries(buyer.StockPoint!, 0, 0).Select(buyer.StockPoint!.Price)).ToList();
            plans = [.. plans.SelectMany(plan => schedules.Select(schedule => (Flows.Total([plan.Loads, schedule.Quantities], problem.Periods), plan.Cost + schedule.Cost)))];
        }
        return plans.Min(plan => plan.Cost + plan.Loads.Sum(problem.Tariff.Cost) + Enumerable.Range(0, 1 << problem.Periods).Min(setups => Production(problem, plan.Loads, setups)));
    }

    /// <summary>Each setup makes just what is needed until the next.</summary>
    private static double Production(Problem problem, double[] loads, int setups)
    {
        double stock = problem.OpeningStock, cost = 0;
        for (var t = 0; t < loads.Length; t++)
        {
            if ((setups >> t & 1) == 1)
                (stock, cost) = (Math.Max(stock, loads[t..].TakeWhile((_, later) => later == 0 || (setups >> (t + later) & 1) == 0).Sum()), cost + problem.SetupCost[t]);
            if ((stock -= loads[t]) < 0)
                return double.PositiveInfinity;
            cost += problem.HoldingCost[t] * stock;
        }
        return cost;
    }
}
