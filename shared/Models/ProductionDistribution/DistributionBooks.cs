using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.ProductionDistribution;
using SupplyChainAgents.Models.Books;
using static SupplyChainAgents.Models.ProductionDistribution.DistributionPolicies;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>Checks what the parties carried out against the scenario and against each other, and prices it.</summary>
public static class DistributionBooks
{
    public static Outcome Settle(DistributionScenario scenario, string policy, DistributionReport report)
    {
        var periods = scenario.Calendar.Periods;
        var days = report.Vendor.Days;
        if (days.Length != periods || report.Buyers.Any(buyer => buyer.Days.Length != periods))
            throw new BooksException($"a party does not report {periods} periods");
        var largest = days.SelectMany(day => day.Made.Concat(day.Stock).Concat(day.Hours))
            .Concat(report.Buyers.SelectMany(buyer => buyer.Days).SelectMany(day => day.Stock.Concat(day.Sold))).Append(10).Max();
        var ledger = new Ledger(Goal.Profit, [scenario.Vendor.Name, .. scenario.Buyers.Select(buyer => buyer.Name)], 1e-6 * largest)
        {
            Length = new(periods, scenario.WarmUp, StartUp: scenario.Vendor.ProductionLeadTime + scenario.Buyers.Max(scenario.Vendor.TransitTo)),
        };

        new VendorBooks(ledger, scenario, days).Enter();
        for (var b = 0; b < scenario.Buyers.Length; b++)
            new BuyerBooks(ledger, scenario, For(policy, scenario.Buyers[b].Declines), b, report).Enter();
        if (report.Buyers.Any(buyer => buyer.Revisions is not null))
        {
            OrderRevisions[] revisions = [.. report.Buyers.Select(buyer => buyer.Revisions ?? Nervousness.None)];
            Nervousness.Indicate(ledger, scenario.Vendor.Name, scenario.Buyers.Select(buyer => buyer.Name), revisions);
        }
        if (scenario.ValuesClosingStock)
            StockBooks.Enter(ledger, scenario, report);
        string PolicyOf(string party) => For(policy, Array.Exists(scenario.Buyers, buyer => buyer.Name == party && buyer.Declines));
        foreach (var cost in scenario.AgreementCosts.Where(cost => cost.Policy == PolicyOf(cost.Party)))
            ledger.Spend(cost.Party, "agreement", Quantities.Each(periods, _ => cost.PerPeriod));

        var outcome = ledger.Close();
        var doubt = report.Vendor.Doubt;
        outcome = outcome with
        {
            Gap = doubt.Gap,
            Slack = doubt.Slack,
            ChanceSlack = doubt.Gap > 0 && policy != Policies.Centralized ? MarginsMissed(scenario, report) : 0,
            StoppedByClock = doubt.StoppedByClock,
            Notes = [.. Notes(scenario, policy, report, outcome)],
        };
        object DataOf(BuyerData buyer) => new
        {
            Data = buyer with { Name = "" },
            Costs = scenario.AgreementCosts.Where(cost => cost.Party == buyer.Name).Select(cost => cost with { Party = "" }),
        };
        return Twins.Marked(outcome, scenario.Buyers.Select(buyer => (buyer.Name, DataOf(buyer))));
    }

    /// <summary>
    /// The chain's margin on the sales that it lost after the start-up. A day's gap says nothing of them, because the plan did not foresee
    /// them: another plan within the gap would have had other goods at hand.
    /// </summary>
    private static double MarginsMissed(DistributionScenario scenario, DistributionReport report)
    {
        var vendor = scenario.Vendor;
        double Missed(double[] demand, Func<int, double> sold, double margin, int first) =>
            Math.Max(0, margin) * demand.Select((wanted, t) => wanted - sold(t)).Skip(Math.Max(first, scenario.WarmUp)).Sum();

        var missed = vendor.Products
            .Select((product, i) => Missed(product.OtherDemand, t => report.Vendor.Days[t].OtherSold[i], product.Price - vendor.UnitCostOf(i), first: 0))
            .Sum();
        foreach (var (buyer, did) in scenario.Buyers.Zip(report.Buyers))
        {
            foreach (var (j, i) in scenario.CustomerOf(buyer).Products.Index())
            {
                var margin = buyer.Products[j].RetailPrice - vendor.UnitCostOf(i);
                missed += Missed(buyer.Products[j].Demand, t => did.Days[t].Sold[j], margin, vendor.ProductionLeadTime + vendor.TransitTo(buyer));
            }
        }
        return missed;
    }

    /// <summary>The summed variance of what a party passes upstream over that of its demand. Undefined where demand does not vary.</summary>
    internal static double Bullwhip(IEnumerable<double[]> upstream, IEnumerable<double[]> demand)
    {
        static double Variance(double[] values) =>
            values.Length < 2 || values.Max() - values.Min() < Quantities.Noise || values.Average() is not (var mean and > 0)
                ? 0
                : values.Average(value => (value - mean) * (value - mean));
        return upstream.Sum(Variance) / demand.Sum(Variance);
    }

    // The sentences hold no figures that vary, so that replications repeat them word for word.
    private static IEnumerable<string> Notes(DistributionScenario scenario, string policy, DistributionReport report, Outcome outcome)
    {
        bool Any(string indicator) => outcome.Accounts.Any(account => account.Indicators.GetValueOrDefault(indicator) > 1e-6);
        var calendar = scenario.Calendar;
        var vendor = scenario.Vendor;
        var lead = OrderDelay(policy, vendor.ProductionLeadTime) + scenario.Buyers.Max(vendor.TransitTo);
        if (policy != Policies.Centralized && lead >= calendar.Horizon && lead < calendar.Periods)
            yield return "A delivery cannot arrive within the planning window, so nothing is shipped to that buyer. Raise horizon above the lead time.";
        else if (policy == RegularReplenishment && calendar.PlanInterval + lead > calendar.Horizon && calendar.Horizon < calendar.Periods)
            yield return "An order plan ends before the next one takes effect, which leaves periods without deliveries. Raise horizon or lower plan_interval.";
        if (policy != Policies.Centralized && outcome.Accounts[0].Indicators.GetValueOrDefault("other_fill_rate", 1) < 1 - 1e-6)
            yield return "Some demand of the other clients went unmet. That varies much by chance, so compare the policies over several replications.";
        if (Any("orders_cut"))
            yield return "The vendor could not make all that was ordered and cut some orders: see orders_cut.";
        if (Any("below_min_stock"))
            yield return "Stock fell below min_stock in some periods: see below_min_stock.";
        if (!scenario.ValuesClosingStock && Any("closing_stock_cost"))
            yield return "Stock that is left at the end counts as nothing, which weighs on a short run: see closing_stock_cost.";
        if (report.Vendor.Doubt.ShortfallUnproven)
            yield return "A solve stopped before proving that its cuts or missed stock were the least possible. A smaller --gap searches longer.";
    }
}
