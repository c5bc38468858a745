using SupplyChainAgents.Contracts.LotSizing;
using SupplyChainAgents.Models.LotSizing.Solving;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.LotSizing;

/// <summary>One decision maker who bears all costs, sees all periods and heeds no stock limit.</summary>
public static class CentralPlanner
{
    public static (VendorReport Vendor, BuyerReport[] Buyers) Plan(LotScenario scenario, SolveLimits limits) =>
        Reports(scenario, ExactSolver.Solve(ProblemOf(scenario), limits));

    /// <summary>The chain's cost after the warm-up, under the best plan that only some buyers join.</summary>
    /// <param name="kept">By buyer: if given, it keeps these deliveries.</param>
    public static double LeastCost(LotScenario scenario, double[]?[] kept, SolveLimits limits)
    {
        var problem = ProblemOf(scenario);
        BuyerChoices[] choices = [.. problem.Buyers.Zip(kept, (buyer, orders) => orders is null ? buyer : new([buyer.StockPoint!.Price(orders) with { Managed = false }], null))];
        var (vendor, buyers) = Reports(scenario, ExactSolver.Solve(problem with { Buyers = choices }, limits));
        return LotBooks.Settle(scenario, Policies.Centralized, vendor, buyers).Total;
    }

    private static (VendorReport Vendor, BuyerReport[] Buyers) Reports(LotScenario scenario, Solved solved)
    {
        var plan = VendorPlan.Of(solved.Plan, VendorPlan.Summary(solved));
        return (
            plan.After(VendorPlanner.NoHistory(scenario.Buyers.Length), scenario.Periods),
            Array.ConvertAll(plan.Shipments, received => new BuyerReport(received, new double[scenario.Periods], [])));
    }

    internal static Problem ProblemOf(LotScenario scenario)
    {
        var vendor = new VendorPlanner(scenario.Vendor, scenario.Customers, new(0, scenario.Periods), VendorPlanner.NoHistory(scenario.Buyers.Length));
        BuyerChoices ChoicesOf(BuyerData buyer, int i) =>
            new([], new(buyer.Demand, Flows.Plus(buyer.OrderCost, buyer.ReceivingCost + vendor.ChargeFor(i)), Flows.Plus(buyer.StorageCost, buyer.CapitalCost), null));
        return vendor.ProblemWith([.. scenario.Buyers.Select(ChoicesOf)]) with { Name = "The centralized plan from period 1" };
    }
}
