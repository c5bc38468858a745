using SupplyChainAgents.Models.LotSizing.Solving;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.LotSizing;

/// <summary>
/// The heuristic for VMI of Gümüş (2006), section 5.5. Part 1 signs each buyer that would pay as the vendor's only one. Part 2 decides
/// production, replenishment and transport in that order, apart wherever the method's name has a hyphen.
/// </summary>
internal static class TwoPartHeuristic
{
    /// <returns>The plan, and the solves that it took. None of them bounds the cost of the best plan.</returns>
    public static (Plan Plan, List<Solved> Solves) Solve(Problem problem, string method, SolveLimits limits)
    {
        var solves = new List<Solved>();
        Plan Exactly(Problem part)
        {
            solves.Add(ExactSolver.Solve(part, limits));
            return solves[^1].Plan;
        }

        bool PaysAlone(BuyerChoices buyer)
        {
            var alone = problem with { Buyers = [buyer], OpeningStock = 0 };
            return Exactly(alone with { Buyers = [buyer with { Menu = [] }] }).Cost < alone.Default().Cost * (1 - 1e-9);
        }
        var signed = problem with
        {
            Buyers = Array.ConvertAll(problem.Buyers, buyer => buyer.StockPoint is not null && PaysAlone(buyer) ? buyer with { Menu = [] } : buyer with { StockPoint = null }),
        };
        var replenishment = method.EndsWith("-t", StringComparison.Ordinal) ? signed with { Tariff = Tariff.Free } : signed;
        if (method.StartsWith("pr", StringComparison.Ordinal))
            return (signed.Complete(Exactly(replenishment).Schedules), solves);

        var onDemand = replenishment.Default();
        var program = new LotProgram(replenishment, Formulation.Tight, onDemand.Production);
        var (plan, solution) = program.Solve(onDemand, new SolveEffort(limits).ForScip(program.Model));
        solves.Add(new(onDemand with { Cost = solution?.Objective ?? 1 }, Math.Max(0, solution?.Bound ?? 0), solution?.StoppedByClock ?? true));
        plan = signed.Complete((plan ?? onDemand).Schedules);

        // Production stays as problem P set it, unless the solver's rounding has shipped a speck before it is made.
        var stock = Flows.Stock(onDemand.Production, plan.Loads, problem.OpeningStock);
        var cost = Flows.Charges(onDemand.Production, t => problem.SetupCost[t]) + Flows.Dot(stock, problem.HoldingCost);
        return (stock.Min() < -1e-7 * plan.Loads.Sum() ? plan : plan with { Production = onDemand.Production, Cost = plan.Cost - signed.Produce(plan.Loads).Cost + cost }, solves);
    }
}
