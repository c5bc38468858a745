using SupplyChainAgents.Contracts.LotSizing;
using SupplyChainAgents.Models.LotSizing.Solving;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.LotSizing;

/// <summary>One decision maker who bears all costs, sees all periods and heeds no stock limit.</summary>
public static class CentralPlanner
{
    public static (VendorReport Vendor, BuyerReport[] Buyers) Plan(LotScenario scenario, SolveLimits limits) =>
        Reports(scenario, ExactSolver.Solve(ProblemOf(scenario), limits));

    /// <summary>With the parties' own window, forecasts and frozen periods.</summary>
    public static (VendorReport Vendor, BuyerReport[] Buyers) PlanRolling(LotScenario scenario, SolveLimits limits)
    {
        var calendar = scenario.Calendar;
        var history = VendorHistory.Empty(scenario.Buyers.Length);
        while (history.Produced.Count < scenario.Periods)
        {
            var (window, firm) = calendar.Next(history.Produced.Count);
            var solved = ExactSolver.Solve(ProblemOf(scenario, window, history.ToReport()), limits);
            history = history.CarryOut(VendorPlan.Of(solved.Plan, VendorPlan.Summary(solved)), firm, calendar, scenario.WarmUp);
        }
        return WithBuyers(history.ToReport());
    }

    /// <summary>The chain's cost after the warm-up, under the best plan that only some buyers join.</summary>
    /// <param name="kept">By buyer: if given, it keeps these deliveries.</param>
    public static double LeastCost(LotScenario scenario, double[]?[] kept, SolveLimits limits)
    {
        var problem = ProblemOf(scenario);
        BuyerChoices[] choices = [.. problem.Buyers.Zip(kept, (buyer, orders) => orders is null ? buyer : new([buyer.StockPoint!.Price(orders) with { Managed = false }], null))];
        var (vendor, buyers) = Reports(scenario, ExactSolver.Solve(problem with { Buyers = choices }, limits));
        return LotBooks.Settle(scenario, Policies.Centralized, vendor, buyers).Total;
    }

    private static (VendorReport Vendor, BuyerReport[] Buyers) Reports(LotScenario scenario, Solved solved) =>
        WithBuyers(VendorPlan.Of(solved.Plan, VendorPlan.Summary(solved)).After(VendorPlanner.NoHistory(scenario.Buyers.Length), scenario.Periods));

    private static (VendorReport Vendor, BuyerReport[] Buyers) WithBuyers(VendorReport vendor) =>
        (vendor, Array.ConvertAll(vendor.Shipped, received => new BuyerReport(received, new double[received.Length], [])));

    internal static Problem ProblemOf(LotScenario scenario) =>
        ProblemOf(scenario.Foreseen(), new(0, scenario.Periods), VendorPlanner.NoHistory(scenario.Buyers.Length));

    private static Problem ProblemOf(LotScenario scenario, Window window, VendorReport past)
    {
        var vendor = new VendorPlanner(scenario.Vendor, scenario.Customers, window, past);
        BuyerChoices ChoicesOf(BuyerData buyer, int i)
        {
            var outlook = BuyerOutlook.Of(buyer, window, past.Shipped[i], scenario.Calendar.Today(window.Start));
            var (demand, held) = Flows.Net(outlook.Demand, outlook.OpeningStock);
            var charges = Flows.Plus(window.Of(buyer.OrderCost), buyer.ReceivingCost + vendor.ChargeFor(i));
            var holding = Flows.Plus(window.Of(buyer.StorageCost), buyer.CapitalCost);
            return new([], new(demand, charges, holding, null) { Overhead = Flows.Dot(held, holding) });
        }
        return vendor.ProblemWith([.. scenario.Buyers.Select(ChoicesOf)]) with { Name = $"The centralized plan from period {window.Period}" };
    }
}
